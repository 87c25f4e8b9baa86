// @ts-check
/** Places for a graph whose sides have drifted apart from a cut. */
import { MAX_PAIRS, clearance } from "./clearing.js";
import { bounds, distance, mean } from "./geometry.js";
import { hullOrder } from "./hull.js";
import { encloses } from "./lasso.js";

const TURNS = [0, 0.4, -0.4, 0.9, -0.9]; // radians from the line between the sides' middles

/**
 * @param {number[][]} points Some points.
 * @param {number[]} area Left, top, right and bottom.
 * @returns {number[][]} Them, moved and shrunk as little as keeps them inside it.
 */
function inside(points, area) {
  const box = bounds(points);
  const span = (of, axis) => of[axis + 2] - of[axis];
  const by = Math.min(1, ...[0, 1].map((axis) => span(area, axis) / span(box, axis) || 1));
  const starts = [0, 1].map((axis) => {
    const wanted = box[axis] + (span(box, axis) * (1 - by)) / 2;
    return Math.min(Math.max(wanted, area[axis]), area[axis + 2] - span(box, axis) * by);
  });
  return points.map((point) => point.map((x, axis) => starts[axis] + (x - box[axis]) * by));
}

/**
 * @param {number[][]} points Each vertex's place.
 * @param {number[][]} edges The edges.
 * @param {number} radius Of a vertex.
 * @returns {number} How badly vertices touch each other, or edges that do not visit them.
 */
function crowding(points, edges, radius) {
  const grazing = edges.filter(([u, v]) => clearance(points[u], points[v], 0, points) < radius);
  const near = (a, b) => distance(a, b) > 0 && distance(a, b) < 2.7 * radius;
  return grazing.length + 3 * points.filter((a) => points.some((b) => near(a, b))).length;
}

/**
 * Each side moves as a whole, away from the other, the way that crowds the picture least.
 * @param {{positions: number[][], edges: number[][]}} drawing The graph.
 * @param {Set<number>} side The side that is cut off.
 * @param {Set<number>} lifted The separator's vertices, which rise a little.
 * @param {{area: number[], radius: number}} room Where it must stay, and a vertex's size.
 * @returns {number[][]} Each vertex's place.
 */
export function parted({ positions, edges }, side, lifted, { area, radius }) {
  const near = positions.filter((_, v) => side.has(v));
  const far = positions.filter((_, v) => !side.has(v) && !lifted.has(v));
  if (!near.length || !far.length) return positions;
  const [[x, y], [farX, farY]] = [mean(near), mean(far)];
  const [left, top, right, bottom] = bounds(positions);
  const reach = Math.max(2 * radius, 0.12 * Math.max(right - left, bottom - top));
  const moved = (turn, length) => {
    const angle = Math.atan2(y - farY, x - farX) + turn;
    const [dx, dy] = [length * Math.cos(angle), length * Math.sin(angle)];
    const places = positions.map(([px, py], v) => {
      if (lifted.has(v)) return [px, py - 0.6 * radius];
      return side.has(v) ? [px + dx, py + dy] : [px - dx, py - dy];
    });
    return inside(places, area);
  };
  // A side in the midst of the rest has no way out, and would only be pushed in among it.
  const rim = hullOrder(far).map((i) => far[i]);
  if (near.every((point) => encloses(rim, point))) return moved(0, 0);
  const pairs = positions.length * (positions.length + edges.length);
  if (pairs > MAX_PAIRS) return moved(0, reach);
  const usual = crowding(positions, edges, radius);
  let [best, least] = [positions, Infinity];
  for (const length of [reach, 0.6 * reach, 0.3 * reach]) {
    for (const turn of TURNS) {
      const places = moved(turn, length);
      const cost = crowding(places, edges, radius);
      if (cost <= usual) return places;
      if (cost < least) [best, least] = [places, cost];
    }
  }
  return best;
}

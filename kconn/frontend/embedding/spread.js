/**
 * Makes a collapse readable without hiding it. Vertices at one point open into a bubble, and
 * vertices crowded on a line step out into a row, each tied to its true place.
 */
import { between, bounds, clamp, distance, spacing } from "../core/geometry.js";
import { apart, dot, mean, plus, times, unit } from "./vectors.js";

const PITCH = 40; // pixels between fanned vertices, where there is room
const MOST_IN_AN_ARC = 10;
const MAX_BUBBLES = 40;

/**
 * @param {import("./bands.js").Bands} bands Solved bands.
 * @param {?object} finding The finding on show.
 * @returns {Array<{ends: number[], order: number[], open: boolean}>} The lines that vertices have
 *   collapsed onto, with those vertices in order. An `open` one may fan out into a row.
 */
export function linesOf({ scene, rest }, finding) {
  if (scene.numbering) return [{ ends: scene.nails, order: scene.numbering.order, open: true }];
  const lines = scene.findings.filter(({ basis }) => basis.length === 2);
  return lines.map((line) => {
    const way = plus(rest[line.basis[1]], rest[line.basis[0]], -1);
    const [first, last] = line.basis;
    const order = [first, ...line.vertices.filter((v) => !line.basis.includes(v)), last];
    order.sort((u, v) => dot(rest[u], way) - dot(rest[v], way));
    return {
      ends: [order[0], order.at(-1)],
      order,
      open: line === finding && line.kind !== "symmetry",
    };
  });
}

/**
 * @param {number[]} a One end of a line on the screen.
 * @param {number[]} b The other.
 * @param {number[]} toward A point.
 * @returns {number[]} The unit normal on that point's side.
 */
export function normalOf(a, b, toward) {
  const normal = unit([a[1] - b[1], b[0] - a[0]]);
  return dot(normal, plus(toward, a, -1)) < 0 ? times(normal, -1) : normal;
}

/**
 * @param {{ends: number[], order: number[]}} line A line of `linesOf`.
 * @param {import("./shapes.js").Layout} layout Where everything is.
 * @param {number[]} normal The side on which the row lies.
 * @param {boolean} whole Whether the row runs from end to end, crowded or not.
 * @returns {?{places: Map<number, number[]>, radius: number}} The row, if it helps and fits.
 */
export function rowOf({ ends, order }, { spots, zoom, width, height }, normal, whole) {
  const members = order.filter((v) => !ends.includes(v));
  const [a, b] = ends.map((v) => spots[v]);
  const crowded = order.some((v, i) => i && distance(spots[v], spots[order[i - 1]]) < 26 * zoom);
  const room = whole ? distance(a, b) : Math.max(distance(a, b), 300);
  const pitch = Math.min(room / (members.length + 1), whole ? Infinity : PITCH * zoom);
  if (!members.length || !(whole || crowded) || pitch < 13 || room > 4000) return null;
  const centre = whole ? between(a, b, 0.5) : mean(members.map((v) => spots[v]));
  const [first, way] = [plus(centre, normal, (whole ? 74 : 50) * zoom), unit(plus(b, a, -1))];
  const place = (i) => plus(first, way, (i - (members.length - 1) / 2) * pitch);
  // While its vertices are on the screen, the whole row slides back onto it.
  const [box, rim] = [bounds([place(0), place(members.length - 1)]), 20 * zoom];
  const back = [width, height].map((size, axis) =>
    centre[axis] > 0 && centre[axis] < size
      ? Math.max(rim - box[axis], 0) + Math.min(size - rim - box[axis + 2], 0)
      : 0,
  );
  return {
    places: new Map(members.map((v, i) => [v, plus(place(i), back)])),
    radius: pitch * 0.42,
  };
}

/**
 * @param {import("./bands.js").Bands} bands Solved bands.
 * @param {number[][]} spots Each vertex's true place on the screen.
 * @param {{width: number, height: number, zoom: number}} screen The screen.
 * @returns {Array<{group: number[], offsets: number[][], radius: number}>} For each point that
 *   several vertices share, how far each steps aside.
 */
export function bubblesOf(bands, spots, screen) {
  const taken = spots.filter((_, v) => v % Math.ceil(spots.length / 300) === 0);
  return bands.scene.coincident.slice(0, MAX_BUBBLES).map((group) => {
    const spot = spots[group[0]];
    const reach = Math.min((screen.height * 0.36) / screen.zoom, 190);
    const shape = bubbleShape(bands, group, reach).map((offset) => times(offset, screen.zoom));
    const others = taken.filter((other) => distance(other, spot) > 1);
    const cost = (offsets) =>
      offsets.slice(0, 40).reduce((sum, offset) => {
        const [x, y] = plus(spot, offset);
        const outside = Math.max(28 - x, 28 - y, x + 28 - screen.width, y + 28 - screen.height, 0);
        return (
          sum +
          outside +
          others.reduce((near, other) => near + 900 / (apart(other, [x, y]) ** 2 + 200), 0)
        );
      }, 0);
    const turnings = Array.from({ length: 24 }, (_, i) => {
      const [cos, sin] = [Math.cos((i * Math.PI) / 12), Math.sin((i * Math.PI) / 12)];
      const offsets = shape.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]);
      return { offsets, cost: cost(offsets) };
    });
    const { offsets } = turnings.reduce((best, next) =>
      next.cost < best.cost - 1e-9 ? next : best,
    );
    taken.push(...offsets.slice(0, 40).map((offset) => plus(spot, offset)));
    return { group, offsets, radius: clamp(spacing(offsets) * 0.36, 2, 14 * screen.zoom) };
  });
}

/**
 * @param {import("./bands.js").Bands} bands Solved bands.
 * @param {number[]} group Vertices at one point.
 * @param {number} reach How far any may step aside.
 * @returns {number[][]} A miniature of their usual drawing if they hang from one, or an arc
 *   round that one where a miniature would be cramped; else a ring.
 */
function bubbleShape({ scene, incident }, group, reach) {
  const inside = new Set(group);
  const holders = group.filter(
    (v) => scene.nails.includes(v) || incident[v].some(([w]) => !inside.has(w)),
  );
  if (holders.length === 1) {
    const shape = group.map((v) => plus(scene.start[v], scene.start[holders[0]], -1));
    const extent = Math.max(...shape.map((offset) => Math.hypot(...offset)));
    const scale = Math.min((1.2 * PITCH) / spacing(shape), reach / extent);
    const few = group.length <= MOST_IN_AN_ARC;
    if (scale > 0 && scale < Infinity && (!few || scale * spacing(shape) > PITCH / 2))
      return shape.map((offset) => times(offset, scale));
    if (few) {
      const others = group.filter((v) => v !== holders[0]);
      const far = Math.min(PITCH * Math.max(0.75 * others.length, 1.2), reach);
      const at = (angle) => [far * Math.cos(angle), far * Math.sin(angle)];
      return group.map((v) =>
        v === holders[0] ? [0, 0] : at((2 * others.indexOf(v)) / others.length),
      );
    }
  }
  const radius = clamp((PITCH * group.length) / (2 * Math.PI), 38, reach / 2);
  return group.map((_, i) =>
    times(
      [Math.sin, Math.cos].map((f) => f((2 * Math.PI * i) / group.length)),
      -radius,
    ),
  );
}

/**
 * @param {import("./bands.js").Bands} bands Solved bands.
 * @param {number} within A distance in the embedding that is too small to see.
 * @param {(v: number) => boolean} counts Whether a vertex is on the screen, at its true place.
 * @returns {number[]} The most vertices that huddle so close without coinciding; perhaps none.
 */
export function crowdOf({ scene, rest }, within, counts) {
  const twins = new Set(scene.coincident.flatMap((group) => group.slice(1)));
  const distinct = [...rest.keys()].filter((v) => !twins.has(v) && counts(v));
  let crowd = [];
  for (let i = 0; i < distinct.length; i += Math.ceil(distinct.length / 250)) {
    const near = distinct.filter((v) => apart(rest[v], rest[distinct[i]]) < within);
    if (near.length > Math.max(crowd.length, 1)) crowd = near;
  }
  return crowd;
}

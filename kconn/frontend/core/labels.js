/** Places labels and badges: inside a vertex where they fit, else beside it where there is room. */
import { between, clamp } from "./geometry.js";
import { lookOf } from "./looks.js";
import { degreesOf } from "./lookup.js";
import { isPinned } from "./places.js";
import { palette } from "./theme.js";

const MAX_CHARACTERS = 22;
const MAX_BESIDE = 260;
const MAX_CROSSES = 20; // that names keep off
// Where vertices are mere dots, only a few landmarks are named, and those stand well apart.
const DOT = 4.5; // the radius below which that is so
const AREA_EACH = 14_000; // square pixels of the picture to a landmark
const AIR = 9; // pixels round its name
// Where a label may stand, best first.
// prettier-ignore
const SIDES = [[0, 1], [0, -1], [1, 0], [-1, 0], [0.85, 0.9], [-0.85, 0.9], [0.85, -0.9], [-0.85, -0.9]];

const CELL = 100; // pixels; more than any name inside a vertex takes

/**
 * @param {number[]} a A box: left, top, right and bottom.
 * @param {number[]} b Another.
 * @returns {boolean} Whether they overlap.
 */
const overlap = (a, b) => a[0] < b[2] && a[2] > b[0] && a[1] < b[3] && a[3] > b[1];

/**
 * @param {string} text A label.
 * @returns {string} It, cut to a length that suits a picture.
 */
const shortened = (text) => {
  const letters = [...text];
  if (letters.length <= MAX_CHARACTERS) return text;
  // Long names often share their beginning or their end, so both stay.
  const half = MAX_CHARACTERS / 2;
  return `${letters.slice(0, half).join("")}…${letters.slice(1 - half).join("")}`;
};

/**
 * @param {string} text Some text.
 * @param {number} size Its font size.
 * @returns {number} About how wide it is.
 */
export function textWidth(text, size) {
  const wide = text.match(/[mwMW\u2e80-\uffff]/g)?.length ?? 0;
  return size * (0.54 * text.length + 0.42 * wide);
}

/** The boxes that names take, in a grid, so that thousands can be kept off each other. */
class Crowd {
  cells = new Map();

  /**
   * @param {number[]} box Left, top, right and bottom; it is no larger than a cell.
   * @returns {boolean} Whether it is free. If so, it is now taken.
   */
  admits(box) {
    const [column, row] = [Math.floor(box[0] / CELL), Math.floor(box[1] / CELL)];
    const key = (dx, dy) => (column + dx) * 4096 + row + dy;
    const near = [-1, 0, 1].flatMap((dx) =>
      [-1, 0, 1].flatMap((dy) => this.cells.get(key(dx, dy)) ?? []),
    );
    if (near.some((other) => overlap(box, other))) return false;
    this.cells.set(key(0, 0), [...(this.cells.get(key(0, 0)) ?? []), box]);
    return true;
  }
}

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @param {object[]} looks Each vertex's look.
 * @param {number[]} vertices Some vertices.
 * @returns {number[]} Them by their roles, and then by their degrees. On a map, those whose place
 *   is unknown come last.
 */
function byImportance(drawing, looks, vertices) {
  const degrees = degreesOf(drawing);
  const degree = (v) => (degrees[v] ? degrees[v][0] + degrees[v][1] : 0);
  const rank = (v) => (looks[v].rank >= 2 ? looks[v].rank : Number(isPinned(drawing, v)));
  return vertices
    .map((v) => [v, rank(v), looks[v].rank, degree(v)])
    .sort((a, b) => b[1] - a[1] || b[2] - a[2] || b[3] - a[3])
    .map(([v]) => v);
}

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @param {import("./compose.js").Picture} picture Its picture.
 * @param {import("./compose.js").Frame} frame Its place on the screen.
 * @param {object[]} looks Each vertex's look.
 * @param {number[]} visible The vertices on the screen.
 * @returns {object[]} Shapes. Each `follows` its vertex when that moves, and is known by what it `says`.
 */
export function labelShapes(drawing, picture, frame, looks, visible) {
  const [shapes, taken, bodies, beside] = [[], [], [...(frame.dots ?? [])], []];
  const nameOf = (v) => drawing.labels[v] ?? picture.hub.name;
  const roomy = frame.radius >= 7.5;
  // Names go all inside or all beside, as a mixture reads badly.
  const short =
    roomy && visible.every((v) => looks[v].counted || looks[v].joint || nameOf(v).length <= 4);
  const name = (v) => ({ vertex: v, centre: frame.points[v], follows: [v], says: nameOf(v) });
  const crowd = new Crowd();
  for (const v of visible.toSorted((u, w) => looks[w].rank - looks[u].rank)) {
    const [look, text, [x, y]] = [looks[v], nameOf(v), frame.points[v]];
    const size = Math.min(
      Math.min(look.radius, look.joint ? frame.radius : Infinity) * 1.12,
      (look.radius * 1.62) / textWidth(text || " ", 1),
    );
    if (look.counted) {
      const inside = { x, size: 13 * frame.zoom, fill: look.text, bold: true };
      const count = drawing.counts[v].toLocaleString("en");
      shapes.push({ ...inside, text: count, y: y - 6 * frame.zoom, follows: [v], says: count });
      shapes.push({ ...inside, text: "more", y: y + 8 * frame.zoom, bold: false, follows: [v] });
    } else if (short && size >= (look.joint ? 9 : 7)) {
      const [w, h] = [textWidth(text, size) / 2, size * 0.4];
      const legible = look.rank < 3 || look.radius >= 7.5;
      if (legible && crowd.admits([x - w, y - h, x + w, y + h])) {
        shapes.push({ text, x, y, size, fill: look.text, bold: true, ...name(v) });
      } else if (look.rank >= 3 && !frame.bare) beside.push(v);
    } else if (!frame.bare && x > 0 && y > 0 && x < frame.width && y < frame.height) beside.push(v);
    const body = [x - look.radius, y - look.radius, x + look.radius, y + look.radius];
    if (look.rank >= 2) taken.push(body);
    else if (visible.length < 1200) bodies.push(body);
  }

  // Among dots, an edge is so short that the name of either end would hide its cross.
  for (const mark of frame.radius < DOT * frame.zoom ? picture.marks : []) {
    if (!lookOf(mark).edge?.cut || mark.edges?.length > MAX_CROSSES) continue;
    for (const [u, v] of mark.edges ?? []) {
      const [[x, y], arm] = [between(frame.points[u], frame.points[v], 0.5), 6 * frame.zoom];
      taken.push([x - arm, y - arm, x + arm, y + arm]);
    }
  }

  const clearOf = (boxes, box) => !boxes.some((other) => overlap(box, other));
  const isOpen = (box) =>
    box[0] >= 0 &&
    box[1] >= 0 &&
    box[2] <= frame.width &&
    box[3] <= frame.height &&
    clearOf(taken, box);
  const isFree = (box) => isOpen(box) && clearOf(bodies, box);
  // A label that must be shown, in a crowd, stands as far above or below as it needs to.
  const aloof = (x, y, step, boxOf) => {
    const places = [1.7, -1.7, 2.5, -2.5, 3.3, -3.3].map((times) => [x, y + times * step]);
    return places.find((place) => isFree(boxOf(place))) ?? places[0];
  };
  const sides = picture.forest ? [SIDES[2], ...SIDES] : SIDES; // a tree's edges hang below
  const dots = frame.radius < DOT * frame.zoom && beside.length > 40;
  const recede = dots && beside.some((v) => looks[v].rank >= 2.5);
  const most = (frame.width * frame.height) / (AREA_EACH * frame.zoom ** 2 * (recede ? 2 : 1));
  let landmarks = 0;
  for (const v of byImportance(drawing, looks, beside).slice(0, MAX_BESIDE)) {
    const landmark = dots && looks[v].rank < 2;
    if (landmark && landmarks >= most) break;
    const [look, text, [x, y]] = [looks[v], shortened(nameOf(v)), frame.points[v]];
    const bold = look.rank >= 2.5;
    const size = bold
      ? 14 * frame.zoom
      : clamp(frame.radius * 1.3, 11 * frame.zoom, 13 * frame.zoom);
    const [w, h] = [textWidth(text, size) / 2, size * 0.55];
    const rim = look.radius * 1.15 + (look.ring || look.outline ? 7 * frame.zoom : 0);
    const [dx, dy] = [rim + w + 3, rim + h + 1];
    const places = sides.map(([across, down]) => [x + across * dx, y + down * dy]);
    const boxOf = ([cx, cy]) => [cx - w, cy - h, cx + w, cy + h];
    // The names that matter most may hide plain dots, rather than go missing or stand far off.
    const bossy = look.rank >= 3 || (dots && (look.rank >= 2.5 || landmarks < most / 3));
    const near =
      places.find((p) => isFree(boxOf(p))) ?? places.find((p) => bossy && isOpen(boxOf(p)));
    const place = near ?? (look.rank >= 3 && aloof(x, y, dy, boxOf));
    if (!place) continue;
    landmarks += landmark;
    taken.push(boxOf(place).map((side, i) => side + (landmark ? (i < 2 ? -AIR : AIR) : 0)));
    const fill = look.rank >= 4 ? palette.red : landmark && recede ? palette.muted : palette.ink;
    const [lx, ly] = place;
    shapes.unshift({ text, x: lx, y: ly, size, fill, bold, halo: true, ...name(v) });
  }

  const badges = picture.badges ?? [];
  for (const [v, text] of frame.radius >= 5 || badges.length <= 40 ? badges : []) {
    if (!looks[v]?.radius) continue;
    const [[x, y], size] = [frame.points[v], (roomy ? 12 : 10.5) * frame.zoom];
    const half = Math.max(textWidth(text, size) - size * 0.6, 0.2) / 2; // a canvas skips length 0
    const [cx, cy] = [x + looks[v].radius * 0.95 + half + 3, y - looks[v].radius * 0.95 - 3];
    const d = `M${-half} 0L${half} 0`;
    const group = [
      { d, stroke: palette.paper, width: size * 1.3 + 2.5 },
      { d, stroke: palette.muted, width: size * 1.3 },
      { text, x: 0, y: 0, size, fill: palette.paper, bold: true },
    ];
    shapes.push({ group, x: cx, y: cy, follows: [v], says: `badge ${text}` });
  }
  return shapes;
}

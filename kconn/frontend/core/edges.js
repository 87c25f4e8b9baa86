/**
 * The edges of a picture: first as strokes, which `motion.js` can also grow and fade, then as shapes.
 *
 * @typedef {object} Stroke
 * @property {number[]} edge Its tail and head, and its lane if it has one.
 * @property {string} kind Strokes of one kind on one edge are the same stroke.
 * @property {number} layer 0 for a plain edge, 1 under an edge with a role, 2 for that edge.
 * @property {object} style Its colour, width and dashes, and whether it is `cut`.
 * @property {number} bend How far it bends aside.
 * @property {boolean} arrow Whether it has an arrowhead.
 * @property {boolean} [short] It covers only the middle of its edge.
 * @property {import("./pins.js").Pin} [pin] Set on an edge of the added vertex.
 */
import { Batch, scaled, weight } from "./batch.js";
import { MAX_PAIRS, clearBend } from "./clearing.js";
import {
  along,
  at,
  between,
  bounds,
  clamp,
  cross,
  distance,
  edgePath,
  middle,
  polygon,
} from "./geometry.js";
import { drawnLinks, edgeNumber, inLanes, keyOf, laneCount, lanes, MOST_LANES } from "./links.js";
import { heatLook, lookOf } from "./looks.js";
import { pinOf, pinned } from "./pins.js";
import { palette } from "./theme.js";

const SHORT = 1 / 3; // of an edge's length

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @param {number} u A vertex.
 * @param {number} v Another.
 * @returns {boolean} Whether an edge leads from u to v.
 */
function hasEdge(drawing, u, v) {
  return edgeNumber(drawing, u, v) >= 0;
}

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @param {import("./compose.js").Frame} frame Its place on the screen.
 * @param {number[]} edge An edge, or one lane of it.
 * @returns {number} How far it bends aside, to clear vertices, parallel links and an opposing arc.
 */
export function bendOf(drawing, frame, edge) {
  const [u, v, lane = 0] = edge;
  const opposed = drawing.directed && hasEdge(drawing, v, u) && hasEdge(drawing, u, v);
  const count = laneCount(drawing, edge);
  const clear = (drawing.bends?.get(keyOf(u, v)) ?? 0) * (frame.scale ?? 1);
  if (!opposed && count === 1) return clear;
  const gap = clamp(distance(frame.points[u], frame.points[v]) * 0.08, 2, 11);
  if (opposed) return Math.max(clear, gap) + 1.5 * gap * lane;
  const forward = drawing.directed ? hasEdge(drawing, u, v) : u < v;
  return clear + (forward ? 1 : -1) * gap * (count > 3 ? 1.4 : 2) * (lane - (count - 1) / 2);
}

/**
 * @param {import("./compose.js").Frame} frame A drawing's place on the screen.
 * @param {number[]} edge An edge that it does not have.
 * @param {boolean} directed Whether the edge the other way may be drawn too.
 * @param {number} count How many such edges there are.
 * @returns {number} How far it bows, to stand off the graph's own edges and clear its vertices.
 */
function bowOf({ points, radius, width, height }, [u, v], directed, count) {
  const [a, b] = [points[u], points[v]];
  if (count * points.length > MAX_PAIRS / 4) return Math.min(distance(a, b) * 0.12, 30);
  const room = {
    gap: 1.6 * radius,
    area: [2 * radius, 2 * radius, width - 2 * radius, height - 2 * radius],
  };
  return clearBend(a, b, points, room, directed || u < v ? [1, -1] : [-1, 1], true);
}

/**
 * @param {number} u A tail.
 * @param {number} v A head.
 * @param {number} lane One of the edge's parallel links.
 * @returns {number} A key for that link.
 */
const linkKey = (u, v, lane = 0) => keyOf(u, v) * MOST_LANES + Math.min(lane, MOST_LANES - 1);

/**
 * @param {{role: string, group?: number}} mark A mark.
 * @returns {string} The kind of its strokes.
 */
export const kindOf = ({ role, group }) => `${role} ${group ?? 0}`;

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @param {import("./compose.js").Picture} picture Its picture.
 * @returns {Map<number, object>} For each marked edge, its last look and its direction. A path
 *   neither hides a search that goes back along it, which runs `beside` it, nor is hidden by a cut,
 *   which is `short`. Those two have negative keys.
 */
function markedEdges(drawing, picture) {
  const found = new Map();
  const put = (edge, look, kind, arrows) => {
    const [u, v, lane] = edge;
    const key = drawing.directed || u < v ? linkKey(u, v, lane) : linkKey(v, u, lane);
    const onPath = found.get(key)?.kind.startsWith("path");
    if (onPath && kind.startsWith("separator")) {
      found.set(-1 - key, {
        edge,
        look: { ...look, width: 1.6 * look.width },
        kind: `short ${kind}`,
        short: true,
      });
      return;
    }
    const against = drawing.directed && !hasEdge(drawing, v, u) ? linkKey(v, u, lane) : key;
    const search = kind.startsWith("path") && found.get(against);
    if (search && search.kind.startsWith("searched") && search.edge[0] === v) {
      found.delete(against);
      found.set(-1 - key, { ...search, beside: true });
    }
    found.delete(key);
    // Going back along an arc is drawn on that arc.
    if (drawing.directed && !drawing.split && !hasEdge(drawing, u, v))
      found.delete(linkKey(v, u, lane));
    found.set(key, { edge, look, kind, arrows });
  };
  for (const [edge, heat] of picture.heat?.edges ?? []) {
    const look = heatLook(heat).edge;
    for (const link of lanes(drawing, edge)) put(link, look, `heat ${look.width}`, false);
  }
  for (const mark of inLanes(drawing, picture.marks)) {
    const [look, kind] = [lookOf(mark).edge, kindOf(mark)];
    if (look) for (const edge of mark.edges ?? []) put(edge, look, kind, mark.arrows);
  }
  return found;
}

/** Gathers strokes into shapes, layer by layer. */
export class Ink {
  /** @param {import("./compose.js").Frame} frame The screen. */
  constructor(frame) {
    this.frame = frame;
    this.layers = [new Batch(), new Batch(), new Batch(), new Batch()]; // crosses come last
    this.lines = new Map(); // each style's shape
  }

  /**
   * Draw a stroke, or a part of it, unless it is off the screen.
   * @param {Stroke} stroke The stroke.
   * @param {number[]} a Where its tail is.
   * @param {number[]} b Where its head is.
   * @param {number} from Where the part begins, from 0 to 1.
   * @param {number} to Where it ends.
   */
  add({ layer, style, bend, arrow, pin, short }, a, b, from = 0, to = 1) {
    const { frame } = this;
    if (short) [from, to] = [from, to].map((t) => 0.5 + SHORT * (t - 0.5));
    if (pin) {
      this.addPin({ layer, style, pin }, [a, b], from, to);
      return;
    }
    if ((a[0] < 0 && b[0] < 0) || (a[0] > frame.width && b[0] > frame.width)) return;
    if ((a[1] < 0 && b[1] < 0) || (a[1] > frame.height && b[1] > frame.height)) return;
    if (!this.lines.has(style)) this.lines.set(style, this.layers[layer].of(style));
    const [line, length] = [this.lines.get(style), distance(a, b)];
    let rim = frame.radius * 1.15 + 1;
    if (from > 0 || to < 1) {
      rim = Math.max(rim - (1 - to) * length, 0);
      [a, b] = [along(a, b, bend, from), along(a, b, bend, to)];
      bend *= (to - from) ** 2;
    }
    const room = (to - from) * length - rim - frame.radius;
    const size =
      arrow && frame.radius >= 3 ? clamp(room, 0, 6.5 * weight(frame) + 1.9 * style.width) : 0;
    const { opacity } = style;
    const path = edgePath(a, b, bend, rim, size);
    line.d += path.line;
    if (path.head) this.layers[layer].of({ fill: style.stroke, opacity }).d += path.head;
    if (!style.cut) return;
    const d = cross(middle(a, b, bend), 5 * frame.zoom, Math.atan2(b[1] - a[1], b[0] - a[0]));
    this.layers[3].of({ stroke: palette.paper, width: 6.5 * frame.zoom, opacity }).d += d;
    this.layers[3].of({ stroke: style.stroke, width: 2.8 * frame.zoom, opacity }).d += d;
  }

  /**
   * Draw the two ends of an edge of the added vertex. The pin's head has that vertex's shape.
   * @param {Stroke} stroke The stroke.
   * @param {number[][]} ends Where its tail and head are.
   * @param {number} from Where the part begins, from 0 to 1.
   * @param {number} to Where it ends.
   */
  addPin({ layer, style, pin }, ends, from, to) {
    const [batch, [a, b]] = [this.layers[layer], pinned(pin, ends)];
    const [member, added] = [ends[pin.end], ends[1 - pin.end]];
    const ray = (1.15 * distance(a, b)) / (distance(member, added) || 1);
    batch.of(style).d += `M${at(between(a, b, from))}L${at(between(a, b, to))}`;
    batch.of(style).d +=
      `M${at(added)}L${at(between(added, member, Math.min(ray, 1) * (to - from)))}`;
    const size = (0.17 * this.frame.radius + 0.7 + 0.7 * Math.min(style.width, 4)) * (to - from);
    const head = polygon(pin.end ? "square" : "diamond", pin.end ? a : b, size);
    batch.of({ fill: style.stroke, opacity: style.opacity }).d += head;
  }

  /** @returns {object[]} All that was drawn, bottom first. */
  get shapes() {
    return this.layers.flatMap((layer) => layer.shapes);
  }
}

/**
 * @param {Stroke[]} strokes Some strokes.
 * @param {import("./compose.js").Frame} frame Their place on the screen.
 * @returns {object[]} Them, as shapes.
 */
export function inked(strokes, frame) {
  const ink = new Ink(frame);
  for (const stroke of strokes) {
    ink.add(stroke, frame.points[stroke.edge[0]], frame.points[stroke.edge[1]]);
  }
  return ink.shapes;
}

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing with many edges.
 * @param {import("./compose.js").Frame} frame Its place on the screen.
 * @returns {number} About the opacity at which its edges would half cover the area that they span.
 */
function tangle({ edges }, { points }) {
  const [left, top, right, bottom] = bounds(points);
  const ink = edges.reduce((sum, [u, v]) => sum + distance(points[u], points[v]), 1);
  return (0.5 * (right - left) * (bottom - top)) / ink;
}

/**
 * The bottom layer: the edges without a role. A large drawing paints it once and keeps it.
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @param {import("./compose.js").Picture} picture Edges that it marks are left out.
 * @param {import("./compose.js").Frame} frame Its place on the screen.
 * @returns {Stroke[]} Their strokes. Those of vertices that are lifted out, or wait aside, recede.
 */
export function plainStrokes(drawing, picture, frame) {
  const [strokes, marked] = [[], markedEdges(drawing, picture)];
  const { lifted, waiting, directed: arrow } = drawing;
  const crowded = drawing.edges.length > 1500;
  const dense = drawing.edges.length > 5 * drawing.labels.length || drawing.split;
  const faint = frame.bare || drawing.quiet;
  const plain = {
    stroke: palette.edge,
    width: crowded ? 1 : (dense ? 1.1 : 1.6) * Math.max(weight(frame), 0.7),
    opacity: crowded ? clamp(tangle(drawing, frame), 0.1, 0.8) : faint ? 0.4 : 1,
    butt: true,
  };
  const styles = {
    plain,
    waiting: { ...plain, opacity: 0.35 * plain.opacity },
    lifted: { ...plain, stroke: palette.red, opacity: 0.45, dash: crowded ? null : [4, 5] },
  };
  for (const edge of drawnLinks(drawing)) {
    const [u, v, lane] = edge;
    if (marked.has(linkKey(u, v, lane))) continue;
    if (marked.has(linkKey(v, u, lane)) && !(drawing.directed && hasEdge(drawing, v, u))) continue;
    let kind = "plain";
    if (lifted?.has(u) || lifted?.has(v)) kind = "lifted";
    else if (waiting?.has(u) || waiting?.has(v)) kind = "waiting";
    const bend = bendOf(drawing, frame, edge);
    strokes.push({ edge, kind, layer: 0, style: styles[kind], bend, arrow });
  }
  return strokes;
}

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @param {import("./compose.js").Picture} picture Its picture.
 * @param {import("./compose.js").Frame} frame Its place on the screen.
 * @returns {Stroke[]} The hub's edges, and every edge with a role.
 */
export function roleStrokes(drawing, picture, frame) {
  const [strokes, by, hub] = [[], weight(frame), drawing.labels.length];
  if (picture.hub) {
    const opacity = picture.hub.neighbours.length > 30 ? 0.4 : 0.8;
    const style = { stroke: palette.green, width: 1.3 * by, opacity };
    for (const v of picture.hub.neighbours.slice(-300)) {
      const edge = picture.hub.outward ? [hub, v] : [v, hub];
      strokes.push({ edge, kind: "hub", layer: 1, style, bend: 0, arrow: drawing.directed });
    }
  }
  for (const mark of inLanes(drawing, picture.marks)) {
    const look = lookOf(mark).under;
    const [style, kind] = [look && scaled(look, by), kindOf(mark)];
    for (const edge of (look && mark.edges) ?? []) {
      const bend = bendOf(drawing, frame, edge);
      strokes.push({ edge, kind, layer: 1, style, bend, arrow: false });
    }
  }
  const [styles, marked] = [new Map(), [...markedEdges(drawing, picture).values()]];
  const bowed = marked.filter(({ look }) => look.bow).length;
  for (const { edge, look, kind, arrows, beside, short } of marked) {
    if (look.hidden) continue;
    let bend = look.bow
      ? bowOf(frame, edge, arrows || drawing.directed, bowed)
      : bendOf(drawing, frame, edge);
    if (beside) bend += Math.min(distance(frame.points[edge[0]], frame.points[edge[1]]) * 0.14, 22);
    if (!styles.has(kind)) {
      const style = scaled(look, look.cut ? Math.max(by, 0.8) : by);
      // Among dots an edge may be too short to see, so a hot one is drawn wider.
      if (look.least && frame.radius < 3.5) style.width = 0.8 * look.least * frame.zoom;
      styles.set(kind, style);
    }
    const arrow = !short && Boolean(arrows || drawing.directed);
    strokes.push({ edge, kind, layer: 2, style: styles.get(kind), bend, arrow, short });
  }
  if (picture.hub) for (const stroke of strokes) stroke.pin = pinOf(drawing, frame, stroke.edge);
  return strokes;
}

// @ts-check
/**
 * Parallel links. An edge with several is drawn as curves side by side, and one of them is
 * named by the edge's ends and its lane: [u, v, lane].
 *
 * @typedef {{edges: number[][], links?: number[], directed: boolean}} Linked
 */

export const MOST_LANES = 6; // an edge with more links says how many

/** @type {WeakMap<number[][], Map<number, number>>} */
const numbers = new WeakMap();

/**
 * @param {number} u A tail.
 * @param {number} v A head.
 * @returns {number} A key for that arc.
 */
export const keyOf = (u, v) => u * 2 ** 21 + v;

/**
 * @param {number[]} edge An edge.
 * @returns {number} A key for its two ends, whichever comes first.
 */
export const pairKey = ([u, v]) => (u < v ? keyOf(u, v) : keyOf(v, u));

/**
 * @param {Linked} drawing A drawing.
 * @param {number} u A vertex.
 * @param {number} v Another.
 * @returns {number} The place in `drawing.edges` of the edge from u to v, or -1.
 */
export function edgeNumber(drawing, u, v) {
  let known = numbers.get(drawing.edges);
  if (!known) {
    known = new Map(drawing.edges.map(([a, b], i) => [keyOf(a, b), i]));
    numbers.set(drawing.edges, known);
  }
  return known.get(keyOf(u, v)) ?? (drawing.directed ? -1 : (known.get(keyOf(v, u)) ?? -1));
}

/**
 * @param {Linked} drawing A drawing.
 * @param {number[]} edge An edge, or the way back along an arc.
 * @returns {number} How many curves it is drawn as.
 */
export function laneCount(drawing, [u, v]) {
  if (!drawing.links) return 1;
  const links =
    drawing.links[edgeNumber(drawing, u, v)] ?? drawing.links[edgeNumber(drawing, v, u)];
  return Math.min(links ?? 1, MOST_LANES);
}

/**
 * @param {Linked} drawing A drawing.
 * @param {number[]} edge An edge, or one lane of it.
 * @returns {number[][]} Each of its lanes. A single link is its edge.
 */
export function lanes(drawing, edge) {
  const length = edge.length > 2 ? 1 : laneCount(drawing, edge);
  return length > 1 ? Array.from({ length }, (_, lane) => [edge[0], edge[1], lane]) : [edge];
}

/**
 * @param {Linked} drawing A drawing.
 * @returns {number[][]} Every lane of every edge.
 */
export function drawnLinks(drawing) {
  return drawing.links ? drawing.edges.flatMap((edge) => lanes(drawing, edge)) : drawing.edges;
}

// Each time that one of these roles names an edge, it means one more of its links.
const BY_LINK = ["path", "augmenting", "searched", "separator", "failed", "tree", "best"];

/**
 * @template {{role: string, edges?: number[][]}} Mark
 * @param {Linked} drawing A drawing.
 * @param {Mark[]} marks A picture's marks.
 * @returns {Mark[]} The marks, with each parallel link in its lane. Paths keep out of each other's,
 *   and out of the first ones, which are those that have failed.
 */
export function inLanes(drawing, marks) {
  if (!drawing.links) return marks;
  /** @type {Map<number, number>} How many paths use each edge. */
  const carried = new Map();
  const keyFor = (u, v) => (drawing.directed || u < v ? keyOf(u, v) : keyOf(v, u));
  for (const { role, edges } of marks) {
    for (const [u, v] of (role === "failed" && edges) || [])
      carried.set(keyFor(u, v), (carried.get(keyFor(u, v)) ?? 0) + 1);
  }
  return marks.map((mark) => {
    const shares = mark.role === "path" || mark.role === "augmenting";
    const taken = mark.role === "path" ? carried : new Map(shares ? carried : []);
    const edges = (mark.edges ?? []).flatMap((edge) => {
      const [u, v] = edge;
      const count = edge.length > 2 ? 1 : laneCount(drawing, edge);
      const key = keyFor(u, v);
      if (count === 1) return [edge];
      if (mark.role === "cancelled") return [[u, v, Math.min(carried.get(key) ?? 1, count) - 1]];
      if (!BY_LINK.includes(mark.role)) return lanes(drawing, edge);
      const lane = taken.get(key) ?? 0;
      taken.set(key, lane + 1);
      return [[u, v, Math.min(lane, count - 1)]];
    });
    return { ...mark, edges };
  });
}

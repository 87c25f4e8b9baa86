// @ts-check
import assert from "node:assert/strict";
import { test } from "node:test";
import { Camera } from "../../kconn/frontend/core/camera.js";
import { compose } from "../../kconn/frontend/core/compose.js";
import { roleStrokes } from "../../kconn/frontend/core/edges.js";
import { change } from "../../kconn/frontend/core/motion.js";
import { staged } from "../../kconn/frontend/core/pose.js";
import { palette } from "../../kconn/frontend/core/theme.js";

const HUES = "paper panel border ink muted edge blue sky green amber red purple glow".split(" ");
const hue = (i) => `#${(0x102030 + 0x0b0d07 * i).toString(16)}`;
Object.assign(palette, Object.fromEntries(HUES.map((name, i) => [name, hue(i)])), {
  series: [13, 14, 15].map(hue),
});
const ROLES =
  "source active searched augmenting cancelled path path tree best separator side absent";
const N = 7;

let seed = 1;
const below = (n) => (seed = (seed * 16807) % 2147483647) % n;
const some = (items, oneIn) => items.filter(() => !below(oneIn));
const VERTICES = [...Array(N).keys()];

function randomDrawing() {
  const directed = !below(3);
  const pairs = VERTICES.flatMap((u) => VERTICES.map((v) => [u, v]));
  const edges = some(
    pairs.filter(([u, v]) => (directed ? u !== v : u < v)),
    2,
  );
  const positions = VERTICES.map((v) => [Math.cos, Math.sin].map((f) => 200 * f(0.9 * v)));
  const links = below(3) ? undefined : edges.map(() => 1 + below(3));
  return { labels: [..."abcdefg"], positions, edges, directed, links };
}

function randomPicture({ edges }) {
  const marks = some(ROLES.split(" "), 3).map((role) => {
    const own = some(edges, 4).map(([u, v]) => (below(4) ? [u, v] : [v, u]));
    return { role, group: below(3), vertices: some(VERTICES, 4), edges: own, arrows: below(4) > 0 };
  });
  const extras = {
    badges: some(VERTICES, 2).map((v) => [v, `${below(3)}`]),
    edge_labels: some(edges, 3).map((edge) => [edge, `${below(3)}`]),
    hub: { name: "x", neighbours: some(VERTICES, 2), outward: false },
    merged: [[below(3), 3 + below(4)]],
    forest: VERTICES.slice(0, below(N + 1)).map((v) => [v, v ? below(v) : null]),
    frontier: { label: "Queue", vertices: some(VERTICES, 2), stack: !below(2) },
  };
  return { marks, ...Object.fromEntries(some(Object.entries(extras), 4)) };
}

function sceneOf(drawing, picture) {
  const [camera, room] = [new Camera(), { width: 900, height: 600, zoom: 1, parting: true }];
  camera.fit(drawing, { ...room, hub: true });
  return staged(drawing, picture, camera, { ...room, hub: Boolean(picture.hub) });
}

/** Each visible text, circle and piece of a path, with its colours and where it starts. */
function inkOf(shapes, [dx, dy] = [0, 0]) {
  const at = (x, y) => `${Math.round(x + dx + 0.013)} ${Math.round(y + dy + 0.013)}`;
  return shapes.flatMap((shape) => {
    const { group, text, x, y, d, circles, fill, stroke, opacity } = shape;
    if (opacity < 0.001) return [];
    if (group) return inkOf(group, [dx + (x ?? 0), dy + (y ?? 0)]);
    if (text !== undefined) return `${text} ${fill} ${at(x, y)}`;
    const pieces = d
      .split("M")
      .slice(1)
      .map((piece) => piece.split(/[ LC]/).map(Number));
    return [...pieces, ...(circles ?? [])].map(([px, py]) => `${fill} ${stroke} ${at(px, py)}`);
  });
}

test("a motion begins as the one scene and ends as the other, so nothing jumps", () => {
  const still = ({ drawing, picture, frame }) => new Set(inkOf(compose(drawing, picture, frame)));
  for (let round = 0; round < 200; round++) {
    const drawing = randomDrawing();
    const [a, b] = [0, 1].map(() => sceneOf(drawing, randomPicture(drawing)));
    const motion = change(a, b, { backward: !below(3) });
    for (const [done, scene] of /** @type {const} */ ([
      [0, a],
      [1, b],
    ])) {
      const [shown, wanted] = [new Set(inkOf(motion.shapes(done))), still(scene)];
      const odd = [...shown, ...wanted].filter((ink) => shown.has(ink) !== wanted.has(ink));
      assert.deepEqual(odd, [], `round ${round}, at ${done}`);
    }
    for (const done of [0.1, 0.3, 0.5, 0.8]) {
      assert.doesNotMatch(inkOf(motion.shapes(done)).join(), /NaN|Infinity/, `round ${round}`);
    }
  }
});

test("a path shows beside a search that goes back along it, and under a cut", () => {
  const mark = (role, ...edges) => ({ role, edges, arrows: true });
  for (const directed of [false, true]) {
    const drawing = { ...randomDrawing(), directed, edges: [[0, 1]], links: undefined };
    const drawn = (...marks) =>
      roleStrokes(drawing, { marks }, sceneOf(drawing, { marks }).frame).map(
        ({ kind, edge, bend, short }) =>
          `${kind} ${edge}${bend ? " bent" : ""}${short ? " short" : ""}`,
      );
    const path = mark("path", [0, 1]);
    assert.deepEqual(drawn(mark("searched", [1, 0]), path), ["searched 0 1,0 bent", "path 0 0,1"]);
    assert.deepEqual(drawn(mark("searched", [0, 1]), path), ["path 0 0,1"]);
    assert.deepEqual(drawn(path, mark("separator", [0, 1])), [
      "path 0 0,1",
      "short separator 0 0,1 short",
    ]);
  }
});

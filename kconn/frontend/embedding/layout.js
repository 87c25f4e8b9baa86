/**
 * Where an embedding lies on a screen: the Embedding page's, or a pane of the player.
 *
 * @typedef {object} Screen
 * @property {import("./state.js").State} state The embedding and what is selected in it.
 * @property {import("../core/camera.js").Camera} camera It follows the fit while `fitted`.
 * @property {number} width In pixels.
 * @property {number} height In pixels.
 * @property {number} zoom More than 1 for thick lines and large type.
 */
import { between, bounds, clamp, distance } from "../core/geometry.js";
import { NAILING } from "./bands.js";
import { bubblesOf, linesOf, normalOf, rowOf } from "./spread.js";
import { apart, gaps, mean, plus, times } from "./vectors.js";

/**
 * @param {Screen} view The screen.
 * @returns {number[][]} The usual drawing, in the embedding's space, as it fills the screen.
 */
export function startOf(view) {
  const { scene, projection } = view.state;
  const [, , right, bottom] = bounds(scene.start).map((x) => x || 0.01);
  const size = Math.min((view.width / 2 - 60) / right, (view.height / 2 - 44) / bottom);
  const { scale, x, y } = view.home;
  const centre = [view.width / 2 - x, view.height / 2 - y];
  return scene.start.map((point) => projection.lift(times(plus(centre, point, size), 1 / scale)));
}

/**
 * Measure what depends on the scene and the camera, but need not follow every frame.
 * @param {Screen} view The screen, which keeps the results.
 */
export function measure(view) {
  const { bands, scene, projection } = view.state;
  if (!view.width || !scene) return;
  const shadows = bands.solved ? scene.corners.map((corner) => projection.flatten(corner)) : [];
  // A simplex that turns needs room for every shadow that it is likely to cast.
  const reach = Math.min(Math.hypot(...(scene.corners?.[0] ?? [1])), 1.6);
  let box =
    view.state.turned || !bands.solved
      ? [-reach, -reach, reach, reach].map((x) => x * (view.state.inSpace ? 0.98 : 0.92))
      : bounds(shadows);
  if (bands.k === 2 && bands.solved) box = [-1, -0.5, 1, 0.18];
  const margin = Math.min(view.width / 9, scene.coincident?.length ? 62 : 38) * view.zoom;
  const scale = Math.min(
    (view.width - 2.6 * margin) / (box[2] - box[0]),
    (view.height - 2 * margin) / (box[3] - box[1]),
  );
  view.home = {
    scale,
    x: (view.width - scale * (box[0] + box[2])) / 2,
    y: (view.height - scale * (box[1] + box[3])) / 2,
  };
  if (view.fitted) Object.assign(view.camera, view.home).framePart(view);

  const start = startOf(view).map((point) => projection.flatten(point));
  const rest = bands.rest?.map((point) => projection.flatten(point)) ?? start;
  view.gaps = [gaps(start, scene.edges), gaps(rest, scene.edges)];
  if (projection.axes.length > 2 && !(view.state.tutte && view.state.mode === "polygon")) {
    // Vertices that merely pass in front of each other keep their size.
    const share = rest.length <= 30 ? 1.25 : 0.7; // a few may even touch, for their names' sake
    view.gaps[1] = gaps(bands.rest, scene.edges).map((gap) => share * gap);
  }
  const spots = rest
    .map((point) => times(point, scale))
    .map((point) => plus(point, [view.home.x, view.home.y]));
  view.bubbles = bands.solved ? bubblesOf(bands, spots, view) : [];
}

/**
 * @param {Screen} view A measured screen.
 * @param {number[][]} world Each vertex's place in the embedding's space.
 * @returns {import("./shapes.js").Layout} Everything's place on the screen.
 */
export function laidOut(view, world) {
  const { bands, scene, projection, fan } = view.state;
  const toScreen = (point) => view.camera.toScreen(projection.flatten(point));
  const spots = world.map(toScreen);
  const named = scene.labels.some((label) => label.length > 4);
  const radius =
    (named ? 9.5 : 15) * clamp(Math.min(view.height, view.width) / 520, 0.75, 1.25) * view.zoom;
  const nearness = world.map((point) => projection.nearness(point));
  const radii = spots.map((_, v) => {
    const [before, after] = view.gaps.map((all) =>
      clamp(all[v] * view.camera.scale * 0.36, 1.6, radius),
    );
    return (before + (after - before) * bands.settled()) * nearness[v];
  });
  const { width, height, zoom } = view;
  const layout = { spots, points: [...spots], knots: [...spots], radii, radius, width, height };
  Object.assign(layout, {
    nearness,
    presence: bands.solved ? Math.min(bands.time / NAILING, 1) : 0,
    zoom,
    corners: bands.corners.map(toScreen),
    arches: new Map(),
    loose: new Set(),
    bubbles: [],
    row: [],
  });
  if (!bands.solved) return layout;

  const stepOut = (v, place, size) => {
    layout.points[v] = between(spots[v], place, fan);
    radii[v] += (Math.min(size, radius) - radii[v]) * fan;
  };
  for (const line of linesOf(
    bands,
    view.state.emphasis.part.length ? scene.findings[view.state.finding] : null,
  )) {
    const [a, b] = line.ends.map((v) => spots[v]);
    const inward = normalOf(a, b, bands.k === 2 ? plus(a, [0, -1]) : mean(layout.corners));
    arch(view, layout, line, inward);
    const row = line.open && fan && rowOf(line, layout, times(inward, -1), bands.k === 2);
    if (!row) continue;
    layout.row = [...row.places.keys()];
    row.places.forEach((place, v) => stepOut(v, place, row.radius));
    loosen(view, layout, line, inward);
    const size = Math.min(row.radius, radius, 0.36 * distance(a, b));
    for (const v of line.ends) radii[v] += (Math.max(radii[v], size) - radii[v]) * fan;
  }
  for (const { group, offsets, radius: size } of fan ? view.bubbles : []) {
    if (group.some((v) => layout.row.includes(v))) continue;
    layout.bubbles.push(group);
    group.forEach((v, i) => {
      stepOut(v, plus(spots[v], offsets[i]), size);
      layout.knots[v] = layout.points[v];
    });
  }
  return layout;
}

/**
 * Edges along a line would hide each other, so they arch aside.
 * @param {Screen} view The screen.
 * @param {import("./shapes.js").Layout} layout The layout to add to.
 * @param {{order: number[]}} line The vertices on the line.
 * @param {number[]} side A unit vector.
 */
function arch(view, { arches, spots }, { order }, side) {
  const { bands } = view.state;
  const place = new Map(order.map((v, i) => [v, i]));
  const tallest = bands.k === 2 ? 1.25 * (view.home.y - 14) : 150;
  for (const u of order) {
    for (const [v, e] of bands.incident[u]) {
      if (!(place.get(v) - place.get(u) >= (bands.k === 2 ? 1 : 2))) continue;
      const rise =
        tallest *
        Math.tanh(((bands.k === 2 ? 0.68 : 0.36) * distance(spots[u], spots[v])) / tallest);
      arches.set(e, times(side, rise * bands.settled() ** 3));
    }
  }
}

/**
 * An edge between vertices at one point has no length, so it follows them into the row.
 * @param {Screen} view The screen.
 * @param {import("./shapes.js").Layout} layout The layout to add to.
 * @param {{order: number[]}} line The vertices on the line.
 * @param {number[]} side The side on which the line's other edges arch.
 */
function loosen(view, { arches, loose, points }, { order }, side) {
  const { incident, rest } = view.state.bands;
  for (const u of order) {
    for (const [v, e] of incident[u].filter(([w]) => apart(rest[u], rest[w]) === 0)) {
      loose.add(e);
      arches.set(e, times(side, -Math.min(0.5 * distance(points[u], points[v]), 80)));
    }
  }
}

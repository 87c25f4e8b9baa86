/** A picture of a graph on the page, which can be panned, zoomed and asked what lies where. */
import { Camera } from "./camera.js";
import { compose } from "./compose.js";
import { bendOf } from "./edges.js";
import { button, el } from "./dom.js";
import { along, distance, distanceToSegment, smooth } from "./geometry.js";
import { Layers } from "./layers.js";
import { drawnLinks } from "./links.js";
import { MapLayer, mapShapes } from "./map.js";
import { change } from "./motion.js";
import { staged } from "./pose.js";
import { reducedMotion } from "./theme.js";
import { Tweens } from "./tween.js";

// Past this many vertices and edges, SVG is too slow and two canvases take over.
const MAX_SVG = 1600;
// Past this many, SVG cannot keep up with a motion, nor repainting with a moving camera.
const MAX_LIVE = 150;
const BRIEFEST = 90; // milliseconds; a motion with less time is left out
const EMPTY = { labels: [], positions: [], edges: [], directed: false };

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @returns {number} How many vertices and edges it has.
 */
const sizeOf = ({ edges, labels }) => edges.length + labels.length;

export class GraphView {
  /** @param {string} label What a screen reader calls it. */
  constructor(label) {
    this.drawing = EMPTY;
    this.picture = { marks: [] };
    this.camera = new Camera();
    this.zoom = 1; // more for thick lines and large type
    this.hub = false; // keep room for an added vertex
    this.parting = false; // a separator lifts out, and its sides drift apart
    this.fitted = true; // until the user moves the camera, it follows the size of the view
    this.caption = null; // a verdict and a sentence, which exports print under the picture
    this.overlay = () => []; // shapes to draw on top
    this.width = this.height = 0;
    this.paper = new Layers();
    this.layers = this.paper.element;
    this.map = new MapLayer(() => this.renderSoon());
    this.element = el(
      "div.k-view",
      { role: "img", "aria-label": label },
      this.map.element,
      this.layers,
    );
    this.tweens = new Tweens(() => this.draw());
    this.motion = null; // the one under way
    this.observer = new ResizeObserver(() => this.resized());
    this.observer.observe(this.element);
  }

  /** Stop watching and moving. */
  destroy() {
    this.observer.disconnect();
    this.tweens.destroy();
  }

  /** @returns {number} How many vertices and edges the drawing has. */
  get size() {
    return sizeOf(this.drawing);
  }

  /** @returns {boolean} Whether the drawing is painted on canvases. */
  get large() {
    return this.size > MAX_SVG;
  }

  /** @returns {object} The screen, as the camera needs to know it. */
  get room() {
    const hub = this.hub || Boolean(this.picture.hub);
    return { width: this.width, height: this.height, zoom: this.zoom, hub, parting: this.parting };
  }

  /** @returns {import("./pose.js").Scene} What is on show, once any motion is over. */
  get scene() {
    return staged(this.drawing, this.picture, this.camera, this.room);
  }

  /** @returns {?number[]} The part of the drawing that is on show, if the user has chosen one. */
  get part() {
    const { camera, fitted, width, height } = this;
    return fitted ? null : [...camera.toDrawing([0, 0]), ...camera.toDrawing([width, height])];
  }

  /** @returns {number[]} The least scale that zooming reaches, and the greatest. */
  get limits() {
    return [1e-4, 1e3];
  }

  /** @returns {import("./compose.js").Frame} Where everything is now. */
  get frame() {
    return this.scene.frame;
  }

  /**
   * @param {import("./geometry.js").Drawing} drawing What to show.
   * @param {import("./compose.js").Picture} picture How.
   * @param {boolean} refit Whether to frame it afresh.
   */
  show(drawing, picture, refit = false) {
    this.halt();
    this.drawing = drawing;
    this.picture = picture;
    if (refit) this.fit();
    else this.render();
  }

  /**
   * Move from what is on show to something else. Nothing waits for it: `frame` and exports are at
   * once as they will be, and the next change takes over.
   * @param {import("./geometry.js").Drawing} drawing What to show.
   * @param {import("./compose.js").Picture} picture How.
   * @param {{refit?: boolean, backward?: boolean, within?: number}} options Whether to frame it
   *   afresh, whether it is a step back, and the most milliseconds that it may take.
   */
  move(drawing, picture, { refit = false, backward = false, within = Infinity } = {}) {
    if (drawing === this.drawing && picture === this.picture && !refit) {
      this.render();
      return;
    }
    const alike = this.size > 0 && this.large === sizeOf(drawing) > MAX_SVG;
    if (!this.width || !alike || within < BRIEFEST || reducedMotion()) {
      this.show(drawing, picture, refit);
      return;
    }
    const from = this.scene;
    if (this.motion) {
      const midway = this.motion.change.points(this.motion.done);
      from.frame.points = from.frame.points.map((point, v) => midway[v] ?? point);
    }
    [this.drawing, this.picture] = [drawing, picture];
    if (refit) {
      this.fitted = true;
      this.camera.fit(drawing, this.room);
    }
    const motion = (this.motion = { from, backward, done: 0 });
    this.plan();
    const milliseconds = Math.min(motion.change.duration, within);
    this.tweens.start(
      "move",
      milliseconds,
      (done) => (motion.done = done),
      () => this.halt(),
    );
    this.element.dataset.moving = "";
  }

  /** Work out the motion under way, towards the scene as it now lies on the screen. */
  plan() {
    const { motion, scene, large } = this;
    motion.change = change(motion.from, scene, { backward: motion.backward, plain: !large });
    motion.to = scene;
    motion.regrounded = large && this.paper.lay(scene, this.camera);
  }

  /** End any motion. The next painting shows where it led. */
  halt() {
    this.tweens.stop("move");
    this.motion = null;
    delete this.element.dataset.moving;
  }

  /**
   * Show a drawing with the same vertices in new places, and let them glide there.
   * @param {import("./geometry.js").Drawing} drawing What to show.
   * @param {import("./compose.js").Picture} picture How.
   * @param {boolean} refit Whether to frame it afresh; by default, unless the user moved the camera.
   */
  glide(drawing, picture, refit = this.fitted) {
    this.move(drawing, picture, { refit, within: 500 });
  }

  /** Frame the whole drawing. */
  fit() {
    this.fitted = true;
    this.halt();
    if (this.width) this.camera.fit(this.drawing, this.room);
    this.render();
  }

  /** Follow a change in the size of the element. */
  resized() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || (width === this.width && height === this.height)) return;
    this.camera.x += (width - this.width) / 2;
    this.camera.y += (height - this.height) / 2;
    [this.width, this.height] = [width, height];
    if (this.fitted) this.camera.fit(this.drawing, this.room);
    if (this.motion) this.plan();
    this.render();
  }

  /**
   * @param {number} dx Pixels to the right.
   * @param {number} dy Pixels down.
   */
  pan(dx, dy) {
    this.camera.x += dx;
    this.camera.y += dy;
    this.cameraMoved();
  }

  /**
   * @param {number} factor How much larger.
   * @param {number[]} point The place that stays still.
   */
  zoomBy(factor, point = [this.width / 2, this.height / 2]) {
    this.camera.zoom(factor, point, this.limits);
    this.cameraMoved();
  }

  /** While the camera moves, a large drawing slides as a bitmap; it is repainted at rest. */
  cameraMoved() {
    this.fitted = false;
    if (this.motion) {
      this.halt();
      this.render();
    }
    if (this.size <= MAX_LIVE || !this.painted) {
      this.renderSoon();
      return;
    }
    const by = this.camera.scale / this.painted.scale;
    const [x, y] = [this.camera.x - this.painted.x * by, this.camera.y - this.painted.y * by];
    this.layers.style.transform = `translate(${x}px, ${y}px) scale(${by})`;
    this.map.element.style.transform = this.layers.style.transform;
    this.layers.style.willChange = "transform";
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.render(), 180);
  }

  /** Paint at the next frame. */
  renderSoon() {
    this.tweens.wake();
  }

  /** @returns {object[]} What is on show, as shapes. */
  shapes() {
    const { drawing, picture, frame } = this.scene;
    return [...mapShapes(drawing, this.camera, this), ...compose(drawing, picture, frame)];
  }

  /** Paint a frame that the tweens ask for. One that only tells of their rest needs none. */
  draw() {
    if (!this.tweens.resting) this.render();
  }

  /** Paint now. */
  render() {
    if (!this.width) return;
    const { motion, paper, camera } = this;
    this.layers.style.transform = this.layers.style.willChange = "";
    this.painted = { ...camera };
    const scene = motion?.to ?? this.scene;
    this.map.show(scene.drawing, camera, this);
    if (!motion) {
      paper.still(scene, camera, this.overlay(scene.frame), this.large);
      return;
    }
    const shapes = [...motion.change.shapes(motion.done), ...this.overlay(scene.frame)];
    if (this.large) paper.cover(shapes, this, motion.regrounded ? smooth(motion.done) : 1);
    else paper.paint(shapes, this, this.size <= MAX_LIVE);
  }

  /**
   * @returns {(vertex: number) => number} How far from its middle a vertex can be hit; 0 if it is
   *   not drawn.
   */
  get reach() {
    const { drawing, frame } = this.scene;
    return (v) => Math.max(frame.radius, 5) * (drawing.sizes?.[v] ?? 1);
  }

  /** @returns {Array<[number[], number[][]]>} Each edge, and points along it on the screen. */
  get courses() {
    const { drawing, frame } = this.scene;
    return drawnLinks(drawing).map((edge) => {
      const [a, b] = [frame.points[edge[0]], frame.points[edge[1]]];
      const bend = bendOf(drawing, frame, edge);
      return [edge, bend ? [0, 0.25, 0.5, 0.75, 1].map((t) => along(a, b, bend, t)) : [a, b]];
    });
  }

  /**
   * @param {number[]} point A place on the screen.
   * @param {number} slack How far beyond a vertex's rim still counts.
   * @returns {?number} The vertex there now, even in motion. Of two at one place, the larger.
   */
  vertexAt(point, slack = 4) {
    const { frame, reach, motion } = this;
    const points = motion?.change.points(motion.done) ?? frame?.points;
    let [found, least] = [null, Infinity];
    for (let v = 0; frame && v < this.drawing.labels.length; v++) {
      const [gap, rim] = [distance(points[v], point), reach(v)];
      if (rim && gap < rim + slack && gap - rim / 10 < least) [found, least] = [v, gap - rim / 10];
    }
    return found;
  }

  /**
   * @param {number[]} point A place on the screen.
   * @param {number} slack How far from an edge still counts.
   * @returns {?number[]} The edge there; of parallel links, with its lane.
   */
  edgeAt(point, slack = 5) {
    let [found, least] = [null, slack];
    for (const [edge, course] of this.courses) {
      for (let i = 1; i < course.length; i++) {
        const gap = distanceToSegment(point, course[i - 1], course[i]);
        if (gap < least) [found, least] = [edge, gap];
      }
    }
    return found;
  }

  /** @returns {HTMLElement[]} Buttons to zoom and to fit. */
  cameraButtons() {
    return [
      button("Zoom in", () => this.zoomBy(1.3), { icon: "plus", key: "+" }),
      button("Zoom out", () => this.zoomBy(1 / 1.3), { icon: "minus", key: "−" }),
      button("Fit the graph", () => this.fit(), { icon: "fit", key: "0" }),
    ];
  }
}

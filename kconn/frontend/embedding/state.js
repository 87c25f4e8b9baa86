/** The embedding's state, and what the user can do to it. */
import { Cursor } from "../core/keyboard.js";
import { smooth } from "../core/geometry.js";
import { same } from "../core/values.js";
import { Bands } from "./bands.js";
import { emphasisOf } from "./emphasis.js";
import { laidOut, measure, startOf } from "./layout.js";
import { PlaneView } from "./plane.js";
import { Projection, clearestView } from "./projection.js";
import { SpaceView, loadPlotly } from "./space.js";

const SETTLING_MILLISECONDS = 3400;

export class State {
  /**
   * @param {object} host The link to Python.
   * @param {{frame: (world: number[][]) => void, changed: () => void}} watcher Told of every frame,
   *   and of every change that the words round the picture should follow.
   */
  constructor(host, watcher) {
    this.host = host;
    this.watcher = watcher;
    this.view = new PlaneView(this);
    this.tweens = this.view.tweens;
    this.space = new SpaceView(this);
    this.cursor = new Cursor(this.view);
    this.scene = this.bands = this.projection = this.emphasis = null;
    this.live = false; // Python answers questions about sets, nails and strengths
    this.plotly = null; // whether it can draw; null until that is known
    this.mode = "polygon"; // or "space", "principal", "turned"
    this.turned = false; // since the view was chosen, so that the picture needs room to turn
    this.picked = null; // the nails so far, while the user chooses them
    this.spaceAxes = null; // where the user left the tetrahedron
    this.selection = [];
    this.answer = null; // Python's last inspection of a set
    this.band = null;
    this.finding = 0; // which of the scene's is on show; −1 for none
    this.tutte = this.wantsPolygon = false;
    this.fanning = true;
    this.fan = 0;
    this.crowd = [];
  }

  /** Stop moving, and free the 3D view. */
  destroy() {
    this.view.destroy();
    this.space.destroy();
  }

  /** @returns {boolean} Whether the tetrahedron is seen in perspective. */
  get inSpace() {
    return this.mode === "space";
  }

  /** @returns {boolean} Whether the embedding has more dimensions than the screen. */
  get turnable() {
    return this.projection.axes.length > 2 && !this.picked;
  }

  /** @returns {boolean} Whether the timeline runs. */
  get playing() {
    return this.tweens.running.has("play");
  }

  /** @returns {?object} Python's inspection, if it is of the set that is selected now. */
  get inspection() {
    const members = [...this.selection].sort((u, v) => u - v);
    return this.answer?.scene === this.name && same(this.answer.vertices, members)
      ? this.answer
      : null;
  }

  /**
   * New strengths morph the picture in place. New nails, or a new graph, play from the start.
   * @param {string} name The scene's name.
   * @param {object} scene What `scene.py` built.
   * @param {?string} plotlyUrl Where plotly.js is served.
   */
  load(name, scene, plotlyUrl) {
    const [old, before] = [this.bands, this.world];
    const bands = new Bands(scene);
    const sameGraph = old?.scene.graph === scene.graph;
    const sameSpace = old?.solved && bands.solved && old.k === bands.k;
    const sameNails =
      sameGraph && sameSpace && same(old.scene.nails, scene.nails) && old.time === 1;
    this.tweens.stop("play", "rewind", "spring", "stiffen", "morph", "zoom");
    Object.assign(this, { name, scene, bands, finding: 0, crowd: [], picked: null });
    const { labels, edges, vertex_attributes } = scene;
    this.view.drawing = { labels, edges, vertex_attributes, positions: scene.start };
    if (!sameGraph)
      [this.selection, this.band, this.cursor.vertex, this.cursor.edge] = [[], null, null, null];
    if (!sameSpace) {
      this.tweens.stop("tour", "turn");
      this.projection = new Projection(
        scene.axes?.polygon ?? [
          [1, 0],
          [0, 1],
        ],
      );
      this.mode = bands.k === 4 && bands.solved && !this.wantsPolygon ? "space" : "polygon";
      if (bands.k === 4 && bands.solved)
        this.spaceAxes = clearestView(scene.axes.polygon, bands.rest);
      this.turned = false;
      if (this.inSpace) this.projection.axes = this.spaceAxes;
    } else if (this.mode === "polygon" || this.mode === "principal")
      this.projection.axes = scene.axes[this.mode];
    if (this.wantsPolygon && bands.solved)
      [this.mode, this.turned, this.projection.axes] = ["polygon", false, scene.axes.polygon];
    this.wantsPolygon = false;
    this.projection.perspective = Number(this.inSpace);
    // Tutte's drawing is shown unmarked at first: with so many nails, most of it is flat anyway.
    const face = scene.suggestions.some(
      ({ whole_face: whole, nails }) => whole && same(nails, scene.nails),
    );
    this.tutte = face && bands.k > 3;
    if (this.tutte && this.mode !== "space") this.finding = -1;
    if (sameGraph && sameSpace && before) {
      const leaving = (bands.leaving = { points: before, share: 0 });
      this.tweens.start(
        "morph",
        500,
        (t) => (leaving.share = smooth(t)),
        () => (bands.leaving = null),
      );
    }
    if (sameNails)
      Object.assign(bands, {
        time: 1,
        corners: old.corners === old.scene.corners ? bands.corners : old.corners,
      });
    else [this.view.fitted, this.fan, this.band] = [true, 0, null];
    this.reframe();
    if (bands.k === 4 && this.plotly === null) this.awaitPlotly(plotlyUrl);
    else if (!sameNails) this.play();
  }

  /** @param {{part: ?number[], fanned: boolean, mode: string, axes: number[][]}} look A slide's. */
  lookAsSaved({ part = null, fanned, mode = "", axes = [] }) {
    const { projection } = this;
    const lengths = (frame) => frame.map((axis) => axis.length);
    if (same(lengths(axes), lengths(projection.axes))) {
      const usual = mode === "space" ? this.spaceAxes : this.scene.axes[mode];
      [this.mode, this.turned] = [usual ? mode : "turned", !same(axes, usual)];
      [projection.axes, projection.perspective] = [axes, Number(this.inSpace)];
    }
    this.view.camera.part = part;
    this.setFanning(fanned);
    this.reframe();
  }

  /** @param {?string} url Where plotly.js is served. */
  async awaitPlotly(url) {
    const { bands } = this;
    this.plotly = await loadPlotly(url);
    if (this.bands === bands && bands.time < 1) this.play();
    this.reframe();
  }

  /** The screen or the projection has changed. */
  reframe() {
    if (!this.scene) return;
    measure(this.view);
    this.survey();
  }

  /** Look again for vertices that are too close to see. */
  survey() {
    this.emphasis = emphasisOf(this);
    const resting =
      this.view.width &&
      this.bands.solved &&
      this.bands.time === 1 &&
      !this.bands.stiffening?.level;
    if (resting) this.locate();
    this.crowd = resting ? this.view.crowd() : [];
    this.changed();
  }

  /** Bring the picture and the words up to date with the state. */
  changed() {
    this.emphasis = emphasisOf(this);
    this.watcher.changed();
    this.tweens.wake();
  }

  /** Work out where everything is now. */
  locate() {
    this.world = this.bands.points(() => startOf(this.view));
    this.view.layout = laidOut(this.view, this.world);
    this.view.drawing.positions = this.view.layout.points;
  }

  /** Draw one frame. */
  render() {
    const { view, space } = this;
    if (!this.scene || !view.width || !view.element.isConnected) return;
    this.locate();
    space.draw(this.world);
    view.paint();
    this.watcher.frame(this.world);
  }

  /** Play on, or from the start if the graph has settled. */
  play() {
    if (!this.bands.solved || this.picked) return;
    const from = this.bands.time % 1;
    const advance = (share) => this.setTime(share < 1 ? from + (1 - from) * share : 1);
    this.tweens.start("play", SETTLING_MILLISECONDS * (1 - from), advance);
  }

  /** What the play button does. */
  playOrPause() {
    if (this.playing) this.scrub(this.bands.time);
    else this.play();
  }

  /** @param {number} time Where to stop on the timeline, from 0 to 1. */
  scrub(time) {
    this.tweens.stop("play");
    if (this.bands.solved && !this.picked) this.setTime(time);
    this.tweens.wake();
  }

  /** @param {number} time A place on the timeline. Vertices fan out only at its end. */
  setTime(time) {
    const crossed = (time === 1) !== (this.bands.time === 1);
    this.bands.time = time;
    if (crossed) this.setFanning(this.fanning);
  }

  /** @param {boolean} fanning Whether collapsed vertices step aside to be read. */
  setFanning(fanning) {
    this.fanning = fanning;
    const [from, to] = [this.fan, Number(fanning && this.bands.time === 1)];
    this.tweens.start(
      "fan",
      to ? 550 : 180,
      (t) => (this.fan = from + (to - from) * smooth(t)),
      () => this.survey(),
    );
  }

  /** @param {string} mode "space", "polygon" or "principal". */
  look(mode) {
    const { projection } = this;
    if (this.inSpace && projection.perspective === 1) this.spaceAxes = projection.axes;
    const [from, to] = [projection.axes, this.scene.axes[mode] ?? this.spaceAxes];
    const [flat, deep] = [projection.perspective, Number(mode === "space")];
    this.tweens.stop("tour");
    [this.mode, this.turned, this.view.fitted] = [mode, false, true];
    [projection.axes, projection.perspective] = [to, deep];
    this.view.refit();
    const advance = (t) => {
      projection.between(from, to, smooth(t));
      projection.perspective = t < 1 ? flat + (deep - flat) * smooth(t) : deep;
    };
    this.tweens.start("turn", 800, advance, () => this.survey());
  }

  /**
   * @param {number} across Radians sideways.
   * @param {number} down Radians downward.
   */
  turn(across, down) {
    this.tweens.finish("turn");
    this.projection.turn(across, down);
    if (!this.turned) this.setTurned();
    this.tweens.wake();
  }

  /** The user turns the picture. A parallel projection is then no longer one of the named ones. */
  setTurned() {
    this.turned = true;
    if (!this.inSpace) this.mode = "turned";
    this.view.refit();
  }

  /** Start or stop the steady turning. */
  toggleTour() {
    const advance = (_, elapsed) => this.projection.tour(elapsed);
    this.tweens.finish("turn");
    if (this.tweens.running.has("tour")) this.tweens.stop("tour");
    else this.tweens.start("tour", Infinity, advance);
    if (this.turned) this.changed();
    else this.setTurned();
  }

  /** @param {number[]} vertices The vertices to magnify. */
  zoomTo(vertices) {
    this.tweens.stop("tour");
    this.view.zoomTo(vertices);
  }

  /** @param {number} finding Which of the scene's collapses to show. */
  showFinding(finding) {
    this.finding = finding;
    this.select([]);
  }

  /**
   * A click, or Enter.
   * @param {?number} vertex The vertex that it was on.
   * @param {?number} band Or else the band.
   */
  choose(vertex, band) {
    const toggled = (list) =>
      list.includes(vertex) ? list.filter((v) => v !== vertex) : [...list, vertex];
    if (this.picked) {
      if (vertex !== null) this.pick(toggled(this.picked));
    } else if (!this.bands.solved) {
      if (vertex !== null && this.live) this.pick([vertex]);
    } else if (vertex === null) this.select([], band);
    else
      this.select(this.live || same(this.selection, [vertex]) ? toggled(this.selection) : [vertex]);
  }

  /**
   * @param {number[]} vertices The new selection.
   * @param {?number} band A band to select instead.
   */
  select(vertices, band = null) {
    if (this.live && !same(vertices, this.selection))
      this.host.emit(
        "select",
        vertices.map((v) => this.scene.labels[v]),
      );
    [this.selection, this.band, this.bands.stiffening] = [vertices, band, null];
    this.tweens.stop("stiffen");
    this.survey();
  }

  /** @param {number} level The paths of the selected set become 2 to this power times as strong. */
  stiffen(level) {
    const stiffening = (this.bands.stiffening ??= { inspection: this.inspection, level: 0 });
    const from = stiffening.level;
    const advance = (t) => (stiffening.level = t < 1 ? from + (level - from) * smooth(t) : level);
    this.tweens.start("stiffen", 260, advance, () => this.survey());
  }

  /** @param {?number[]} nails The nails chosen so far, on the usual drawing; null to give up. */
  pick(nails) {
    const [beginning, from] = [nails && !this.picked, this.bands.time];
    this.picked = nails;
    if (beginning) {
      this.tweens.stop("play", "tour");
      this.select([]);
      this.view.fit();
      this.tweens.start("rewind", 600 * from, (t) => this.setTime(from * (1 - smooth(t))));
    } else if (!nails) {
      this.tweens.stop("rewind");
      this.play();
    }
    if (nails?.length === this.bands.k) this.nail();
    else this.changed();
  }

  /** Ask Python for the embedding with the picked nails. */
  nail() {
    this.host.emit(
      "nails",
      this.picked.map((v) => this.scene.labels[v]),
    );
    if (same(this.picked, this.scene.nails)) this.pick(null);
    else this.changed();
  }

  /** @param {{name: string, nails: number[]}} suggestion One of the scene's. */
  take({ name, nails }) {
    this.host.emit("suggestion", { name, k: nails.length });
    if (same(nails, this.scene.nails)) this.pick(null);
    else this.wantsPolygon = name === "tutte"; // it is meant to be seen flat
  }
}

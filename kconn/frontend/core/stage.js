/** A view with what always surrounds it: camera buttons, the export menu, a legend, and clicks. */
import { el } from "./dom.js";
import { exportMenu } from "./export.js";
import { Finder } from "./finder.js";
import { Cursor, cameraKey } from "./keyboard.js";
import { lasso } from "./lasso.js";
import { showLegend } from "./legend.js";
import { subjectOf } from "./lookup.js";
import { listenToPointer, slackOf } from "./pointer.js";
import { GraphView } from "./view.js";

/**
 * @param {object} picture A picture whose marks are numbers.
 * @param {object[]} marks The scene's marks.
 * @returns {import("./compose.js").Picture} The picture with the marks themselves.
 */
export function resolved(picture, marks) {
  return { ...picture, marks: picture.marks.map((number) => marks[number]) };
}

export class Stage {
  /**
   * @param {string} label What a screen reader calls the view.
   * @param {Array<[string, () => void]>} exports Further items for the export menu.
   */
  constructor(label, exports = []) {
    this.view = new GraphView(label);
    /** @type {import("./compose.js").Picture[]} What the legend explains. */
    this.pictures = [];
    /** @type {() => object[]} The pictures that exports hold, as in `export.js`. */
    this.parts = () => [{ element: this.view.element, shapes: this.view.shapes() }];
    /** @type {() => ?object} A player says which run it shows, so that a slide can play it. */
    this.run = () => null;
    this.legend = el("ul.k-legend", { "aria-label": "Legend" });
    this.finder = new Finder(this.view, () => subjectOf(this.view.picture));
    this.tools = el(
      "div.k-tools",
      {},
      ...this.finder.buttons,
      ...this.view.cameraButtons(),
      exportMenu(() => this.sheet(), exports),
    );
    this.panes = el("div.k-panes", {}, this.view.element);
    this.foot = el("div.k-foot", {}, this.legend, this.tools);
    this.element = el("div.k-stage", {}, this.panes, this.foot);
    /** @type {?(vertex: number) => void} Set it to make vertices clickable. */
    this.onVertex = null;
    /** @type {?(edge: number[]) => void} Set it to make edges clickable. */
    this.onEdge = null;
    /** @type {?(vertices: number[]) => void} Set it to let a drag with Shift draw a lasso. */
    this.onGroup = null;
    this.lassoing = false; // a plain drag draws it too
    /** @type {() => boolean} Whether a click only points at a vertex, for an audience. */
    this.pointing = () => false;
  }

  /** @returns {import("./export.js").Sheet} What is on show. */
  sheet() {
    const { drawing, picture, caption } = this.view;
    const said = (selector) =>
      this.element.closest(".k-card")?.querySelector(selector)?.textContent ?? "";
    const [verdict, sentence] = [".k-headline, .k-verdict", ".k-finding, .k-sentence"].map(said);
    const slide = () => {
      const shown = this.run() ?? { type: "still", drawing, picture, verdict, sentence };
      return { ...shown, look: { ...shown.look, part: this.view.part } };
    };
    return { parts: this.parts(), pictures: this.pictures, caption, slide };
  }

  /** Let the pointer pan, zoom and click. An owner with gestures of its own does not call it. */
  listen() {
    listenToPointer(this.view, {
      tap: (point, event) => {
        if (this.pointing()) this.finder.card.mark(this.view.vertexAt(point, slackOf(event)));
        else this.choose(...this.targetAt(point, slackOf(event)));
      },
      drag: (point, { shiftKey }) =>
        this.onGroup && !this.pointing() && (shiftKey || this.lassoing)
          ? lasso(this.view, point, this.onGroup)
          : null,
      cursor: (point) => (this.targetAt(point, 5).some((x) => x !== null) ? "pointer" : ""),
    });
  }

  /** Let the keyboard do the same: arrows move a cursor, and Enter clicks. */
  listenToKeys() {
    const { view } = this;
    const cursor = new Cursor(view);
    view.overlay = (frame) => cursor.shapes(frame);
    view.element.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") {
        this.choose(cursor.edge ? null : cursor.vertex, cursor.edge);
      } else if (!cameraKey(view, event) && !cursor.key(event)) return;
      event.preventDefault();
    });
  }

  /**
   * @param {number[]} point A place on the screen.
   * @param {number} slack How far off it may be.
   * @returns {[?number, ?number[]]} The clickable vertex there, or else the edge.
   */
  targetAt(point, slack) {
    const vertex = this.onVertex ? this.view.vertexAt(point, slack) : null;
    return [vertex, vertex === null && this.onEdge ? this.view.edgeAt(point, slack + 3) : null];
  }

  /**
   * @param {?number} vertex A vertex of the drawing.
   * @param {?number[]} edge Or an edge.
   */
  choose(vertex, edge) {
    const chosen = (edge ?? [vertex]).map((v) => this.view.drawing.originals?.[v] ?? v);
    if (chosen.some((v) => v === null || v < 0)) return;
    this.finder.card.hide(); // after a tap, it would cover the next vertex to be tapped
    if (edge) this.onEdge?.(chosen);
    else this.onVertex?.(chosen[0]);
  }

  /** @param {import("./compose.js").Picture[]} pictures What the legend explains. */
  explain(pictures) {
    this.pictures = pictures;
    showLegend(this.legend, pictures);
    this.finder.refresh();
  }
}

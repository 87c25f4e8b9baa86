// @ts-check
/** One slide: its words, and beside them its picture in the widget that the app's pages use. */
import { el } from "../core/dom.js";
import { page } from "../core/files.js";
import createBands from "../embedding/widget.js";
import createPlayer from "../player/widget.js";

const MATHML = "http://www.w3.org/1998/Math/MathML";
const NO_PYTHON = { online: false, settled: true, session: "", emit() {} };
const SMALLEST = 0.4; // of the usual size of type, for a long text

/**
 * @param {any} node A node from `formulas.py`.
 * @returns {Node} It, on the page.
 */
function made(node) {
  if (typeof node === "string") return document.createTextNode(node);
  const [tag, attributes, children] = node;
  const element = tag[0] === "m" ? document.createElementNS(MATHML, tag) : el(tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  element.append(...children.map(made));
  return element;
}

/**
 * @param {any} slide A slide.
 * @param {string} lead What goes before its title.
 * @returns {Node[]} Its title and its text.
 */
export const wordsOf = ({ heading, body }, lead = "") => [
  el("h2", {}, lead, ...heading.map(made)),
  ...body.map(made),
];

/**
 * @param {any} picture A slide's chart.
 * @returns {HTMLElement} It as an image, in which no script runs and nothing is fetched.
 */
export const chartOf = ({ svg }) =>
  el("img.k-chart", { alt: "A chart", src: `data:image/svg+xml,${encodeURIComponent(svg)}` });

/**
 * @param {HTMLElement} holder Where the picture goes.
 * @param {any} picture A slide's picture.
 * @param {?string} plotly Where plotly.js is served.
 * @returns {any} Its widget, if it has one.
 */
export function mountPicture(holder, picture, plotly = null) {
  const create = { steps: createPlayer, bands: createBands }[picture.type];
  holder.replaceChildren();
  if (!create) {
    holder.append(picture.svg ? chartOf(picture) : el("p.k-muted", {}, picture.text));
    return null;
  }
  const widget = create(holder, NO_PYTHON);
  widget.refresh = () => widget.update({ ...picture, run: "slide", compact: true, plotly });
  widget.refresh();
  return widget;
}

export class SlideView {
  /** An empty one. */
  constructor() {
    this.words = el("div.k-slide-words");
    this.live = el("div.k-slide-live");
    this.column = el("div.k-slide-column", {}, this.words);
    this.element = el("div.k-slide", { tabindex: -1 }, this.column, this.live);
    this.widget = null;
    this.picture = "";
    this.step = page.step; // a slide's player must not change the step that a link names
    this.observer = new ResizeObserver(() => this.fit());
    this.observer.observe(this.element);
  }

  /**
   * @param {any} slide What to show.
   * @param {?string} plotly Where plotly.js is served.
   */
  show(slide, plotly = null) {
    const picture = JSON.stringify(slide.picture);
    if (picture === this.picture) this.widget?.refresh();
    else {
      this.widget?.destroy();
      [this.picture, this.widget] = [picture, null];
      this.widget = mountPicture(this.live, slide.picture, plotly);
    }
    const player = this.widget?.player;
    this.element.classList.toggle("k-still", player?.last === 0);
    this.words.replaceChildren(...wordsOf(slide), player?.panel.code ?? "");
    this.fit();
  }

  /** Go to the end of the slide's run, as when it is come back to. */
  finish() {
    const player = this.widget?.player;
    player?.goTo(player.last);
    player?.showStep({ within: 0 });
    this.widget?.state?.scrub(1);
  }

  /** Shrink the type until all of the text is in sight. */
  fit() {
    const { words } = this;
    for (let size = 1; size >= SMALLEST; size -= 0.05) {
      words.style.fontSize = `${size}em`;
      const wide = [words, ...words.children].some((p) => p.scrollWidth > p.clientWidth + 1);
      if (!wide && words.scrollHeight <= words.clientHeight + 1) return;
    }
  }

  /** Leave the page. */
  destroy() {
    this.observer.disconnect();
    this.widget?.destroy();
    this.element.remove();
    page.step = this.step;
  }
}

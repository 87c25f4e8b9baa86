// @ts-check
/** A deck on paper: each slide's words, and up to three of its steps as still pictures. */
import { el } from "../core/dom.js";
import { sheetMarkup } from "../core/export.js";
import { chartOf, mountPicture, wordsOf } from "./slide.js";

const MOST_FRAMES = 3;
const TELLING = ["separator", "cancelled"];
const ZOOM = 1.25; // paper shows a picture at about half its size

/**
 * @param {any} widget A slide's widget.
 * @param {string[]} caption A verdict and a sentence.
 * @returns {HTMLElement} What the widget shows now.
 */
function frame(widget, [verdict, sentence]) {
  const figure = el("figure");
  figure.innerHTML = sheetMarkup({ ...widget.sheet(), caption: null });
  figure.append(el("figcaption", {}, verdict && el("b", {}, `${verdict}. `), sentence));
  return figure;
}

/**
 * @param {any} scene A slide's steps.
 * @returns {number[]} Those to print, in order: the last, the latest that bring a new cut or cancel
 *   flow, and then some at even distances.
 */
export function framesOf({ steps, marks }) {
  const total = steps.length;
  const isNew = (mark, i) => !steps[i - 1]?.picture.marks.includes(mark);
  const telling = [...steps.keys()].filter((i) =>
    steps[i].picture.marks.some((mark) => TELLING.includes(marks[mark].role) && isNew(mark, i)),
  );
  const even = Array.from({ length: MOST_FRAMES }, (_, i) => Math.floor((i * total) / MOST_FRAMES));
  const wanted = new Set([total - 1, ...telling.reverse(), ...even.slice(1), 0]);
  return [...wanted].slice(0, MOST_FRAMES).sort((a, b) => a - b);
}

/**
 * @param {any} widget A slide's player.
 * @returns {HTMLElement[]} Some of its steps.
 */
function stepFrames(widget) {
  const { player } = widget;
  const total = player.last + 1;
  player.stage.view.zoom = ZOOM;
  return framesOf(player.scene).map((index) => {
    player.goTo(index);
    player.showStep({ refit: true, within: 0 });
    for (const { view } of [player.stage, ...player.asides.panes]) view?.resized();
    const { verdict, sentence } = player.scene.steps[index];
    const place = total > 1 ? `(Step ${index + 1} of ${total}) ` : "";
    return frame(widget, [verdict, place + sentence]);
  });
}

/**
 * @param {any} widget A slide's embedding.
 * @returns {HTMLElement[]} Its equilibrium.
 */
function bandFrames(widget) {
  const { state } = widget;
  state.view.zoom = ZOOM;
  state.view.resized();
  state.scrub(1);
  state.tweens.finish("fan");
  state.render();
  return [frame(widget, [state.scene.verdict.title, ""])];
}

/**
 * Lay out the pictures off the screen, at once, since printing waits for nothing.
 * @param {HTMLElement} root The deck's element.
 * @param {{title: string, slides: any[]}} deck The deck.
 * @returns {HTMLElement} The handout.
 */
export function handout(root, { title, slides }) {
  const bench = el("div.k-slide-live.k-bench", { inert: "" });
  root.append(bench);
  const sections = slides.map((slide, i) => {
    const widget = mountPicture(bench, slide.picture);
    const words = el("div.k-slide-words");
    words.append(...wordsOf(slide, `${i + 1}. `));
    let frames = slide.picture.svg ? [chartOf(slide.picture)] : [];
    if (widget) frames = (widget.player ? stepFrames : bandFrames)(widget);
    words.append(widget?.player?.panel.code ?? "");
    widget?.destroy();
    return el("section", {}, words, ...frames);
  });
  bench.remove();
  return el("article.k-handout", {}, el("h1", {}, title), ...sections);
}

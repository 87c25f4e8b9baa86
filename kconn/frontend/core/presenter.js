/**
 * Presenting: the full screen, large type, and keys that work anywhere on the page.
 *
 * It is a state of the page, so it outlasts the widgets that come and go as slides turn. The body
 * then has the class `kconn-presenting`. A card fills the screen, with the class `k-presenting`,
 * unless it is the picture of a slide.
 */
import { button, isTyping } from "./dom.js";

const SLIDE = ".st-key-lesson, .k-slide";
export const TURNS = { PageDown: 1, PageUp: -1 };

/** @type {Set<Presenter>} */
const listening = new Set();

/** @returns {boolean} Whether the page is being presented. */
const isPresenting = () => document.body.classList.contains("kconn-presenting");

/** @param {boolean} on Whether to present. Where the full screen is refused, it covers the page. */
export function present(on) {
  document.body.classList.toggle("kconn-presenting", on);
  if (on) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
  for (const presenter of [...listening]) presenter.follow();
}

/**
 * @param {KeyboardEvent} event A key press.
 * @returns {boolean} Whether it is what a clicker's start button sends, which would reload the page.
 */
export const isStart = ({ key, ctrlKey, metaKey }) => key === "F5" && !ctrlKey && !metaKey;

/** The browser may leave the full screen by itself, as on Escape. */
function screenChanged() {
  if (!document.fullscreenElement && isPresenting()) present(false);
}

/** @param {KeyboardEvent} event A key press. Pictures hear it first, and then their slides. */
function pressed(event) {
  if (isStart(event) && (isPresenting() || document.querySelector(".k-show"))) {
    event.preventDefault();
    present(true);
  }
  if (isTyping(event) || event.altKey) return;
  if (event.key === " " && event.target.closest?.("button, a, summary, input")) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const live = [...listening].filter((presenter) => presenter.live);
  const plain = !event.ctrlKey && !event.metaKey;
  const arrow = isPresenting() || !document.querySelector(".st-key-lesson");
  const by = TURNS[key] ?? (arrow && { ArrowRight: 1, ArrowLeft: -1 }[key]);
  const slides = live.find(({ turn }) => turn);
  if (live.length && plain && (key === "f" || (key === "Escape" && isPresenting())))
    present(!isPresenting());
  else if (!live.some(({ handle }) => handle(key, event))) {
    const taken = !TURNS[key] && event.target.closest?.("[role=application], input, .k-figure");
    if (!slides || !by || !plain || taken) return;
    if (!event.repeat) slides.turn(by);
  }
  event.preventDefault();
  event.stopPropagation();
}

export class Presenter {
  /**
   * @param {HTMLElement} element What fills the screen. It must be focusable.
   * @param {(zoom: number) => void} changed Told how much thicker lines and larger type to draw.
   * @param {?(by: number) => void} turn For slides: goes to the next, or with −1 the one before.
   *   A clicker does that once the slide's picture has no more use for its keys.
   */
  constructor(element, changed, turn = null) {
    Object.assign(this, { element, changed, turn, on: false, handle: () => false });
    const options = { icon: "present", text: true, key: "F" };
    this.button = button("Present", () => present(!this.on), options);
    this.button.classList.add("k-present");
  }

  /** @returns {boolean} Whether it is on the page, and nothing covers it. */
  get live() {
    return this.element.isConnected && !this.element.closest("[inert]");
  }

  /** @returns {boolean} Whether it is part of a lesson's or a deck's slide. */
  get inSlide() {
    return Boolean(this.element.closest(SLIDE));
  }

  /**
   * Take part in presenting, and hear the keys that no field, menu or button needs.
   * @param {(key: string, event: KeyboardEvent) => boolean} handle Says whether it used the key.
   *   Letters come in lower case.
   * @returns {() => void} Stops listening.
   */
  listen(handle = () => false) {
    this.handle = handle;
    listening.add(this);
    addEventListener("keydown", pressed, true);
    document.addEventListener("fullscreenchange", screenChanged);
    queueMicrotask(() => this.follow()); // by then its widget has something to show
    return () => listening.delete(this);
  }

  /** Be as the page is. */
  follow() {
    const on = isPresenting() && this.live;
    if (on === this.on) return;
    this.on = on;
    this.element.classList.toggle("k-presenting", on && !this.inSlide);
    this.button.lastChild.textContent = on ? "Leave" : "Present";
    this.button.setAttribute("aria-label", this.button.lastChild.textContent);
    this.element.focus({ preventScroll: true });
    this.changed(on && innerWidth > 760 ? 1.5 : 1);
  }
}

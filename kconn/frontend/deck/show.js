// @ts-check
/** A deck that fills the window, a slide at a time. A clicker plays each and then turns it. */
import { button, el } from "../core/dom.js";
import { Presenter } from "../core/presenter.js";
import { SlideView } from "./slide.js";

export class Show {
  /**
   * @param {HTMLElement} parent Where it goes.
   * @param {{slides: any[], plotly?: string}} deck The deck.
   * @param {number} number The slide to begin with, from 0.
   * @param {() => void} left Called when presenting ends.
   */
  constructor(parent, deck, number, left = () => {}) {
    this.deck = deck;
    this.number = number;
    /** @type {(number: number) => void} Told of each new slide. */
    this.turned = () => {};
    this.view = new SlideView();
    const { element, column } = this.view;
    const changed = () => this.presenter.on || left();
    this.presenter = new Presenter(element, changed, (by) => this.turn(by));
    this.counter = el("span.k-counter", { role: "status" });
    this.bar = el(
      "nav.k-slide-bar",
      { "aria-label": "Slides" },
      button("Previous slide", () => this.turn(-1), { icon: "back" }),
      this.counter,
      button("Next slide", () => this.turn(1), { icon: "next" }),
      this.presenter.button,
    );
    column.append(this.bar);
    element.classList.add("k-show");
    parent.append(element);
    this.stopListening = this.presenter.listen();
    this.refresh();
  }

  /** @param {number} by 1 for the next slide, or −1 for the end of the one before. */
  turn(by) {
    if (!this.deck.slides[this.number + by]) return;
    this.number += by;
    this.view.picture = ""; // the same picture starts afresh on another slide
    this.refresh();
    if (by < 0) this.view.finish();
    this.turned(this.number);
  }

  /** Show the current slide. */
  refresh() {
    const { slides, plotly } = this.deck;
    this.counter.textContent = `${this.number + 1} / ${slides.length}`;
    this.view.show(slides[this.number], plotly);
  }

  /** Leave the page. */
  destroy() {
    this.stopListening();
    this.view.destroy();
  }
}

// @ts-check
/** The open deck: its slides in a list, one of them as it will look, and what can be done. */
import { button, el } from "../core/dom.js";
import { stem } from "../core/files.js";
import { clamp } from "../core/geometry.js";
import { isStart, present } from "../core/presenter.js";
import { cover, wordFields } from "./cover.js";
import { Show } from "./show.js";
import { SlideView } from "./slide.js";

const PAUSE = 400; // milliseconds without typing, after which a text goes to Python
const EMPTY = "No slides yet. Under any picture, press the download button and then Add to deck.";
const UNSTORED = "This browser cannot keep this deck. Save it with Share → Save workspace file.";

/**
 * @param {string} label A button's text.
 * @param {() => void} action What it does.
 * @param {string} look Its class.
 * @returns {HTMLButtonElement} The button.
 */
function control(label, action, look = "k-outlined") {
  const made = button(label, action);
  made.classList.add(look);
  return made;
}

export class Editor {
  /**
   * @param {any} host The link to Python, which owns the deck.
   * @param {any} data What Python sent.
   * @param {{close: () => void, discard: () => void}} actions What only the header's widget can do.
   */
  constructor(host, data, { close, discard }) {
    this.host = host;
    this.data = { ...data, slides: [] };
    this.number = 0;
    /** @type {?[string, object]} What has been typed, and is yet to be sent. */
    this.typed = null;
    /** @type {any} */
    this.timer = 0;
    /** @type {?SlideView} */
    this.view = null;
    /** @type {?Show} */
    this.show = null;
    this.layer = cover(close);

    this.name = /** @type {HTMLInputElement} */ (
      el("input.k-deck-name", {
        "aria-label": "Title of the deck",
        placeholder: "Title of the deck",
        maxlength: 200,
        oninput: () => this.type("rename", { title: this.name.value }),
      })
    );
    const { title, text, labels } = (this.fields = wordFields(data.longest));
    title.oninput = text.oninput = () =>
      this.type("edit", { slide: this.number, title: title.value, text: text.value });
    this.others = el("select", {
      "aria-label": "Other decks",
      onchange: ({ target }) => {
        const { value } = target;
        target.selectedIndex = 0;
        if (value !== "discard") this.ask("use", value === "new" ? null : value);
        else if (confirm("Delete this whole deck?")) discard();
      },
    });
    this.needSlides = [
      control("Export as HTML", () => this.ask("export", stem(this.name.value || "deck"))),
      control("Present", () => this.present(), "k-primary"),
    ];
    this.moves = [-1, 1].map((by) =>
      control(by < 0 ? "Move up" : "Move down", () => this.move(by)),
    );
    this.remove = control("Delete", () => this.ask("delete", this.number));
    this.undo = control("Undo delete", () => this.ask("undo"));
    this.list = el("ol.k-deck-list", { "aria-label": "Slides" });
    this.preview = el("div.k-deck-preview");
    this.words = el("div.k-deck-words", {}, ...labels);
    this.note = el("p.k-deck-note", { role: "status" });
    const closer = button("Close the deck", close, { icon: "close" });
    this.dialog = el(
      "div.k-dialog.k-deck",
      { role: "dialog", "aria-label": "Deck", "aria-modal": "true", tabindex: -1 },
      el("header.k-row", {}, this.name, this.others, ...this.needSlides, closer),
      this.note,
      el("aside", {}, this.list, el("div.k-row", {}, ...this.moves, this.remove, this.undo)),
      el("section", {}, this.preview, this.words),
    );
    this.dialog.addEventListener("keydown", (event) => {
      const { key, target, ctrlKey, metaKey } = event;
      const typing = /** @type {HTMLElement} */ (target).closest("input, textarea, select");
      if (!isStart(event) && (!/^f$/i.test(key) || typing || ctrlKey || metaKey)) return;
      event.preventDefault();
      this.needSlides[1].click();
    });
    this.layer.element.append(this.dialog);
    this.dialog.focus();
  }

  /**
   * @param {string} name An event, to be sent after a pause in typing.
   * @param {object} payload Its content.
   */
  type(name, payload) {
    if (this.typed?.[0] !== name) this.flush();
    this.typed = [name, payload];
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), PAUSE);
  }

  /** Send what has been typed. */
  flush() {
    if (this.typed) this.host.emit(...this.typed);
    this.typed = null;
  }

  /**
   * @param {string} name An event, to be sent now.
   * @param {unknown} payload Its content.
   */
  ask(name, payload = null) {
    this.flush();
    this.host.emit(name, payload);
  }

  /** @param {number} by −1 to move the slide up, or 1 to move it down. */
  move(by) {
    const [{ slides }, from] = [this.data, this.number];
    if (!slides[from + by]) return;
    this.ask("move", [from, (this.number += by)]);
    slides.splice(this.number, 0, ...slides.splice(from, 1));
    this.refresh();
  }

  /** @param {number} number The slide to work on. */
  select(number) {
    this.flush();
    const { title, text } = this.fields;
    Object.assign(this.data.slides[this.number], { title: title.value, text: text.value });
    this.number = number;
    this.refresh();
  }

  /** Present from the current slide on. Leaving comes back here. */
  present() {
    this.flush();
    this.view?.destroy();
    this.view = null;
    this.dialog.hidden = true;
    const show = (this.show = new Show(this.layer.element, this.data, this.number, () => {
      show.destroy();
      [this.show, this.number, this.dialog.hidden] = [null, show.number, false];
      this.refresh();
      this.dialog.focus();
    }));
    present(true);
  }

  /**
   * Take over what Python sent, unless the user is ahead of it.
   * @param {any} data What it sent.
   * @param {boolean} stored Whether the browser has stored the deck.
   */
  update(data, stored) {
    const waiting = data.slides ? "" : "Drawing the slides…";
    this.note.textContent = data.count ? (stored ? waiting : UNSTORED) : EMPTY;
    if (!this.host.settled || this.typed) return;
    if (data.key !== this.data.key) [this.number, this.data.slides] = [0, []];
    else if (!data.slides && this.data.slides.length) return;
    Object.assign(this.data, data, { slides: data.slides ?? [] });
    if (this.show) this.show.refresh();
    else this.refresh();
  }

  /** Show the deck as it is. */
  refresh() {
    const { slides, others, undoable, plotly } = this.data;
    this.number = Math.max(clamp(this.number, 0, slides.length - 1), 0);
    const [slide, focused] = [slides[this.number], this.list.contains(document.activeElement)];
    const items = slides.map(({ title }, i) => {
      const item = button(`${i + 1}. ${title}`, () => this.select(i));
      item.setAttribute("aria-pressed", `${i === this.number}`);
      return item;
    });
    this.list.replaceChildren(...items.map((item) => el("li", {}, item)));
    items[this.number]?.scrollIntoView({ block: "nearest" });
    if (focused) items[this.number]?.focus();
    this.others.replaceChildren(
      new Option("Other decks…", ""),
      ...others.map(([key, name, count]) => new Option(`${name} (${count})`, key)),
      new Option("Start another deck", "new"),
      new Option("Delete this deck", "discard"),
    );
    for (const one of [...this.needSlides, ...this.moves, this.remove]) one.disabled = !slide;
    this.undo.hidden = !undoable;
    this.words.hidden = this.preview.hidden = !slide;
    const fill = (field, value) => field.value === value || (field.value = value);
    fill(this.name, this.data.title);
    if (!slide) return;
    for (const name of ["title", "text"]) fill(this.fields[name], slide[name]);
    if (!this.view) this.preview.append((this.view = new SlideView()).element);
    this.view.show(slide, plotly);
  }

  /** Leave the page. */
  destroy() {
    this.flush();
    if (this.show) present(false);
    this.view?.destroy();
    this.layer.close();
  }
}

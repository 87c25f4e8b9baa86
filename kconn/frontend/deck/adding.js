// @ts-check
/** The dialog of "Add to deck": a title, a text and, of a run, which steps. */
import { button, el } from "../core/dom.js";
import { page } from "../core/files.js";
import { cover, wordFields } from "./cover.js";

/**
 * @param {any} view A run, with its `sentences`. The choices are written into it.
 * @returns {HTMLElement[]} The controls that choose its stretch.
 */
function stretchFields(view) {
  const { sentences } = view;
  const ends = ["first", "last"].map((end, i) => {
    const chosen = () => {
      view[end] = field.selectedIndex;
      if (view.first > view.last) ends[1 - i].selectedIndex = view.first = view.last = view[end];
    };
    const options = sentences.map((text, n) => el("option", {}, `${n + 1}. ${text.slice(0, 80)}`));
    const field = /** @type {HTMLSelectElement} */ (el("select", { onchange: chosen }, ...options));
    field.selectedIndex = view[end];
    return field;
  });
  const code = el("input", {
    type: "checkbox",
    onchange: (event) => (view.code = event.target.checked),
  });
  return [
    el("label", {}, "From step", ends[0]),
    el("label", {}, "To step", ends[1]),
    el("label.k-tick", {}, code, "Show the pseudocode"),
  ];
}

/**
 * @param {any} view A still picture, whose sentence may tell what to click. Edits go into it.
 * @returns {HTMLElement} The field for that sentence.
 */
function captionField(view) {
  const oninput = (event) => (view.sentence = event.target.value);
  return el("label", {}, "Caption", el("input", { value: view.sentence, oninput }));
}

/**
 * @param {any} view What a picture's widget says that it shows.
 * @param {number} longest How many characters a text may have.
 * @param {(slide: object) => void} add Given the slide, unless the user cancels.
 */
export function askForSlide({ title: suggested = page.title, ...view }, longest, add) {
  const layer = cover(() => layer.close());
  const { title, text, labels } = wordFields(longest);
  const onsubmit = (event) => {
    event.preventDefault();
    layer.close();
    add({ title: title.value, text: text.value, view: { ...view, sentences: null } });
  };
  const cancel = button("Cancel", layer.close);
  cancel.classList.add("k-outlined");
  const form = el(
    "form.k-dialog.k-adding",
    { role: "dialog", "aria-label": "Add to deck", "aria-modal": "true", onsubmit },
    el("h2", {}, "Add to deck"),
    ...labels,
    ...(view.sentences ? stretchFields(view) : []),
    view.type === "still" && captionField(view),
    el("div.k-row", {}, cancel, el("button.k-button.k-primary", {}, el("span.k-text", {}, "Add"))),
  );
  layer.element.append(form);
  title.value = suggested;
  title.focus();
  title.select();
}

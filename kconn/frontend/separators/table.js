/** A table whose rows can be picked, by pointer or by the arrow keys. */
import { el } from "../core/dom.js";
import { clamp } from "../core/geometry.js";

const STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: 1e9, Home: -1e9 };

/**
 * @param {{label: string, pickable: boolean}} data What stays the same about it.
 * @param {(row: number) => void} send Reports a pick.
 * @returns {import("./parts.js").Part} The part.
 */
export function table({ label, pickable }, send) {
  const grid = el("table", { role: pickable ? "grid" : "table", "aria-label": label, tabindex: 0 });
  const element = el("div.k-rows", {}, grid);
  let [lines, content, cursor] = [[], "", null];

  const mark = (row) => {
    if (row === cursor) return;
    lines[cursor]?.removeAttribute("aria-selected");
    cursor = row;
    if (!lines[row]) return;
    lines[row].setAttribute("aria-selected", true);
    // Only the table scrolls, never the page.
    const { offsetTop: top, offsetHeight: height } = lines[row];
    const lowest = top + height - element.clientHeight;
    element.scrollTop = clamp(element.scrollTop, lowest, top - grid.tHead.offsetHeight);
  };
  const pick = (row) => {
    mark(row);
    send(row);
  };
  if (pickable) {
    grid.addEventListener("click", (event) => {
      const row = lines.indexOf(event.target.closest("tr"));
      if (row >= 0) pick(row);
    });
    grid.addEventListener("keydown", (event) => {
      if (!(event.key in STEPS)) return;
      event.preventDefault();
      const row = clamp((cursor ?? -1) + STEPS[event.key], 0, lines.length - 1);
      if (row !== cursor) pick(row);
    });
  }

  return {
    element,
    update({ columns, rows, headings, selected }, settled) {
      const next = JSON.stringify([columns, rows, headings]);
      if (next !== content) {
        [content, cursor] = [next, null];
        lines = rows.map(([name, ...rest]) => {
          const cells = [el("span", {}, name), ...rest].map((cell) => el("td", {}, cell));
          return el("tr", { title: name.trim() }, ...cells);
        });
        const heading = (text) => el("tr", {}, el("th", { colspan: columns.length }, text));
        grid.replaceChildren(
          el("thead", {}, el("tr", {}, ...columns.map((name) => el("th", {}, name)))),
          el("tbody", {}, ...lines),
        );
        for (const [row, text] of Object.entries(headings)) lines[row]?.before(heading(text));
      }
      if (settled) mark(selected);
    },
  };
}

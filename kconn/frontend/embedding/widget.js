/** The rubber-band embedding, as `embedding/view.py` mounts it and as an exported file plays it. */
import { el, fillWindow, keyHelp } from "../core/dom.js";
import { exportMenu } from "../core/export.js";
import { stem } from "../core/files.js";
import { showLegend } from "../core/legend.js";
import { Finder } from "../core/finder.js";
import { Presenter } from "../core/presenter.js";
import { listenToClicker } from "./clicker.js";
import { KEY_HELP, listen } from "./gestures.js";
import { State } from "./state.js";
import { hint, legendOf, viewControls } from "./overlay.js";
import { crowdSection, nailSection, selectionSection, verdictSection } from "./panel.js";
import { tableSection } from "./coordinates.js";
import { Timeline } from "./timeline.js";

/**
 * Replace an element's content, unless it would look the same, and keep the keyboard's focus.
 * @param {HTMLElement} holder The element.
 * @param {Array<?HTMLElement>} children Its new content; empty ones are skipped.
 * @param {string} version Content of another version is replaced even if it looks the same.
 * @param {HTMLElement} fallback What gets the focus if its holder is gone.
 */
function refill(holder, children, version, fallback) {
  const content = children.filter(Boolean);
  const markup = version + content.map((child) => child.outerHTML).join("");
  const active = holder.contains(document.activeElement) ? document.activeElement : null;
  // A slider that is being dragged must stay.
  if (holder.markup === markup || (active?.type === "range" && holder.version === version)) return;
  Object.assign(holder, { markup, version });
  holder.replaceChildren(...content);
  if (!active) return;
  const label = active.getAttribute("aria-label");
  (
    [...holder.querySelectorAll("[aria-label]")].find(
      (other) => other.getAttribute("aria-label") === label,
    ) ?? fallback
  ).focus();
}

/**
 * @param {State} state The embedding and what is selected in it.
 * @returns {import("../core/export.js").Sheet} What is on show.
 */
function sheetOf(state) {
  const { view, scene, selection } = state;
  const slide = () => {
    const { labels, edges, start, nails, strengths } = scene;
    const turned = state.turnable && { mode: state.mode, axes: state.projection.axes };
    const look = { part: view.part, fanned: state.fanning, ...turned };
    return { type: "bands", labels, edges, start, nails, strengths, selection, look };
  };
  const parts = [{ element: view.element, shapes: scene ? view.shapes() : [] }];
  return { parts, pictures: scene ? [legendOf(state)] : [], caption: null, slide };
}

/**
 * @param {State} state The embedding and what is selected in it.
 * @returns {HTMLElement} The menu that saves the picture, or the whole embedding.
 */
function saveMenu(state) {
  const page = () => state.host.emit("html", `${stem()}-embedding`);
  const more = [["HTML file that plays offline", page, () => state.live]];
  return exportMenu(() => sheetOf(state), more, "-embedding");
}

/**
 * @param {HTMLElement} root Where the widget goes.
 * @param {object} host Its link to Python.
 * @returns {{update: (data: object) => void, destroy: () => void}} The widget.
 */
export default function create(root, host) {
  const parts = {
    views: el("div.k-embedding-views"),
    verdict: el("section", { "aria-live": "polite" }),
    crowd: el("section"),
    nails: el("section.k-embedding-nails"),
    selection: el("section.k-embedding-selection", { "aria-live": "polite" }),
    table: el("div.k-embedding-weights", {
      tabindex: 0,
      role: "region",
      "aria-label": "Barycentric coordinates",
    }),
  };
  const legend = el("ul.k-legend", { "aria-label": "Legend" });
  const note = el("p.k-embedding-note.k-muted", { "aria-live": "polite" });
  const summary = el(
    "summary",
    { title: "Each vertex's weight on each nail" },
    "Barycentric coordinates",
  );
  const details = el(
    "details",
    { open: "", ontoggle: () => state.scene && state.changed() },
    summary,
    parts.table,
  );

  const state = new State(host, {
    frame(world) {
      timeline.refresh(world);
      const still = state.bands.solved && state.bands.time < 1 ? "paused" : "resting";
      card.dataset.state = state.picked ? "picking" : state.tweens.hurried ? "moving" : still;
    },
    changed() {
      details.hidden = !state.bands.solved || Boolean(state.picked);
      note.textContent = hint(state);
      showLegend(legend, [legendOf(state)]);
      finder.refresh();
      const content = {
        views: viewControls(state),
        verdict: verdictSection(state),
        crowd: crowdSection(state),
        nails: nailSection(state),
        selection: selectionSection(state),
        table: details.open && state.bands.solved ? tableSection(state) : [],
      };
      const version = `${state.name} ${state.selection} ${state.band}`;
      for (const [name, holder] of Object.entries(parts))
        refill(holder, content[name], version, state.view.element);
    },
  });
  const timeline = new Timeline(state);
  const finder = new Finder(state.view, () => state.selection);
  const tools = el(
    "div.k-tools",
    {},
    ...finder.buttons,
    ...state.view.cameraButtons(),
    saveMenu(state),
    keyHelp(KEY_HELP),
  );
  const panes = el("div.k-panes", {}, state.space.element, state.view.element, parts.views, note);
  const stage = el("div.k-stage", {}, panes, el("div.k-foot", {}, legend, tools), timeline.element);
  const title = el("h2");
  const side = el(
    "aside.k-side",
    {},
    title,
    parts.verdict,
    parts.crowd,
    parts.nails,
    parts.selection,
    details,
  );
  const card = el("div.k-card.k-embedding", { "data-state": "waiting", tabindex: -1 }, stage, side);
  const presenter = new Presenter(card, (zoom) => {
    state.view.zoom = zoom;
    state.reframe();
  });
  timeline.element.append(presenter.button);
  const stopListening = listenToClicker(state, presenter);
  state.space.element.hidden = details.hidden = true;
  listen(state);
  root.append(card);
  const filling = fillWindow(card);

  return {
    state,
    sheet: () => sheetOf(state),
    update(data) {
      title.textContent = data.title ?? "";
      state.live = host.online && !data.compact;
      card.classList.toggle("k-embedding-compact", Boolean(data.compact));
      card.setAttribute("aria-busy", !data.scene);
      filling.refresh();
      if (!data.scene) return;
      if (data.name !== state.name) {
        state.load(data.name, JSON.parse(data.scene), data.plotly);
        if (data.look) state.lookAsSaved(data.look);
      }
      if (data.inspection) state.answer = JSON.parse(data.inspection);
      // The browser owns the selection while Python has yet to hear of it.
      if (data.selection && host.settled) state.selection = data.selection;
      state.changed();
    },
    destroy() {
      filling.stop();
      stopListening();
      state.destroy();
    },
  };
}

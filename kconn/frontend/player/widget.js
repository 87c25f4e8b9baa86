/** The widget of `views.player`, on a page and in an exported file. */
import { el, fillWindow } from "../core/dom.js";
import { listenToKeys } from "./keys.js";
import { Player } from "./player.js";

/** The run that each of the app's players had last, and that player, even if its page was left. */
const latest = new Map();
const STEP = "kconn.step"; // in the tab's storage: the run and the step, for a reload

/**
 * @param {string} run A run.
 * @returns {?string} Its step that was on show, if the page has just been reloaded; once.
 */
function stepBeforeReload(run) {
  try {
    const [name, place] = sessionStorage.getItem(STEP)?.split(" ") ?? [];
    if (name !== run || performance.getEntriesByType("navigation")[0].type !== "reload")
      return null;
    sessionStorage.removeItem(STEP);
    return place;
  } catch {
    return null; // storage is switched off
  }
}

/**
 * @param {HTMLElement} root Where the widget goes.
 * @param {object} host Its link to Python.
 * @returns {{player: Player, update: (data: object) => void, destroy: () => void}} The widget.
 */
export default function create(root, host) {
  const player = new Player(host);
  let [run, link, recorded] = [null, null, false];
  root.append(player.element);
  const filling = fillWindow(player.element);
  const stopKeys = listenToKeys(player);
  const keepStep = () => {
    try {
      if (recorded) sessionStorage.setItem(STEP, `${run} ${player.place}`);
    } catch {
      // Then a reload starts the run again.
    }
  };
  addEventListener("pagehide", keepStep);
  player.stage.pointing = () => player.presenter.on;
  player.stage.run = () => {
    const { scene, index, levels, asides } = player;
    if (!recorded || scene.drawings[0].counts) return null; // no run, or only its answer
    const place = levels.slice(0, -1).map((level) => level.index);
    const sentences = scene.steps.map((step) => step.sentence);
    const choices = {
      first: index,
      last: index,
      code: false,
      asides: !asides.hidden || player.optional,
    };
    const look = { opened: player.optional };
    return { type: "run", title: scene.title, run, place, sentences, look, ...choices };
  };

  return {
    player,
    sheet: () => player.stage.sheet(),
    update(data) {
      filling.refresh();
      player.hint.textContent = data.hint ?? "";
      player.panel.about.replaceChildren(...(data.about ?? []).map((line) => el("p", {}, line)));
      // An inner level may lie on a derived graph, whose vertices are not the user's.
      const pick = (v) => player.levels.length === 1 && host.emit("vertex", v);
      player.stage.onVertex = data.clickable ? pick : null;
      const group = (vertices) => player.levels.length === 1 && host.emit("group", vertices);
      player.stage.onGroup = data.lasso ? group : null;
      player.stage.lassoing = data.lasso === "always";
      if (data.look && data.run !== run)
        [player.optional, player.stage.view.camera.part] = [data.look.opened, data.look.part];
      if (data.run === run) player.showStep();
      else player.load(data.top, data.levels);
      [run, recorded] = [data.run, Boolean(data.start)];
      const left = latest.get(host.key);
      if (data.start) latest.set(host.key, { run, player, link: data.start[0] });
      if (data.start && left?.run === run && left.player !== player) {
        link = left.link;
        player.follow(left.player.levels.map(({ index }) => index));
      }
      const reloadedAt = data.start && stepBeforeReload(run);
      if (reloadedAt) player.follow(reloadedAt.split(".").map(Number));
      const [name, place] = data.start ?? [];
      if (name && name !== link && /^\d+(\.\d+)*$/.test(place)) {
        link = name;
        player.follow(place.split(".").map(Number));
        if (innerWidth <= 760) player.element.scrollIntoView({ block: "start" });
      }
      if (data.inner) player.receive(data.inner[0].join("."), data.inner[1]);
    },
    destroy() {
      stopKeys();
      removeEventListener("pagehide", keepStep);
      filling.stop();
      player.destroy();
    },
  };
}

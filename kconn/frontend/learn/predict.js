/** The widget of `boards.predict_view`: the player, which stops at each question and asks it. */
import { button, el } from "../core/dom.js";
import { resolved } from "../core/stage.js";
import createPlayer from "../player/widget.js";
import { Desk, announce } from "./desk.js";

const WAITING = "The run waits for your answer. Give it, or press Skip.";
const WAITING_ON_STAGE = "The run waits for an answer. Press again to go on without one.";

/**
 * @param {HTMLElement} root Where the widget goes.
 * @param {object} host Its link to Python.
 * @returns {{update: (data: object) => void, destroy: () => void}} The widget.
 */
export default function create(root, host) {
  const widget = createPlayer(root, host);
  const { player } = widget;
  const { stage, transport } = player;
  const desk = new Desk(host, stage);
  const progress = el("p.k-progress", { role: "status" });
  const reminder = el("p.k-reminder", { role: "alert" });
  const jump = button("Go to the question", () => {
    while (player.levels.length > 1) player.leave();
    player.goTo(current.stop);
  });
  jump.classList.add("k-outlined");
  let [current, run] = [null, null];
  player.panel.extra.append(progress, jump, reminder, desk.element);
  stage.listenToKeys();
  stage.pointing = () => player.presenter.on && !isAsking();

  player.allow = (index) => {
    if (player.levels.length > 1 || index <= current.stop) return true;
    if (player.index < current.stop) player.goTo(current.stop);
    else pressOn();
    return false;
  };

  /** Any move past a question is Continue. An answer may still be on its way to being judged. */
  function pressOn() {
    const answered = current.board.solved;
    if (answered || !host.settled) host.emit("action", "Continue");
    if (answered) return;
    const { on } = player.presenter; // a clicker has no other way on than a second press
    if (on && reminder.textContent && host.settled) host.emit("action", "Skip");
    announce(reminder, on ? WAITING_ON_STAGE : WAITING);
    reminder.scrollIntoView({ block: "nearest" });
  }

  const isAsking = () =>
    Boolean(current.progress) && player.levels.length === 1 && player.index === current.stop;
  let question = { scene: "", picture: null };
  player.instead = () => {
    if (!isAsking()) return null;
    const { scene } = current.board;
    if (scene !== question.scene) {
      const { picture, marks } = JSON.parse(scene);
      question = { scene, picture: resolved(picture, marks) };
    }
    return question.picture;
  };

  player.moved = () => {
    const { board, stop } = current;
    const focused = [player.panel.extra, stage.view.element].some((part) =>
      part.contains(document.activeElement),
    );
    const finished = !current.progress;
    const asking = isAsking();
    player.element.classList.toggle("k-predicting", !finished);
    player.element.classList.toggle("k-asking", asking);
    player.element.classList.toggle("k-waiting", asking && !board.solved);
    if (!asking || board.solved) announce(reminder, "");
    jump.hidden = finished || asking;
    announce(progress, current.progress + (jump.hidden ? "" : ` comes at step ${stop + 1}`));
    desk.element.hidden = !jump.hidden;
    desk.show(asking ? board : { ...board, vertices: false, edges: false });
    if (asking) transport.pause();
    // The arrow keys belong to the picture only while there is something to click in it.
    const clickable = Boolean(stage.onVertex || stage.onEdge);
    const view = stage.view.element;
    view.setAttribute("role", clickable ? "application" : "img");
    view.tabIndex = clickable ? 0 : -1;
    const active = document.activeElement;
    if (focused && (!active.checkVisibility() || (active === view && !clickable))) {
      const answer = clickable ? view : desk.actions.firstChild;
      (asking ? answer : player.element).focus({ preventScroll: true });
    }
  };

  return {
    update(data) {
      const before = data.run === run ? current : null;
      [current, run] = [data.extra, data.run];
      if (JSON.stringify(before) !== JSON.stringify(current)) announce(reminder, "");
      widget.update(data);
      if (!before || current.stop === before.stop) return;
      while (player.levels.length > 1) player.leave();
      if (current.stop < before.stop) player.goTo(0);
      else if (player.index < current.stop) transport.play();
    },
    destroy: widget.destroy,
  };
}

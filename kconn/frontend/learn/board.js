/** The widget of `boards.board_view`: a picture to click, and the desk beside it. */
import { el, fillWindow, keyHelp } from "../core/dom.js";
import { CAMERA_HELP, CURSOR_HELP } from "../core/keyboard.js";
import { Presenter, TURNS } from "../core/presenter.js";
import { Stage, resolved } from "../core/stage.js";
import { Desk } from "./desk.js";

/**
 * @param {HTMLElement} root Where the widget goes.
 * @param {object} host Its link to Python.
 * @returns {{update: (data: object) => void, destroy: () => void}} The widget.
 */
export default function create(root, host) {
  const stage = new Stage("The graph. Arrow keys move, E picks an edge, and Enter clicks");
  const desk = new Desk(host, stage);
  const [title, about] = [el("h2.k-title"), el("div.k-about.k-muted")];
  const side = el("div.k-side", {}, title, desk.element, about);
  const frame = el("div.k-card.k-player.k-board", { tabindex: -1 }, stage.element, side);
  let [shown, places] = ["", ""];
  stage.view.parting = true;
  stage.listen();
  stage.listenToKeys();
  stage.tools.append(keyHelp([...CURSOR_HELP, ["Enter", "click it"], ...CAMERA_HELP]));
  const presenter = new Presenter(frame, (zoom) => {
    stage.view.zoom = zoom;
    stage.view.fit();
  });
  stage.foot.append(presenter.button);
  const stopListening = presenter.listen((key, event) => {
    const by = presenter.on && !presenter.inSlide && TURNS[key];
    if (by && !event.repeat) host.emit("clicker", by);
    return Boolean(by);
  });
  root.append(frame);
  const filling = fillWindow(frame);

  return {
    update(data) {
      filling.refresh();
      title.textContent = data.title;
      about.replaceChildren(...data.about.map((line) => el("p", {}, line)));
      desk.show(data.board);
      if (data.board.scene === shown) stage.view.render();
      else {
        const { drawing, picture, marks } = JSON.parse(data.board.scene);
        const refit = `${drawing.positions}` !== places;
        // After a wrong answer the next clicks come at once, so their targets stay still.
        const rigid = data.board.tone === "wrong";
        stage.view.move(drawing, { ...resolved(picture, marks), rigid }, { refit });
        [shown, places] = [data.board.scene, `${drawing.positions}`];
      }
      stage.explain([stage.view.picture]);
    },
    destroy() {
      stopListening();
      filling.stop();
      stage.view.destroy();
    },
  };
}

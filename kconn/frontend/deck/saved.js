// @ts-check
/** The widget of an exported deck: the show on the screen, and the handout on paper. */
import { button } from "../core/dom.js";
import { palette, useTheme } from "../core/theme.js";
import { handout } from "./handout.js";
import { Show } from "./show.js";

/**
 * @param {HTMLElement} root Where the widget goes.
 * @returns {{update: (data: any) => void}} The widget.
 */
export default function create(root) {
  /** @type {?Show} */
  let show = null;

  const start = (deck) => {
    const asked = Number(location.hash.slice(1)) - 1; // so that a reload keeps the slide
    show = new Show(root, deck, deck.slides[asked] ? asked : 0);
    show.turned = (number) => location.replace(`#${number + 1}`);
    show.bar.append(button("Print", () => print()));
    const { dark } = palette;
    useTheme(deck.palettes, false);
    root.append(handout(root, deck));
    useTheme(deck.palettes, dark);
  };

  return { update: (deck) => (show ? show.refresh() : start(deck)) };
}

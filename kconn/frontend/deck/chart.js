// @ts-check
/** "Add to deck" for the page's Plotly chart, which is kept as the picture that it is now. */
import { button } from "../core/dom.js";
import { page } from "../core/files.js";
import { palette } from "../core/theme.js";

const MARGIN = 48; // pixels

/** @returns {?string} The chart's layers as one SVG file, if it has been drawn. */
function chartMarkup() {
  const layers = [...document.querySelectorAll(".js-plotly-plot .main-svg")];
  if (!layers[0]?.querySelector(".subplot")) return null;
  const svg = /** @type {SVGElement} */ (layers[0].cloneNode(true));
  for (const layer of layers.slice(1)) svg.append(...layer.cloneNode(true).childNodes);
  for (const part of svg.querySelectorAll(".draglayer, .hoverlayer")) part.remove();
  // An image cannot use the page's font, so its texts get a common one, and room to be wider.
  for (const text of svg.querySelectorAll("text")) text.style.fontFamily = "Arial, sans-serif";
  svg.querySelector(".legend .scrollbox")?.removeAttribute("clip-path");
  const [width, height] = ["width", "height"].map((name) => Number(svg.getAttribute(name)));
  svg.setAttribute("viewBox", `${-MARGIN} 0 ${width + 2 * MARGIN} ${height}`);
  svg.setAttribute("width", `${width + 2 * MARGIN}`);
  svg.style.background = /** @type {any} */ (palette).paper;
  // What Plotly leaves to the page's style sheet.
  for (const path of svg.querySelectorAll("path.xgrid, path.ygrid, path.yerror"))
    path.setAttribute("fill", "none");
  return new XMLSerializer().serializeToString(svg);
}

/**
 * @param {HTMLElement} root Where the button goes.
 * @returns {{update: () => void}} The widget.
 */
export default function create(root) {
  let request = 0;
  const { pathname } = location; // a rerun may replace the button, so only leaving ends the wait
  const take = () => {
    cancelAnimationFrame(request);
    const svg = chartMarkup();
    if (svg) page.addToDeck?.({ type: "chart", svg });
    else if (location.pathname === pathname) request = requestAnimationFrame(take); // Plotly is still loading
  };
  const add = button("Add to deck", take);
  add.classList.add("k-outlined");
  add.style.minHeight = "2.5rem";
  root.append(add);
  return { update() {} };
}

/** The number of disjoint paths of every pair, as a square in which a cell can be picked. */
import { el } from "../core/dom.js";
import { clamp } from "../core/geometry.js";
import { FONT, mix, palette } from "../core/theme.js";

const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const SIDE = 720; // the canvas's own pixels
const MOST_NAMED = 20;

/**
 * @param {object} _data What `update` will be given too.
 * @param {(cell: number[]) => void} send Reports a pick as [row, column].
 * @returns {import("./parts.js").Part} The part.
 */
export function heatMap(_data, send) {
  const label = "Disjoint paths of every pair. The arrow keys pick a pair.";
  const canvas = el("canvas", { width: SIDE, height: SIDE, tabindex: 0, "aria-label": label });
  const [reading, scale] = [el("p.k-muted.k-reading"), el("div.k-scale.k-muted")];
  let map = null;

  const margin = () => (map.names.length <= MOST_NAMED ? SIDE / 9 : 0);
  const cellSize = () => (SIDE - margin()) / map.names.length;
  const valueAt = ([i, j]) => map.values[i * map.names.length + j];
  const cellAt = ({ offsetX, offsetY }) =>
    [offsetY, offsetX].map((at) => {
      const place = ((at * SIDE) / canvas.clientWidth - margin()) / cellSize();
      return clamp(Math.floor(place), 0, map.names.length - 1);
    });
  const tell = (cell) => {
    const [s, t] = cell.map((i) => map.names[i]);
    reading.textContent =
      s === t ? "Click a cell to see its pair." : `${s} to ${t}: ${valueAt(cell)}`;
  };
  const pick = (cell) => {
    if (cell[0] === cell[1]) return;
    map.selected = cell;
    paint();
    send(cell);
  };

  function paint() {
    const [pen, n, edge, size] = [canvas.getContext("2d"), map.names.length, margin(), cellSize()];
    const levels = [...new Set(map.values.filter((_, at) => at % (n + 1)))].sort((a, b) => a - b);
    // The weakest pairs are the darkest, as the weakest vertices are in the shading.
    const heat = new Map(levels.map((v, i) => [v, 1 - (0.78 * i) / (levels.length - 1 || 1)]));
    const colour = new Map(levels.map((v) => [v, mix(palette.paper, palette.red, heat.get(v))]));
    const gap = size > 12 ? 1.5 : -0.5;
    pen.clearRect(0, 0, SIDE, SIDE);
    pen.font = `${Math.min(size * 0.62, 26)}px ${FONT}`;
    [pen.textAlign, pen.textBaseline] = ["center", "middle"];
    map.values.forEach((value, at) => {
      if (at % (n + 1) === 0) return;
      const [x, y] = [edge + (at % n) * size, edge + Math.floor(at / n) * size];
      pen.fillStyle = colour.get(value);
      pen.fillRect(x, y, size - gap, size - gap);
      pen.fillStyle = heat.get(value) > 0.75 ? palette.paper : palette.ink;
      if (edge) pen.fillText(value, x + size / 2, y + size / 2);
    });
    pen.fillStyle = palette.muted;
    for (const [i, name] of edge ? map.names.entries() : []) {
      const [middle, short] = [edge + (i + 0.5) * size, [...name].slice(0, 6)];
      pen.fillText(short.join(""), edge / 2, middle, edge - 4);
      pen.fillText(short.slice(0, 3).join(""), middle, edge * 0.7, size - 2);
    }
    const half = Math.max(size / 2, 9);
    const [y, x] = map.selected.map((i) =>
      clamp(edge + (i + 0.5) * size, half + 2, SIDE - half - 2),
    );
    for (const [stroke, width] of [
      [palette.paper, 9],
      [palette.ink, 4],
    ]) {
      [pen.strokeStyle, pen.lineWidth] = [stroke, width];
      pen.strokeRect(x - half, y - half, 2 * half, 2 * half);
    }
    const named = levels.filter(
      (_, i) => i % Math.ceil(levels.length / 7) === 0 || i === levels.length - 1,
    );
    const swatch = (v) =>
      el("span", {}, el("i", { style: `background: ${colour.get(v)}` }), `${v}`);
    scale.replaceChildren("Paths", ...named.map(swatch));
    tell(map.selected);
  }

  canvas.addEventListener("pointermove", (event) => tell(cellAt(event)));
  canvas.addEventListener("pointerleave", () => tell(map.selected));
  canvas.addEventListener("click", (event) => pick(cellAt(event)));
  canvas.addEventListener("keydown", (event) => {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const moved = (by) => map.selected.map((i, axis) => i + by * move[axis]);
    const cell = moved(1)[0] === moved(1)[1] ? moved(2) : moved(1);
    if (cell.every((i) => i >= 0 && i < map.names.length)) pick(cell);
  });

  return {
    element: el("div.k-heat-map", {}, el("div", {}, canvas), scale, reading),
    update(data, settled) {
      const same = map?.names.length === data.names.length;
      map = { ...data, selected: settled || !same ? data.selected : map.selected };
      paint();
    },
  };
}

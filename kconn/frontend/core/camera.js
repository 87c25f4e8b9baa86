/** Where a drawing lies on the screen. */
import { bounds, clamp, spacing } from "./geometry.js";
import { textWidth } from "./labels.js";
import { huddle } from "./places.js";

const spacings = new WeakMap();

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @returns {number} How close its vertices are, in its own units.
 */
function spacingOf({ positions }) {
  if (!spacings.has(positions)) spacings.set(positions, spacing(positions));
  return spacings.get(positions);
}

/**
 * @param {import("./geometry.js").Drawing} drawing A drawing.
 * @returns {number[]} The place of an added vertex: clear of the graph, on its left.
 */
function hubPlace(drawing) {
  const [left, top, right, bottom] = bounds(drawing.positions);
  const gap = Math.max(right - left, bottom - top, 300) * 0.2;
  return [left - gap, top + (bottom - top) * 0.08];
}

export class Camera {
  /** A point p of the drawing is at p × scale + (x, y) on the screen. */
  constructor() {
    this.scale = 1;
    this.x = 0;
    this.y = 0;
    /** @type {?{area: number[], radius: number}} The last fit's room and vertex, in p's units. */
    this.home = null;
    /** @type {?number[]} A slide may name the part to frame: left, top, right and bottom. */
    this.part = null;
  }

  /** @param {{width: number, height: number}} room The screen, to be filled with any `part`. */
  framePart({ width, height }) {
    if (!this.part) return;
    const [left, top, right, bottom] = this.part;
    this.scale = Math.min(width / (right - left), height / (bottom - top));
    this.x = (width - this.scale * (left + right)) / 2;
    this.y = (height - this.scale * (top + bottom)) / 2;
  }

  /**
   * @param {number[]} point A point of the drawing.
   * @returns {number[]} Its place on the screen.
   */
  toScreen([x, y]) {
    return [x * this.scale + this.x, y * this.scale + this.y];
  }

  /**
   * @param {number[]} point A place on the screen.
   * @returns {number[]} The point of the drawing there.
   */
  toDrawing([x, y]) {
    return [(x - this.x) / this.scale, (y - this.y) / this.scale];
  }

  /**
   * @param {number} factor How much larger.
   * @param {number[]} point The place on the screen that stays still.
   * @param {number[]} limits The least scale and the greatest.
   */
  zoom(factor, [x, y], [least, most] = [1e-4, 1e3]) {
    const by = clamp(this.scale * factor, least, most) / this.scale;
    this.scale *= by;
    this.x = x - (x - this.x) * by;
    this.y = y - (y - this.y) * by;
  }

  /**
   * Frame a whole drawing.
   * @param {import("./geometry.js").Drawing} drawing The drawing.
   * @param {{width: number, height: number, zoom: number, hub?: boolean, bare?: boolean}} room The
   *   screen, and whether to keep room for an added vertex.
   */
  fit(drawing, { width, height, zoom, hub, bare }) {
    const points = hub ? [...drawing.positions, hubPlace(drawing)] : drawing.positions;
    const [left, top, right, bottom] = bounds(points);
    const longest = drawing.labels.reduce((most, label) => Math.max(most, label.length), 0);
    const names = longest > 4 ? textWidth("x".repeat(Math.min(longest, 16)), 7) : 0;
    const side = Math.max(names, (drawing.split ? 56 : 26) * zoom);
    const margin = bare
      ? 11
      : Math.min(width / 12, height / 10, 50 * zoom) + (drawing.counts ? 24 : 0);
    const across = (width - 2 * Math.max(margin, bare ? 0 : side)) / (right - left);
    const most = points.length < 2 ? 1 : (260 * zoom) / spacingOf(drawing);
    this.scale = Math.max(Math.min(across, (height - 2 * margin) / (bottom - top), most), 1e-6);
    this.x = width / 2 - (this.scale * (left + right)) / 2;
    this.y = height / 2 - (this.scale * (top + bottom)) / 2;
    const inset = [Math.max(margin, bare ? 0 : side), margin];
    const area = [inset, [width - inset[0], height - inset[1]]].flatMap((p) => this.toDrawing(p));
    const { radius } = this.frame(drawing, { width, height, zoom, bare });
    this.home = { area, radius: radius / this.scale };
    this.framePart({ width, height });
  }

  /**
   * @param {import("./geometry.js").Drawing} drawing A drawing.
   * @param {{width: number, height: number, zoom: number, hub?: boolean, bare?: boolean}} room The
   *   screen.
   * @returns {import("./compose.js").Frame} The drawing as this camera sees it.
   */
  frame(drawing, room) {
    const gap = spacingOf(drawing) * this.scale;
    const named = drawing.labels.some((label, v) => label.length > 4 && !drawing.counts?.[v]);
    const usual = (named ? 10 : 17) * room.zoom * clamp(room.height / 560, 0.85, 1.25);
    const most = Math.min(usual, Math.max(room.height / 12, 6)); // within a low pane's margin
    const least = clamp(34 / Math.sqrt(drawing.labels.length), 1.3, 6); // few vertices, however close
    const wanted = gap * (drawing.split ? 0.155 : drawing.map_box ? 0.2 : 0.3);
    const radius = room.bare ? clamp(gap * 0.12, 1, 9) : clamp(wanted, least, most);
    const points = drawing.positions.map((point) => this.toScreen(point));
    if (drawing.split) {
      points.forEach((point, v) => {
        point[0] += (v % 2 ? 1.8 : -1.8) * radius;
        point[1] += (v % 2 ? 0.65 : -0.65) * radius;
      });
    } else if (drawing.map_box) huddle(drawing.positions, points, radius);
    if (room.hub) points.push(this.toScreen(hubPlace(drawing)));
    return { ...room, points, radius, scale: this.scale };
  }
}

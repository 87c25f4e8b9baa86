/** Small builders for the page. Text always goes in as text, never as markup. */

const ICONS = {
  play: "M8 5l11 7-11 7z",
  pause: "M8 5v14M16 5v14",
  back: "M15 6l-6 6 6 6",
  next: "M9 6l6 6-6 6",
  first: "M17 6l-6 6 6 6M7 6v12",
  last: "M7 6l6 6-6 6M17 6v12",
  skip: "M5 6l6 6-6 6M13 6l6 6-6 6",
  swap: "M4 8h15M15 4l4 4-4 4M20 16H5M9 12l-4 4 4 4",
  beside: "M4 5h16v14H4zM14 5v14",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  search: "M16 16l5 5M4 11a7 7 0 1014 0 7 7 0 00-14 0",
  target: "M12 2v5M12 17v5M2 12h5M17 12h5M5 12a7 7 0 1014 0 7 7 0 00-14 0",
  download: "M12 4v11M7 11l5 5 5-5M5 20h14",
  present: "M3 5h18v11H3zM12 16v4M8 20h8",
  undo: "M9 5l-5 5 5 5M4 10h10a5 5 0 010 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 000 10h3",
  draw: "M4 20l1-5L16 4l4 4L9 19zM14 6l4 4",
  select: "M6 4l12 8-6 1.500L9 19z",
  erase: "M9 19l-5-5L14 4l6 6-9 9zM9 19h11M8 10l6 6",
  trash: "M5 7h14M9 7V4h6v3M7 7l1 13h8l1-13",
  link: "M10 14l4-4M11 7l2-2a4 4 0 016 6l-2 2M13 17l-2 2a4 4 0 01-6-6l2-2",
  help: "M9 9a3 3 0 114.500 2.600c-1 .600-1.500 1.200-1.500 2.400M12 18v.010",
  close: "M6 6l12 12M18 6L6 18",
  into: "M6 5v7a3 3 0 003 3h10M15 11l4 4-4 4",
  out: "M18 19v-7a3 3 0 00-3-3H5M9 5L5 9l4 4",
};

/**
 * Make an element.
 * @param {string} selector A tag and its classes, as in "div.stage.wide".
 * @param {object} attributes Attributes, and listeners as `onclick` and the like.
 * @param {...(Node|string|false|null|undefined)} children Its content; empty ones are skipped.
 * @returns {HTMLElement} The element.
 */
export function el(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  element.append(...children.filter(Boolean));
  return element;
}

/**
 * @param {string} name A key of ICONS.
 * @returns {HTMLElement} The icon, hidden from screen readers.
 */
export function icon(name) {
  const holder = el("span.k-icon", { "aria-hidden": "true" });
  holder.innerHTML = `<svg viewBox="0 0 24 24"><path d="${ICONS[name]}"/></svg>`;
  return holder;
}

/**
 * @param {string} label What it does.
 * @param {(event: Event) => void} onclick Does it.
 * @param {{icon?: string, key?: string, text?: boolean}} options With an icon, the label is only
 *   a tooltip unless `text` is set. `key` is its shortcut.
 * @returns {HTMLButtonElement} The button.
 */
export function button(label, onclick, options = {}) {
  const title = options.key ? `${label} (${options.key})` : label;
  return el(
    "button.k-button",
    { type: "button", title, "aria-label": label, onclick },
    options.icon && icon(options.icon),
    (options.text || !options.icon) && el("span.k-text", {}, label),
  );
}

/**
 * A button that opens a small panel. Escape or a click elsewhere closes it.
 * @param {string} label The button's label.
 * @param {object} options As for `button`.
 * @param {HTMLElement} panel The content.
 * @param {() => void} opened Called as it opens.
 * @returns {HTMLElement} The button and its panel.
 */
export function popup(label, options, panel, opened = () => {}) {
  const show = (open) => {
    panel.hidden = !open;
    opener.setAttribute("aria-expanded", open);
    document[open ? "addEventListener" : "removeEventListener"]("pointerdown", outside, true);
    if (!open) return;
    opened();
    panel.style.translate = "";
    // It hangs leftward and upward from its button, perhaps off the screen or out of its card.
    const { left, top } = panel.getBoundingClientRect();
    const ceiling = Math.max(holder.closest(".k-card")?.getBoundingClientRect().top ?? 0, 0);
    panel.style.translate = `${Math.max(8 - left, 0)}px ${Math.max(ceiling + 4 - top, 0)}px`;
  };
  const outside = (event) => holder.contains(event.target) || show(false);
  const opener = button(label, () => show(panel.hidden), options);
  const holder = el("div.k-popup", {}, opener, panel);
  holder.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || panel.hidden) return;
    event.stopPropagation();
    show(false);
    opener.focus();
  });
  panel.classList.add("k-popup-panel");
  panel.addEventListener("click", (event) => event.target.closest(".k-menu button") && show(false));
  show(false);
  return holder;
}

/**
 * @param {Array<[string, string]>} rows Each key or gesture, and what it does.
 * @returns {HTMLElement} A help button that lists them.
 */
export function keyHelp(rows) {
  const items = rows.flatMap(([keys, effect]) => [el("dt", {}, keys), el("dd", {}, effect)]);
  return popup("Keys and gestures", { icon: "help" }, el("dl.k-keys", {}, ...items));
}

/**
 * Keep an element's height, as the variable `--k-height`, at what is left of the window.
 * @param {HTMLElement} element The element.
 * @returns {{refresh: () => void, stop: () => void}} Measure now, and stop watching.
 */
export function fillWindow(element) {
  const refresh = () => {
    if (!element.isConnected) return;
    const scrolled = element.closest("[data-testid=stMain]")?.scrollTop ?? scrollY;
    const left = innerHeight - element.getBoundingClientRect().top - scrolled - 14;
    element.style.setProperty("--k-height", `${Math.floor(Math.max(left, 440))}px`);
  };
  // What lies above may grow or shrink without the window changing.
  const observer = new ResizeObserver(() => requestAnimationFrame(refresh));
  observer.observe(element.closest("[data-testid=stMainBlockContainer]") ?? document.body);
  addEventListener("resize", refresh);
  refresh();
  const stop = () => {
    observer.disconnect();
    removeEventListener("resize", refresh);
  };
  return { refresh, stop };
}

/**
 * @param {KeyboardEvent} event A key press.
 * @returns {boolean} Whether it belongs to a field, a menu or a dialog, not to a shortcut.
 */
export function isTyping(event) {
  const within = (selector) => Boolean(event.target.closest?.(selector));
  if (within("textarea, [role=dialog], [role=listbox], [role=menu], [aria-expanded=true]"))
    return true;
  if (event.key.startsWith("Page")) return false; // a clicker works wherever the focus was left
  if (within("[role=combobox]")) return !/^(Arrow(Left|Right)|Home|End)$/.test(event.key);
  if (within("[role=radiogroup], [role=slider]")) return !/^\w$/.test(event.key);
  return within("input:not([type=range], [type=checkbox]), select");
}

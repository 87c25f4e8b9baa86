/**
 * Hosts a widget inside Streamlit. `bridge.py` is the other half of this file.
 *
 * A widget module's default export is `create(root, host)`, which returns `{update, destroy}`.
 */
import { saveFile } from "./core/files.js";
import { useTheme } from "./core/theme.js";

const mounted = new WeakMap();
const newest = new WeakMap(); // each parent's latest message
const sheets = new Map();
const BULKY = 50_000; // characters; Streamlit sends a widget's state again with every rerun
const PATIENCE = 1000; // milliseconds; then an event that has had no answer is sent again
const hosts = new Set(); // those on the page, and those that left it with events unanswered

/** @returns {string|undefined} What tells the page on show from the others. */
const shownPage = () => document.querySelector("[class*=st-key-page-]")?.className;

/**
 * Load a stylesheet once.
 * @param {string} name Its path under this folder.
 * @returns {Promise<unknown>} Settles when it applies.
 */
function stylesheet(name) {
  if (!sheets.has(name)) {
    const link = document.createElement("link");
    link.rel = "stylesheet";
    link.href = new URL(name, import.meta.url).href;
    sheets.set(name, new Promise((resolve) => (link.onload = link.onerror = resolve)));
    document.head.append(link);
  }
  return sheets.get(name);
}

// After a choice by mouse, the toolbar gives the keyboard back, so that a widget's keys work.
addEventListener(
  "pointerup",
  (event) => {
    if (!event.target.closest?.("[role=option], .st-key-toolbar [role=radiogroup]")) return;
    setTimeout(
      () => document.activeElement.closest(".st-key-toolbar") && document.activeElement.blur(),
      60,
    );
  },
  true,
);

// On a phone the pages are listed in a drawer, which Streamlit leaves open over the chosen one.
addEventListener(
  "click",
  ({ target }) => {
    const drawer = target.closest?.("a[href]")?.closest("[data-testid=stSidebar]");
    setTimeout(() =>
      drawer?.querySelector("[data-testid=stSidebarCollapseButton] button")?.click(),
    );
  },
  true,
);

// An event names the page that is on show, so one sent while a link is being followed would call
// the visitor back. It waits for the new page, and is then repeated or relayed.
let leaving = { from: "", until: 0 };
for (const type of ["pointerdown", "click"]) {
  const hold = ({ target }) => {
    const link = target.closest?.("a[href]");
    if (link?.origin === location.origin && link.pathname !== location.pathname)
      leaving = { from: shownPage(), until: performance.now() + 3 * PATIENCE };
  };
  addEventListener(type, hold, true);
}

// An idle Streamlit with an event unanswered has lost it. A busy one would only be interrupted.
setInterval(() => {
  const state = document.querySelector("[data-test-script-state]")?.dataset.testScriptState;
  if (state === "running") return;
  const carrier = [...hosts].find((host) => host.root.isConnected);
  for (const host of hosts) {
    if (host.root.isConnected) host.repeat();
    else if (carrier) host.leave(carrier);
  }
}, PATIENCE / 4);

/** What a widget may ask of its surroundings. */
class Host {
  /**
   * A new instance, whose events Python counts from 1.
   * @param {HTMLElement} root The widget's element.
   */
  constructor(root) {
    this.online = true;
    this.root = root;
    this.instance = Math.random().toString(36).slice(2);
    this.key = "";
    this.session = "";
    this.events = [];
    this.count = 0;
    this.sent = 0; // when
    this.wait = PATIENCE;
    this.saved = "";
    this.send = null;
  }

  /**
   * Tell Python. Events arrive in order, and each exactly once.
   * @param {string} name The handler's name.
   * @param {unknown} payload Any JSON value.
   */
  emit(name, payload = null) {
    this.events.push([++this.count, name, payload]);
    this.flush();
  }

  /** @returns {boolean} Whether Python has heard every event. */
  get settled() {
    return this.events.length === 0;
  }

  /** Send every event that has not been acknowledged. */
  flush() {
    if (performance.now() < leaving.until && shownPage() === leaving.from) return;
    this.sent = performance.now(); // it also makes the outbox differ, or Streamlit would ignore it
    const { session, instance, events, sent } = this;
    this.send("outbox", { session, instance, events, sent });
  }

  /** Send again what is overdue, less often each time, in case the line is only slow. */
  repeat() {
    if (this.settled || performance.now() < this.sent + this.wait) return;
    this.wait = Math.min(2 * this.wait, 8 * PATIENCE);
    this.flush();
  }

  /** @param {Host} carrier A host that is still on the page, and takes over the last events. */
  leave(carrier) {
    const { key, instance, events } = this;
    if (!this.settled) carrier.emit("relay", { key, instance, events });
    hosts.delete(this);
  }

  /** @param {object} message What `bridge.mount` sent. */
  receive({ key, session, heard, download }) {
    const restarted = session !== this.session;
    Object.assign(this, { key, session });
    hosts.add(this);
    const done = this.events.filter(([number]) => number <= heard[this.instance]);
    this.events = this.events.slice(done.length);
    if (done.length || restarted) this.wait = PATIENCE;
    if (JSON.stringify(done).length > BULKY || (restarted && !this.settled)) this.flush();
    if (download && download.id !== this.saved) {
      this.saved = download.id;
      saveFile(
        download.name,
        Uint8Array.from(atob(download.base64), (c) => c.charCodeAt(0)),
      );
      this.emit("delivered");
    }
  }
}

/**
 * Streamlit calls this at the first mount, and again whenever the data or the theme changes.
 * @param {object} component Streamlit's arguments.
 * @param {HTMLElement} component.parentElement Where the widget goes.
 * @param {Uint8Array} component.data What `bridge.mount` sent, as JSON.
 * @param {(name: string, value: unknown) => void} component.setStateValue Reports to Python.
 * @returns {Promise<() => void>} What to do on unmounting.
 */
export default async function mount({ parentElement, data, setStateValue }) {
  const text = new TextDecoder().decode(data);
  const message = JSON.parse(text);
  const unmount = () => parentElement.isConnected || mounted.get(parentElement)?.widget.destroy?.();
  newest.set(parentElement, message);
  const [module] = await Promise.all([
    import(new URL(message.module, import.meta.url).href),
    ...message.styles.map(stylesheet),
  ]);
  if (newest.get(parentElement) !== message) return unmount; // overtaken while loading
  const paper = getComputedStyle(parentElement).getPropertyValue("--st-background-color");
  if (paper) useTheme(message.palettes, parseInt(paper.trim().slice(1, 3), 16) < 128);

  let slot = mounted.get(parentElement);
  if (slot?.module !== message.module) {
    slot?.widget.destroy?.();
    slot?.root.remove();
    const root = document.createElement("div");
    root.className = "kconn";
    // Streamlit has one-letter shortcuts of its own, such as r and c.
    for (const type of ["keydown", "keyup"])
      root.addEventListener(type, (e) => e.stopPropagation());
    parentElement.append(root);
    const host = new Host(root);
    host.send = setStateValue;
    slot = { module: message.module, root, host, widget: module.default(root, host) };
    mounted.set(parentElement, slot);
  }
  slot.host.send = setStateValue;
  if (text === slot.text && paper === slot.paper) return unmount;
  Object.assign(slot, { text, paper });
  slot.host.receive(message);
  slot.widget.update(message.data);
  return unmount;
}

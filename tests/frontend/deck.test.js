// @ts-check
import assert from "node:assert/strict";
import { test } from "node:test";
import { framesOf } from "../../kconn/frontend/deck/handout.js";
import { DeckStorage } from "../../kconn/frontend/deck/storage.js";

/**
 * @param {number} room How long an entry may be.
 * @returns {any} A browser's storage.
 */
function storage(room = 99) {
  const entries = new Map();
  return {
    get length() {
      return entries.size;
    },
    key: (i) => [...entries.keys()][i],
    getItem: (name) => entries.get(name) ?? null,
    removeItem: (name) => entries.delete(name),
    setItem(name, text) {
      if (text.length > room) throw new Error("full");
      entries.set(name, text);
    },
  };
}

const tab = (local, own = storage()) =>
  new DeckStorage(
    () => local,
    () => own,
  );
const texts = (local) =>
  tab(local)
    .read()
    .decks.map(([, text]) => text);

test("a deck that outgrows the storage says so, and costs no other its place", () => {
  const local = storage(5);
  const one = tab(local);
  assert.ok(one.write("a", "mine") && one.write("b", "short"));
  assert.equal(one.write("b", "far too long"), false);
  assert.deepEqual(texts(local), ["mine", "short"]);
  one.write("a", "mine");
  assert.deepEqual(texts(local), ["short", "mine"]);
});

test("two tabs that edit one deck lose neither's work", () => {
  const local = storage();
  const [one, two] = [tab(local), tab(local)];
  one.write("a", "first");
  two.read();
  one.write("a", "one's");
  two.write("a", "first");
  assert.deepEqual(texts(local), ["one's"]);
  two.write("a", "two's");
  assert.deepEqual(texts(local), ["one's", "two's"]);
});

test("a handout prints the step that finds a cut, and the last", () => {
  const marks = [{ role: "path" }, { role: "separator" }];
  const frames = (...steps) =>
    framesOf({ marks, steps: steps.map((marks) => ({ picture: { marks } })) });
  assert.deepEqual(frames([], [0, 1], [1], [1], [1], [1], [1], [1], [1]), [1, 3, 8]);
  assert.deepEqual(frames([0], []), [0, 1]);
});

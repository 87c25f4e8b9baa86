// @ts-check
import assert from "node:assert/strict";
import { test } from "node:test";

import { drawnLinks, inLanes } from "../../kconn/frontend/core/links.js";

// prettier-ignore
const drawing = { directed: false, edges: [[0, 1], [1, 2]], links: [3, 1] };
const lanesOf = (/** @type {string[]} */ ...roles) =>
  inLanes(
    drawing,
    roles.map((role) => ({ role, edges: [[1, 0]] })),
  ).map((mark) => mark.edges.map((edge) => edge[2]).join(""));

test("each parallel link is drawn", () => {
  assert.deepEqual(drawnLinks(drawing).map(String), ["0,1,0", "0,1,1", "0,1,2", "1,2"]);
});

test("paths take a lane each, and cancelling meets the last", () => {
  assert.deepEqual(lanesOf("path", "path", "augmenting", "cancelled"), ["0", "1", "2", "1"]);
});

test("a failure takes one link, and a piece all", () => {
  assert.deepEqual(lanesOf("failed", "piece"), ["0", "012"]);
});

test("a path takes a link that has not failed", () => {
  assert.deepEqual(lanesOf("path", "failed"), ["1", "0"]);
});

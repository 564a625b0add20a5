import assert from "node:assert/strict";
import { test } from "node:test";
import { formatConfidence, Pile } from "../js/inbox/pile.js";

const record = { name: "soup", tags: ["soup"], new: true, bookmarks: [7, 5, 9, 2], reason: "" };

test("a range is unticked in either direction, or to the end", () => {
  const pile = new Pile(record);
  pile.tick(2, 1, false);
  assert.deepEqual(pile.ticked, [7, 2]);
  pile.tick(1, 1, true);
  pile.tick(3, Infinity, false);
  assert.deepEqual(pile.strays, [9, 2]);
});

test("a pile that is fetched again keeps its typed name, and the strays that are still in it", () => {
  const earlier = new Pile(record);
  earlier.tick(2, 3, false);
  earlier.name = "broth";
  const pile = new Pile({ ...record, bookmarks: [1, 2, 7] }, earlier);
  assert.deepEqual([pile.name, pile.ticked, pile.strays], ["broth", [1, 7], [2]]);
});

test("a confidence is never shown as a certainty", () => {
  assert.deepEqual([0.001, 0.546, 0.999].map(formatConfidence), ["1%", "55%", "99%"]);
});

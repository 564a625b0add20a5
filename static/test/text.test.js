import assert from "node:assert/strict";
import { test } from "node:test";
import { addressOf } from "../js/ui/address.js";
import { bookmarkCount, hostOf, splitTags, titleOf } from "../js/ui/text.js";

test("counts have separators and the right plural", () => {
  assert.deepEqual([0, 1, 12345].map(bookmarkCount), ["0 bookmarks", "1 bookmark", "12,345 bookmarks"]);
});

test("a blank title gives way to the URL", () => {
  assert.equal(titleOf({ title: " Go ", url: "https://example.com/" }), "Go");
  assert.equal(titleOf({ title: " ", url: "https://example.com/" }), "https://example.com/");
});

test("a link is labelled by its host, or by its scheme if it has none", () => {
  assert.equal(hostOf("https://www.example.com:8443/a?b"), "example.com");
  assert.equal(hostOf("obsidian://open?vault=notes"), "obsidian");
  assert.equal(hostOf("file:///notes.txt"), "file");
  assert.equal(hostOf("no address"), "no address");
});

test("typed tags are split at commas alone", () => {
  assert.deepEqual(splitTags(" go, web design ,, "), ["go", "web design"]);
});

test("a diagram's address has its id", () => {
  assert.equal(addressOf(7), "/?diagram=7");
  assert.equal(addressOf(), "/");
});

import "./browser-globals.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { movesBetween } from "../js/view/morph.js";

const curve = (id, label, cx) => ({ id, label, ellipse: { cx, cy: 0, rx: 50, ry: 50, angle: 0 }, label_at: [cx, -50] });

test("only a curve that has changed moves, also in a share, whose ids are positions", () => {
  const before = [curve(1, "a", 0), curve(2, "b", 60), curve(3, "c", 120)];
  const moves = movesBetween(before, [curve(1, "b", 60), curve(2, "c", 130)]);
  assert.deepEqual(moves, [{ from: before[2], to: curve(2, "c", 130) }]);
});

test("a relabelled curve stays where it is", () => {
  assert.deepEqual(movesBetween([curve(1, "a", 0)], [curve(1, "z", 0)]), []);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  boxAround,
  boxAt,
  carry,
  extremesOf,
  frameOf,
  fromFrame,
  isClearOf,
  reframe,
  shapePath,
  toFrame,
} from "../js/view/shape.js";
import { assertNear } from "./near.js";

const upright = { cx: 10, cy: 20, rx: 4, ry: 2, angle: 90 };
const triangle = {
  points: [
    [0, 0],
    [4, 0],
    [0, 2],
  ],
};

test("a frame's coordinates follow its rotation", () => {
  assertNear(fromFrame(upright, { x: 4, y: 1 }), { x: 9, y: 24 });
  assertNear(toFrame(upright, { x: 9, y: 24 }), { x: 4, y: 1 });
});

test("the box of a rotated ellipse is tight", () => {
  assertNear(boxAround(extremesOf({ ellipse: upright })), { left: 8, top: 16, right: 12, bottom: 24 });
  const slanted = { cx: 0, cy: 0, rx: 7, ry: 1, angle: 45 };
  assertNear(boxAround(extremesOf({ ellipse: slanted })), { left: -5, top: -5, right: 5, bottom: 5 });
});

test("a polygon's frame is its box", () => {
  assert.deepEqual(frameOf(triangle), { cx: 2, cy: 1, rx: 2, ry: 1, angle: 0 });
});

test("shapes and points are moved, scaled and turned with their frame", () => {
  assertNear(reframe(triangle, upright), {
    points: [
      [12, 16],
      [12, 24],
      [8, 16],
    ],
  });
  assertNear(carry({ x: 3, y: 1 }, frameOf(triangle), upright), { x: 10, y: 22 });
  assert.deepEqual(reframe({ ellipse: frameOf(triangle) }, upright), { ellipse: upright });
});

test("paths are closed, and an ellipse has four arcs", () => {
  assert.equal(shapePath(triangle), "M0,0L4,0L0,2Z");
  assert.equal(
    shapePath({ ellipse: { ...upright, angle: 0 } }),
    "M6,20A4,2 0 0 1 10,18A4,2 0 0 1 14,20A4,2 0 0 1 10,22A4,2 0 0 1 6,20Z",
  );
});

test("boxes that only touch are clear of each other", () => {
  const box = boxAt({ x: 0, y: 0 }, 4, 2);
  assert.deepEqual(box, { left: -2, top: -1, right: 2, bottom: 1 });
  assert.equal(isClearOf(box, [boxAt({ x: 3, y: 0 }, 2), boxAt({ x: 0, y: 2 }, 2)]), true);
  assert.equal(isClearOf(box, [boxAt({ x: 3, y: 0 }, 2), boxAt({ x: 2.9, y: 0 }, 2)]), false);
});

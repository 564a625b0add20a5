import assert from "node:assert/strict";
import { test } from "node:test";
import "./browser-globals.js";
import { between, labelSpots, sampleOutline } from "../js/view/outline.js";
import { assertNear } from "./near.js";

const square = [
  [0, 0],
  [8, 0],
  [8, 8],
  [0, 8],
];
const circle = (cx, radius, angle = 0) => ({ ellipse: { cx, cy: 0, rx: radius, ry: radius, angle } });

test("a polygon is sampled evenly, in the same direction however it was drawn", () => {
  const samples = sampleOutline({ points: square });
  assert.equal(samples.length, 128);
  assertNear(
    [samples[1], samples[32], samples[80]],
    [
      { x: 0.25, y: 0 },
      { x: 8, y: 0 },
      { x: 4, y: 8 },
    ],
  );
  assertNear(sampleOutline({ points: [square[0], ...square.slice(1).reverse()] }), samples);
});

test("halfway between two circles is a circle, even if one is turned round", () => {
  const { points } = between(circle(0, 2), circle(10, 4, 180))(0.5);
  assertNear(
    points.map(([x, y]) => Math.hypot(x - 5, y)),
    Array(128).fill(3),
  );
});

test("a label's spots begin with the server's, and then the nearest", () => {
  const spots = labelSpots({ ...circle(0, 10), label_at: [0, -11] });
  assertNear(
    [spots[0], spots[1], spots.at(-1)],
    [
      { x: 0, y: -11 },
      { x: 0, y: -10 },
      { x: 0, y: 10 },
    ],
  );
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { captionSpots } from "../js/view/caption-spots.js";

test("a caption tries the count's sides, and then the gaps between rows from the nearest outwards", () => {
  const icons = [0, 40, 40.2, 80, 120].map((y, x) => ({ x, y }));
  const heights = captionSpots({ x: 5, y: 70 }, 18, icons).map(({ y }) => y);
  assert.deepEqual(heights, [88, 52, 60, 100, 20]);
});

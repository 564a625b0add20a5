import assert from "node:assert/strict";
import { test } from "node:test";
import "./browser-globals.js";
import { Camera } from "../js/view/camera.js";
import { assertNear } from "./near.js";

const newCamera = (width = 1000, height = 800) =>
  new Camera({ getBoundingClientRect: () => ({ left: 100, top: 50, width, height }) });
const viewOf = ({ x, y, zoom }) => [x, y, zoom];

test("points convert between the diagram and the window", () => {
  const camera = Object.assign(newCamera(), { x: 10, y: 20, zoom: 2 });
  assert.deepEqual(camera.toWindow({ x: 5, y: 7 }), { x: 120, y: 84 });
  assert.deepEqual(camera.toWorld({ x: 120, y: 84 }), { x: 5, y: 7 });
});

test("zooming keeps the anchor, or else the middle, in place", () => {
  const [anchored, centred] = [newCamera(), newCamera()];
  anchored.zoomBy(3, { x: 300, y: 150 });
  assertNear(viewOf(anchored), [-400, -200, 3]);
  centred.zoomBy(2);
  assertNear(viewOf(centred), [-500, -400, 2]);
});

test("zoom has limits", () => {
  const camera = newCamera();
  camera.zoomBy(1e6);
  assert.equal(camera.zoom, 40);
  camera.zoomBy(1e-6);
  assert.equal(camera.zoom, 0.02);
});

test("fitting centres a box with a margin, which is smaller on a small canvas", () => {
  const [wide, narrow] = [newCamera(), newCamera(200)];
  wide.fit({ left: 0, top: 0, right: 1712, bottom: 400 }, false);
  assertNear(viewOf(wide), [72, 300, 0.5]);
  narrow.fit({ left: 0, top: 0, right: 304, bottom: 400 }, false);
  assertNear(viewOf(narrow), [24, 300, 0.5]);
});

test("fitting does not blow up a small diagram, and centres an empty one", () => {
  const camera = newCamera();
  camera.fit({ left: 0, top: 0, right: 10, bottom: 10 }, false);
  assertNear(viewOf(camera), [492, 392, 1.6]);
  camera.fit(null, false);
  assertNear(viewOf(camera), [500, 400, 1]);
});

test("listeners hear of each pan", () => {
  const camera = newCamera();
  const heard = [];
  camera.onChange(() => heard.push(viewOf(camera)));
  camera.panBy(3, 4);
  camera.panBy(-1, 1);
  assert.deepEqual(heard, [
    [3, 4, 1],
    [2, 5, 1],
  ]);
});

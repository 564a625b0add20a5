/** Pan and zoom by wheel, Space or middle-button drag, and two fingers. */

import { closest, find, isTyping } from "../ui/dom.js";
import { cancelGesture, pointerOf, track, wheelPixels } from "./gesture.js";
import { distance } from "./shape.js";

/** @import {Point} from "../types.js" */
/** @import {Camera} from "./camera.js" */
/** @import {Drag} from "./gesture.js" */

/** A pinch sends many small deltas and a mouse wheel a few large ones; the cap makes both feel alike. */
const ZOOM_PER_PIXEL = 0.01;
const MAX_ZOOM_PIXELS = 24;
const MIDDLE_BUTTON = 1;

/**
 * @param {Camera} camera
 * @param {Point} start
 * @returns {Drag}
 */
export function panning(camera, start) {
  const { x, y } = camera;
  return {
    move: (pointer) => camera.panBy(x + pointer.x - start.x - camera.x, y + pointer.y - start.y - camera.y),
    end() {},
    cancel() {},
  };
}

/** @param {Camera} camera */
export function enableNavigation(camera) {
  enablePanAndZoom(camera);
  showZoomLevel(camera);
}

/**
 * Presses that navigate are stopped on their way in, so the canvas's other listeners never see them.
 * @param {Camera} camera
 */
export function enablePanAndZoom(camera) {
  enableWheel(camera);
  enableDragging(camera);
  enablePinch(camera);
}

/**
 * The text is changed in place, since a new node at each frame would have the whole page's styles checked again.
 * @param {Camera} camera
 */
function showZoomLevel(camera) {
  const text = new Text("100%");
  const box = document.createElement("span");
  box.append(text);
  find("#zoom-level").replaceChildren(box);
  camera.onChange(() => {
    const level = `${Math.round(camera.zoom * 100)}%`;
    if (text.data !== level) text.data = level;
  });
}

/** @param {Camera} camera */
function enableWheel(camera) {
  camera.canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const { x, y } = wheelPixels(event);
      if (event.ctrlKey || event.metaKey) {
        const pixels = Math.max(-MAX_ZOOM_PIXELS, Math.min(y, MAX_ZOOM_PIXELS));
        camera.zoomBy(Math.exp(-pixels * ZOOM_PER_PIXEL), pointerOf(event));
      } else if (event.shiftKey && x === 0) camera.panBy(-y, 0);
      else camera.panBy(-x, -y);
    },
    { passive: false },
  );
}

/** @param {Camera} camera */
function enableDragging(camera) {
  const { canvas } = camera;
  addEventListener("keydown", (event) => {
    if (event.key !== " " || isTyping(event) || closest(event.target, "dialog, form")) return;
    // A button or row keeps the focus after a click, but with the mouse on the canvas Space is meant to pan.
    if (closest(event.target, "button, input") && !canvas.matches(":hover")) return;
    event.preventDefault();
    canvas.classList.add("pannable");
  });
  addEventListener("keyup", (event) => event.key === " " && canvas.classList.remove("pannable"));
  addEventListener("blur", () => canvas.classList.remove("pannable"));
  canvas.addEventListener(
    "pointerdown",
    (event) => {
      if (event.button !== MIDDLE_BUTTON && !canvas.classList.contains("pannable")) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      track(event, { drag: () => panning(camera, pointerOf(event)) });
    },
    { capture: true },
  );
}

/**
 * From the second finger's landing until the last one lifts, fingers only move the camera.
 * @param {Camera} camera
 */
function enablePinch(camera) {
  /** @type {Map<number, Point>} */
  const fingers = new Map();
  let isPinching = false;
  const measure = () => {
    const [a, b = a] = fingers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.max(1, distance(a, b)) };
  };
  camera.canvas.addEventListener(
    "pointerdown",
    (event) => {
      if (event.pointerType !== "touch") return;
      if (event.isPrimary) fingers.clear();
      fingers.set(event.pointerId, pointerOf(event));
      isPinching = !event.isPrimary;
      if (!isPinching) return;
      event.stopImmediatePropagation();
      cancelGesture();
    },
    { capture: true },
  );
  addEventListener("pointermove", (event) => {
    if (!fingers.has(event.pointerId)) return;
    const before = isPinching ? measure() : null;
    fingers.set(event.pointerId, pointerOf(event));
    if (!before) return;
    const after = measure();
    camera.panBy(after.x - before.x, after.y - before.y);
    camera.zoomBy(after.spread / before.spread, after);
  });
  addEventListener("pointerup", (event) => fingers.delete(event.pointerId));
  addEventListener("pointercancel", (event) => fingers.delete(event.pointerId));
}

/** The frame and handles round the selected curve. */

import { selectedCurve, watch } from "../state/state.js";
import { find, findAs, moveTo } from "../ui/dom.js";
import { isGestureActive } from "../view/gesture.js";
import { boxAt, frameOf, fromFrame, ringPath } from "../view/shape.js";
import { currentDraft, onDraft } from "./draft.js";

/** @import {Ellipse, Point} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

/** Pixels from the frame to the rotation handle: clear of a label on the outline, and of a finger on its neighbour. */
const ROTATOR_DISTANCE = 32;
/** The room that labels leave for a handle, in pixels. */
const HANDLE_ROOM = matchMedia("(pointer: coarse)").matches ? 24 : 16;
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const RESIZE_CURSORS = ["ew-resize", "nwse-resize", "ns-resize", "nesw-resize"];

/**
 * The side of the frame that a handle is on, as -1, 0 or 1 along each axis.
 * @param {HTMLElement | SVGElement} handle
 */
export function sideOf(handle) {
  return { x: Number(handle.dataset.x), y: Number(handle.dataset.y) };
}

/** @param {Scene} scene */
export function enableHandles(scene) {
  const { camera } = scene;
  const layer = find("#handles");
  const outline = findAs("#frame", SVGPathElement);
  const rotator = find(".rotate", layer);
  const handles = /** @type {HTMLElement[]} */ ([...layer.querySelectorAll(".resize")]);

  /** @type {(frame: Ellipse, side: Point) => Point} */
  const pointAt = (frame, { x, y }) => fromFrame(frame, { x: x * frame.rx, y: y * frame.ry });
  const rotatorSpot = (/** @type {Ellipse} */ frame) =>
    camera.scale(pointAt(frame, { x: 0, y: -1 - ROTATOR_DISTANCE / camera.zoom / frame.ry }));

  function place() {
    const curve = selectedCurve();
    layer.hidden = !curve;
    if (!curve) return outline.removeAttribute("d");
    const draft = currentDraft();
    const frame = draft?.curve?.id === curve.id ? draft.frame : frameOf(curve);
    outline.setAttribute("d", ringPath(CORNERS.map(([x, y]) => pointAt(frame, { x, y })).map(({ x, y }) => [x, y])));
    moveTo(rotator, rotatorSpot(frame));
    for (const handle of handles) {
      const { x, y } = sideOf(handle);
      moveTo(handle, camera.scale(pointAt(frame, { x, y })));
      const eighths = Math.round(Math.atan2(y, x) / (Math.PI / 4) + frame.angle / 45);
      handle.style.cursor = RESIZE_CURSORS.at(eighths % RESIZE_CURSORS.length) ?? "";
    }
  }

  scene.labels.handles = () => {
    const curve = selectedCurve();
    if (!curve) return [];
    const frame = frameOf(curve);
    const spots = [rotatorSpot(frame), ...handles.map((handle) => camera.scale(pointAt(frame, sideOf(handle))))];
    return spots.map((spot) => boxAt(spot, HANDLE_ROOM));
  };
  // A label that is being dragged stays under the pointer, and makes way once it is let go.
  watch(["curveId"], () => isGestureActive() || scene.labels.place());
  watch(["diagram", "curveId"], place);
  onDraft(place);
  camera.onChange(place);
}

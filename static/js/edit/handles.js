/** The frame and handles round the selected curve. */

import { selectedCurve, watch } from "../state/state.js";
import { find, findAs, moveTo } from "../ui/dom.js";
import { boxAt, frameOf, fromFrame, overlaps, ringPath } from "../view/shape.js";
import { currentDraft, onDraft } from "./draft.js";

/** @import {Scene} from "../view/scene.js" */

/** Pixels from the frame to the rotation handle: clear of a label on the outline, and of a finger on its neighbour. */
const ROTATOR_DISTANCE = 32;
const HANDLE_SIZE = 12;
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

  function place() {
    const curve = selectedCurve();
    layer.hidden = !curve;
    if (!curve) return outline.removeAttribute("d");
    const draft = currentDraft();
    const frame = draft?.curve?.id === curve.id ? draft.frame : frameOf(curve);
    const at = (/** @type {number} */ x, /** @type {number} */ y) =>
      fromFrame(frame, { x: x * frame.rx, y: y * frame.ry });

    outline.setAttribute("d", ringPath(CORNERS.map(([x, y]) => at(x, y)).map(({ x, y }) => [x, y])));
    moveTo(rotator, camera.scale(at(0, -1 - ROTATOR_DISTANCE / camera.zoom / frame.ry)));
    for (const handle of handles) {
      const { x, y } = sideOf(handle);
      const spot = camera.scale(at(x, y));
      moveTo(handle, spot);
      // A label is there to be grabbed, so a handle in the middle of a side gives way to it.
      handle.hidden = x * y === 0 && scene.labels.boxes.some((box) => overlaps(box, boxAt(spot, HANDLE_SIZE)));
      const eighths = Math.round(Math.atan2(y, x) / (Math.PI / 4) + frame.angle / 45);
      handle.style.cursor = RESIZE_CURSORS.at(eighths % RESIZE_CURSORS.length) ?? "";
    }
  }

  watch(["diagram", "curveId"], place);
  onDraft(place);
  camera.onChange(place);
}

import { addCurve } from "../edit/curves.js";
import { Draft } from "../edit/draft.js";
import { DEGREE, distance } from "../view/shape.js";

/** @import {Drag, Pointer} from "../view/gesture.js" */
/** @import {Scene} from "../view/scene.js" */

/** The other axis as a share of the dragged one: at first, at its limits, and per pixel of the wheel. */
export const START_RATIO = 0.7;
const MIN_RATIO = 0.08;
const MAX_RATIO = 4;
const RATIO_PER_PIXEL = 0.001;
/** In pixels. A shorter drag is a slip, not a curve. */
const MIN_LENGTH = 16;

/**
 * Draws an ellipse. The drag is one axis, and the wheel sets the other.
 * @param {Scene} scene
 * @param {Pointer} start
 * @returns {Drag}
 */
export function drawing(scene, start) {
  const { camera } = scene;
  const from = camera.toWorld(start);
  const draft = new Draft(scene, null);
  let ratio = START_RATIO;
  return {
    cursor: "draw",
    move(pointer) {
      const to = camera.toWorld(pointer);
      const rx = Math.max(distance(from, to), 1 / camera.zoom) / 2;
      const angle = Math.atan2(to.y - from.y, to.x - from.x) / DEGREE;
      // Half a turn gives the same ellipse, and keeps its rotation handle on top.
      const upright = angle - 180 * Math.round(angle / 180);
      draft.reframe(
        { cx: (from.x + to.x) / 2, cy: (from.y + to.y) / 2, rx, ry: pointer.shift ? rx : rx * ratio, angle: upright },
        matchMedia("(pointer: coarse)").matches
          ? "Afterwards, tap its label and drag a handle to change the width"
          : "Scroll to change the width · Shift for a circle · Esc cancels",
      );
    },
    wheel(pixels) {
      ratio = Math.max(MIN_RATIO, Math.min(ratio * Math.exp(-pixels * RATIO_PER_PIXEL), MAX_RATIO));
    },
    end(pointer) {
      this.move(pointer);
      if (2 * draft.frame.rx * camera.zoom < MIN_LENGTH) draft.end();
      else addCurve(draft);
    },
    cancel: () => draft.end(),
  };
}

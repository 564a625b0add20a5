import { pick, picks } from "../state/selection.js";
import { asPicked, state } from "../state/state.js";
import { findAs } from "../ui/dom.js";
import { boxAround, boxAt, overlaps } from "../view/shape.js";

/** @import {Drag, Pointer} from "../view/gesture.js" */
/** @import {Scene} from "../view/scene.js" */

const outline = findAs("#marquee", SVGPathElement);

/**
 * Selects the dots in a dragged box; with Shift, as well as those already selected.
 * @param {Scene} scene
 * @param {Pointer} start
 * @returns {Drag}
 */
export function boxing(scene, start) {
  const from = scene.camera.toWorld(start);
  const before = picks();
  return {
    cursor: "draw",
    move(pointer) {
      const box = boxAround([from, scene.camera.toWorld(pointer)]);
      outline.setAttribute("d", `M${box.left},${box.top}H${box.right}V${box.bottom}H${box.left}Z`);
      const inside = state.diagram?.items.filter((item) => overlaps(box, boxAt(item, 0))) ?? [];
      pick([...(start.shift ? before : []), ...inside.map(asPicked)]);
    },
    end: () => outline.removeAttribute("d"),
    cancel() {
      outline.removeAttribute("d");
      pick(before);
    },
  };
}

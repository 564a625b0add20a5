import { pick, picks } from "../state/selection.js";
import { asPicked, state } from "../state/state.js";
import { findAs } from "../ui/dom.js";
import { boxAround, boxAt, overlaps, ringPath } from "../view/shape.js";

/** @import {Point} from "../types.js" */
/** @import {Drag, Pointer} from "../view/gesture.js" */
/** @import {Scene} from "../view/scene.js" */

/** Corners closer than this many pixels add work but no shape. */
const MIN_STEP = 4;

const outline = findAs("#marquee", SVGPathElement);

/**
 * By the winding number, so that going round a dot twice still catches it.
 * @param {Point[]} ring
 * @param {Point} point
 */
function surrounds(ring, { x, y }) {
  let winding = 0;
  let from = ring[ring.length - 1];
  for (const to of ring) {
    const crosses = from.y <= y !== to.y <= y;
    if (crosses && x < from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x)) winding += Math.sign(to.y - from.y);
    from = to;
  }
  return winding !== 0;
}

/**
 * Selects the dots inside a free-hand loop; with Shift, as well as those already selected.
 * @param {Scene} scene
 * @param {Pointer} start
 * @returns {Drag}
 */
export function lassoing({ camera }, start) {
  const ring = [camera.toWorld(start)];
  const before = picks();
  return {
    cursor: "draw",
    move(pointer) {
      const [last, next] = [ring[ring.length - 1], camera.toWorld(pointer)];
      if (Math.hypot(next.x - last.x, next.y - last.y) * camera.zoom < MIN_STEP) return;
      ring.push(next);
      outline.setAttribute("d", ringPath(ring.map(({ x, y }) => [x, y])));
      const box = boxAround(ring);
      const caught = state.diagram?.items.filter((item) => overlaps(box, boxAt(item, 0)) && surrounds(ring, item));
      pick([...(start.shift ? before : []), ...(caught ?? []).map(asPicked)]);
    },
    end: () => outline.removeAttribute("d"),
    cancel() {
      outline.removeAttribute("d");
      pick(before);
    },
  };
}

import { listPicks, pick, picks } from "../state/selection.js";
import { asPicked, state } from "../state/state.js";
import { findAs } from "../ui/dom.js";
import { boxAround, boxAt, distance, overlaps, ringPath, surrounds } from "../view/shape.js";

/** @import {Drag, Pointer} from "../view/gesture.js" */
/** @import {Scene} from "../view/scene.js" */

/** Corners closer than this many pixels add work but no shape. */
const MIN_STEP = 4;

/** A drag up to this many times as long as the straight way is a diagonal. Two sides of a square make 1.41. */
const MAX_DETOUR = 1.25;

const outline = findAs("#marquee", SVGPathElement);

/**
 * Selects the dots inside a free-hand loop, or inside the box whose diagonal is dragged; with Shift, as well as those
 * already selected. During a search it takes only the matches, and during a review only the ghosts.
 * @param {Scene} scene
 * @param {Pointer} start
 * @returns {Drag}
 */
export function lassoing({ camera, dots, ghosts }, start) {
  const first = camera.toWorld(start);
  const path = [first];
  const before = picks();
  const shown = state.suggested?.curve ? ghosts.items : dots.items;
  const items = shown.filter(({ id }) => !state.listedQuery || dots.isMarked("found", id));
  let length = 0;
  return {
    cursor: "draw",
    move(pointer) {
      const next = camera.toWorld(pointer);
      const step = distance(path[path.length - 1], next);
      if (step * camera.zoom < MIN_STEP) return;
      path.push(next);
      length += step;
      const isBox = length <= MAX_DETOUR * distance(first, next);
      const ring = isBox ? [first, { x: next.x, y: first.y }, next, { x: first.x, y: next.y }] : path;
      outline.setAttribute("d", ringPath(ring.map(({ x, y }) => [x, y])));
      const box = boxAround(ring);
      const caught = items.filter((item) => overlaps(box, boxAt(item, 0)) && surrounds(ring, item));
      pick([...(start.shift ? before : []), ...caught.map(asPicked)]);
    },
    end() {
      outline.removeAttribute("d");
      listPicks();
    },
    cancel() {
      outline.removeAttribute("d");
      pick(before);
    },
  };
}

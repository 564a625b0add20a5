/** A finger pans wherever it starts. It moves a thing only if that is selected already, or after holding it. */

import { canEdit } from "../membership.js";
import { state, update } from "../state/state.js";
import { withStorage } from "../ui/storage.js";
import { toast } from "../ui/toast.js";

/** @import {Drag, Press} from "../view/gesture.js" */

const TAUGHT_KEY = "eulermark-hold-taught";

/**
 * A press on a thing that can be moved. For a viewer it cannot, so any drag is a swipe.
 * @param {Press & {drag: () => Drag}} press what a mouse would do with the thing
 * @param {{name: string, isSelected: boolean}} thing
 * @param {() => Drag | null} swipe what a drag does that may not move it
 * @param {boolean} isTouch
 * @returns {Press}
 */
export function movable(press, { name, isSelected }, swipe, isTouch) {
  if (!canEdit) return { ...press, drag: swipe };
  if (!isTouch) return press;
  const heldDrag = () => keepingSelection(press.drag);
  const pan = () => {
    const drag = swipe();
    return drag && { ...drag, end: teachHolding };
  };
  return { ...press, drag: isSelected ? press.drag : pan, heldDrag, advice: `Drag to move ${name}` };
}

/**
 * A drag that is cancelled, as by the late second finger of a pinch, puts the selection back as it was.
 * @param {() => Drag} begin
 * @returns {Drag}
 */
export function keepingSelection(begin) {
  const { curveId, picked } = state;
  const drag = begin();
  return {
    ...drag,
    cancel() {
      drag.cancel();
      update({ curveId, picked });
    },
  };
}

/** The first swipe from a dot or a curve may have been meant to move it. */
function teachHolding() {
  withStorage((storage) => {
    if (storage.getItem(TAUGHT_KEY)) return;
    storage.setItem(TAUGHT_KEY, "yes");
    toast("One finger pans. To move something, hold it or tap it first.");
  });
}

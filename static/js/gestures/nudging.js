/** The arrow keys move the selected curve. However long a key is held, that is one step to undo. */

import { saveDraft } from "../edit/curves.js";
import { Draft } from "../edit/draft.js";
import { selectedCurve } from "../state/state.js";
import { closest, isTyping } from "../ui/dom.js";

/** @import {Scene} from "../view/scene.js" */

/** Pixels per press, without and with Shift. */
const STEP = 2;
const LONG_STEP = 20;
/** With no curve selected, the arrows pan by this many pixels. */
const PAN_STEP = 48;

/** @type {Record<string, number[] | undefined>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Scene} scene */
export function enableNudging(scene) {
  /** @type {Draft | null} */
  let draft = null;

  function save() {
    if (draft?.isCurrent) saveDraft(draft);
    draft = null;
  }

  addEventListener("keydown", (event) => {
    if (event.key === "Escape") draft?.end();
    const [x, y] = DIRECTIONS[event.key] ?? [0, 0];
    if ((!x && !y) || event.altKey || event.metaKey || isTyping(event) || closest(event.target, "dialog, aside"))
      return;
    event.preventDefault();
    const curve = selectedCurve();
    if (!curve) return scene.camera.panBy(-x * PAN_STEP, -y * PAN_STEP);
    if (!draft?.isCurrent) draft = new Draft(scene, curve);
    const { frame } = draft;
    const step = (event.shiftKey ? LONG_STEP : STEP) / scene.camera.zoom;
    draft.reframe({ ...frame, cx: frame.cx + x * step, cy: frame.cy + y * step }, "");
  });
  addEventListener("keyup", (event) => DIRECTIONS[event.key] && save());
  addEventListener("blur", save);
}

/** Offers to tag the bookmarks inside a curve, because drawing or moving a curve never tags them by itself. */

import { announce } from "../state/history.js";
import { state, watch } from "../state/state.js";
import { find, findAs } from "../ui/dom.js";
import { chip, formatCount } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { currentDraft, onDraft } from "./draft.js";

/** @import {Curve, Diagram, Enclosed} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

/** @param {number} count */
function tagThese(count) {
  return count === 1 ? "Tag this one" : `Tag these ${formatCount(count)}`;
}

/**
 * Fills in a checkbox for the parked dots, ticked, and one for the others, not ticked. Ticked dots are ringed.
 * @param {Scene} scene
 * @param {HTMLElement} choices
 * @param {Enclosed[]} enclosed
 * @param {{tickAll?: boolean, onChange?: (ids: number[]) => void}} [options]
 * @returns {() => number[]} the ticked bookmarks
 */
export function fillChoices(scene, choices, enclosed, { tickAll = false, onChange } = {}) {
  const groups = [true, false].map((isParked) => {
    const label = find(isParked ? ".parked" : ".zoned", choices);
    const box = findAs("input", HTMLInputElement, label);
    const ids = enclosed.filter(({ parked }) => parked === isParked).map(({ id }) => id);
    label.hidden = ids.length === 0;
    box.checked = isParked || tickAll;
    find(".text", label).textContent = tagThese(ids.length);
    return { box, ids };
  });
  const ticked = () => groups.flatMap(({ box, ids }) => (box.checked ? ids : []));
  const show = () => {
    scene.dots.mark("offered", ticked());
    onChange?.(ticked());
  };
  choices.hidden = enclosed.length === 0;
  choices.onchange = show;
  show();
  return ticked;
}

const bar = find("#offer");
const accept = findAs(".accept", HTMLButtonElement, bar);
let dismiss = () => {};

/**
 * A small bar that takes no focus and goes away by itself at the next thing that the user does.
 * @param {Scene} scene
 * @param {Curve} curve
 * @param {Enclosed[]} enclosed
 * @param {(bookmarks: number[]) => Promise<Diagram>} tag
 */
export function offerAfterMove(scene, curve, enclosed, tag) {
  if (enclosed.length === 0 || state.curveId !== curve.id) return;
  // With one kind of dot there is nothing to choose, and the button is the whole offer.
  const isOneKind = enclosed.every(({ parked }) => parked === enclosed[0].parked);
  const choices = find(".choices", bar);
  const ticked = fillChoices(scene, choices, enclosed, {
    tickAll: isOneKind,
    onChange(ids) {
      accept.textContent = isOneKind ? tagThese(ids.length) : "Apply";
      accept.disabled = ids.length === 0;
    },
  });
  choices.hidden = isOneKind;
  find(".chips", bar).replaceChildren(chip(curve.label, state.diagram));
  find(".what", bar).textContent = `went over ${formatCount(enclosed.length)} ${enclosed.length > 1 ? "dots" : "dot"}`;
  accept.onclick = () => {
    dismiss();
    tag(ticked()).then(({ change }) => change && announce(change), report);
  };
  bar.hidden = false;
  dismiss = () => {
    if (!bar.hidden) scene.dots.mark("offered", []);
    bar.hidden = true;
  };
}

export function enableOffer() {
  find(".close", bar).addEventListener("click", () => dismiss());
  watch(["diagram"], () => state.isFromElsewhere || dismiss());
  watch(["curveId"], () => dismiss());
  onDraft(() => currentDraft() && dismiss());
}

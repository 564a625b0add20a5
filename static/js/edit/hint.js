/** The card beside a drag, which names what is carried and the tags that a drop would change. */

import { find, float } from "../ui/dom.js";
import { changeChips } from "../ui/text.js";

/** @import {Diagram, Point} from "../types.js" */

const hint = find("#drop-hint");

/**
 * @param {Point} pointer
 * @param {{what: string, note: string, gained?: string[], lost?: string[]}} words
 * @param {Diagram | null} diagram whose colours the tags take
 */
export function showHint(pointer, words, diagram) {
  find(".text", hint).textContent = words.what;
  find(".chips", hint).replaceChildren(...changeChips(words, diagram));
  find(".muted", hint).textContent = words.note;
  hint.hidden = false;
  float(hint, pointer);
}

export function hideHint() {
  hint.hidden = true;
}

/**
 * The note on how Alt changes a drop.
 * @param {{gained: string[], lost: string[]}} change
 * @param {boolean} add
 * @param {boolean} isAltHeld
 */
export function noteOn({ gained, lost }, add, isAltHeld) {
  if (gained.length + lost.length === 0) return "No tags change";
  // A phone has no Alt key.
  if (matchMedia("(pointer: coarse)").matches) return add ? "Only adds tags" : "";
  if (add) return isAltHeld ? "Only adds tags" : "Only adds tags · Hold Alt to move instead";
  return lost.length > 0 && !isAltHeld ? "Hold Alt to only add tags" : "";
}

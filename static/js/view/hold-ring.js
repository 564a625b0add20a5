/** What a resting finger sees: a ring that closes in, and then words that say what it can do next. */

import { moveTo } from "../ui/dom.js";

/** @import {Point} from "../types.js" */

const BUZZ_MS = 12;
/** In pixels: the words stand clear of the finger, and of the window's edges. */
const ADVICE_RISE = 48;
const EDGE_GAP = 12;

export class HoldRing {
  #ring = Object.assign(document.createElement("div"), { className: "hold-ring", ariaHidden: "true" });
  #advice = Object.assign(document.createElement("div"), { className: "hold-advice floater", ariaHidden: "true" });

  /** @param {Point} at in the window */
  constructor(at) {
    this.at = at;
    moveTo(this.#ring, at);
    document.body.append(this.#ring);
  }

  /** @param {string} advice */
  close(advice) {
    this.#ring.classList.add("held");
    this.#advice.textContent = advice;
    document.body.append(this.#advice);
    const { offsetWidth: width, offsetHeight: height } = this.#advice;
    const x = Math.max(EDGE_GAP, Math.min(this.at.x - width / 2, innerWidth - width - EDGE_GAP));
    const above = this.at.y - ADVICE_RISE - height;
    moveTo(this.#advice, { x, y: above < EDGE_GAP ? this.at.y + ADVICE_RISE : above });
    // Before the first tap the browser refuses, and logs an error.
    if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(BUZZ_MS);
  }

  remove() {
    this.#ring.remove();
    this.#advice.remove();
  }
}

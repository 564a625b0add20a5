/** What a screen reader is told about things that are otherwise only drawn. Toasts are read out already. */

import { find } from "../ui/dom.js";

const region = find("#spoken");

/** @param {string} text a new node each time, so that the same words are heard again */
export function say(text) {
  region.replaceChildren(Object.assign(document.createElement("p"), { textContent: text }));
}

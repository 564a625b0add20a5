/** An open pile: its heading, its name if it is new, its list, and how many of it are ticked. */

import { find, findAs } from "../ui/dom.js";
import { chip, formatCount } from "../ui/text.js";
import { aboutOf, leadOf } from "./pile-cards.js";
import { PileRows } from "./pile-rows.js";

/** @import {Diagram} from "../types.js" */
/** @import {Pile} from "./pile.js" */

export class PileSheet {
  root = find("#pile");
  name = findAs("#pile-name", HTMLInputElement);
  rows = new PileRows(() => this.#showTicks());
  #all = findAs("#pile-all", HTMLInputElement);
  /** @type {Pile | undefined} */
  #pile;

  constructor() {
    this.#all.addEventListener("change", () => this.rows.tick(0, Infinity, this.#all.checked));
    this.name.addEventListener("input", () => {
      if (this.#pile) this.#pile.name = this.name.value;
    });
  }

  /**
   * @param {Pile | undefined} pile
   * @param {string} place among the piles, in words
   * @param {Diagram | null} diagram
   */
  show(pile, place, diagram) {
    const { root } = this;
    const isOther = pile?.key !== this.#pile?.key;
    this.#pile = pile;
    root.hidden = !pile;
    this.rows.show(pile);
    if (!pile) return;
    find(".place", root).textContent = place;
    find(".lead", root).textContent = leadOf(pile);
    find("h2 .chips", root).replaceChildren(...pile.knownTags.map((tag) => chip(tag, diagram)));
    find(".about", root).textContent = aboutOf(pile);
    find(".order", root).textContent = pile.isNew ? "The least typical are last" : "The least sure are last";
    this.name.hidden = !pile.isNew;
    if (this.name.value !== pile.name) this.name.value = pile.name;
    this.#showTicks();
    if (isOther) find("h2", root).focus();
  }

  #showTicks() {
    const [ticked, all] = [this.#pile?.ticked.length ?? 0, this.#pile?.ids.length ?? 0];
    Object.assign(this.#all, { checked: ticked === all, indeterminate: ticked > 0 && ticked < all });
    find(".ticked", this.root).textContent = `${formatCount(ticked)} of ${formatCount(all)} ticked`;
    find("[data-action=accept] .text", this.root).textContent = `Accept ${formatCount(ticked)}`;
    for (const button of this.root.querySelectorAll(".inbox-keys button:not([data-action=dismiss])")) {
      button.toggleAttribute("disabled", ticked === 0);
    }
  }
}

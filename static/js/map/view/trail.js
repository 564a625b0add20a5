/** The breadcrumb: the way from the whole map to where the camera is. */

import { inLibrary } from "../../base.js";
import { pathTo, WHOLE_MAP, withPlace } from "./places.js";

/** @import {Place} from "./types.js" */

/**
 * @param {Place} place
 * @param {string} island its name
 */
function nameOf({ open }, island) {
  const zone = open.at(-1)?.join(" + ");
  if (zone === undefined) return island;
  return zone === island ? `Only ${zone}` : zone || "The rest";
}

export class Trail {
  element = Object.assign(document.createElement("nav"), { className: "map-trail bar", ariaLabel: "Place on the map" });
  #shown = "";

  /** @param {(place: Place) => void} go */
  constructor(go) {
    this.go = go;
    this.element.hidden = true;
  }

  /**
   * @param {Place} place
   * @param {string} name its island's
   */
  render(place, name) {
    const shown = JSON.stringify([place, name]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const steps = pathTo(place).map((step) => this.#crumb(step, nameOf(step, name)));
    const crumbs = [this.#crumb(WHOLE_MAP, "Map"), ...steps];
    const hadFocus = this.element.contains(document.activeElement);
    crumbs[steps.length].ariaCurrent = "location";
    this.element.replaceChildren(...crumbs);
    this.element.hidden = steps.length === 0;
    if (hadFocus) (this.element.hidden ? this.element.parentElement : crumbs[steps.length])?.focus();
  }

  /**
   * @param {Place} place
   * @param {string} text
   */
  #crumb(place, text) {
    const fields = withPlace(new URLSearchParams(), place);
    const link = Object.assign(document.createElement("a"), { href: inLibrary(fields.size > 0 ? `/?${fields}` : "/") });
    Object.assign(link, { textContent: text, title: text, draggable: false });
    link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.go(place);
    });
    return link;
  }
}

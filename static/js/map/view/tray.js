/** The tray of the place where the camera is: the combinations of tags that have bookmarks but no zone. */

import { closest } from "../../ui/dom.js";
import { bookmarkCount, chip, formatCount } from "../../ui/text.js";
import { zoneKey } from "../../view/zones.js";
import { placeKey, WHOLE_MAP } from "./places.js";

/** @import {TrayEntry} from "../../types.js" */
/** @import {Hit, Place, Spot, View} from "./types.js" */

/** @type {(name: string, className: string, textContent?: string) => HTMLElement} */
const make = (name, className, textContent = "") => {
  return Object.assign(document.createElement(name), { className, textContent });
};

export class Tray {
  element = Object.assign(make("div", "map-tray bar"), { role: "group", ariaLabel: "Tray", hidden: true });
  #entries = make("div", "entries");
  /** @type {Map<HTMLElement, TrayEntry>} */
  #buttons = new Map();
  #place = WHOLE_MAP;
  /** @type {View | null} */
  #view = null;
  #shown = "";

  constructor() {
    const heading = make("span", "muted", "Tray");
    heading.title = "Combinations of tags that have bookmarks but no zone";
    this.element.append(heading, this.#entries);
    this.#entries.addEventListener("keydown", (event) => this.#stepByArrow(event));
    // The map would take the wheel to pan.
    this.element.addEventListener("wheel", (event) => {
      if (event.ctrlKey) return;
      event.stopPropagation();
      this.#entries.scrollLeft += event.deltaY;
    });
  }

  /**
   * @param {Place} place
   * @param {View | null} view
   */
  render(place, view) {
    [this.#place, this.#view] = [place, view];
    const entries = view?.tray.toSorted((a, b) => b.count - a.count) ?? [];
    const shown = JSON.stringify([place, entries]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const focused = this.hit(document.activeElement)?.zone?.tags;
    this.#buttons = new Map(entries.map((entry) => [buttonOf(entry, view), entry]));
    this.#entries.replaceChildren(...this.#buttons.keys());
    this.element.hidden = entries.length === 0;
    const again = this.buttonAt({ ...place, zone: focused });
    (again ?? this.#entries.firstElementChild)?.setAttribute("tabindex", "0");
    again?.focus();
  }

  /**
   * However many entries there are, Tab stops at one, and the arrows go to the others.
   * @param {KeyboardEvent} event
   */
  #stepByArrow(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    const buttons = [...this.#buttons.keys()];
    const next = buttons[buttons.findIndex((button) => button.matches(":focus")) + step];
    if (!next) return;
    for (const button of buttons) button.tabIndex = button === next ? 0 : -1;
    next.focus();
  }

  /**
   * @param {EventTarget | null} target
   * @returns {Hit | null}
   */
  hit(target) {
    const button = closest(target, ".tray-entry");
    const zone = button instanceof HTMLElement && this.#buttons.get(button);
    const { island, open } = this.#place;
    if (!zone || island === null) return null;
    return { island, open, view: this.#view, zone, item: null, curve: null, isFar: false, isName: false };
  }

  /** @param {Spot | null} spot */
  buttonAt(spot) {
    if (!spot?.zone || placeKey(spot) !== placeKey(this.#place)) return undefined;
    const key = zoneKey(spot.zone);
    return [...this.#buttons].find(([, { tags }]) => zoneKey(tags) === key)?.[0];
  }

  /**
   * @param {Spot | null} target
   * @param {(Spot | null)[]} lit
   * @param {TrayEntry[]} matches
   */
  mark(target, lit, matches) {
    const [targeted, ...chosen] = [target, ...lit].map((spot) => this.buttonAt(spot));
    const found = new Set(matches.map(({ tags }) => zoneKey(tags)));
    for (const [button, { tags }] of this.#buttons) {
      if (chosen.includes(button) && !button.matches(".lit"))
        button.scrollIntoView({ block: "nearest", inline: "nearest" });
      button.classList.toggle("target", button === targeted);
      button.classList.toggle("lit", chosen.includes(button) || found.has(zoneKey(tags)));
    }
  }
}

/**
 * @param {TrayEntry} entry
 * @param {View | null} view
 */
function buttonOf({ tags, count }, view) {
  const button = make("button", "tray-entry");
  const chips = make("span", "chips");
  chips.append(...tags.flatMap((tag) => [chip(tag, view), " "]));
  button.append(chips, make("span", "count", formatCount(count)));
  return Object.assign(button, { tabIndex: -1, ariaLabel: `${tags.join(", ")}, ${bookmarkCount(count)}` });
}

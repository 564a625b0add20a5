/** The inbox: the untagged bookmarks, in piles or one by one, beside a diagram if there is one. */

import { canEdit } from "../membership.js";
import { isUndoKey, Steps } from "../tags/steps.js";
import { addressOf } from "../ui/address.js";
import { closest, find, isTyping } from "../ui/dom.js";
import { formatCount } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { Board } from "./board.js";
import { forgetBookmarks } from "./bookmarks.js";
import { Diagrams } from "./diagrams.js";
import { Offer } from "./offer.js";
import { OneByOne } from "./one-by-one.js";
import { Piles } from "./piles.js";

/** @import {Pile} from "./pile.js" */
/**
 * @typedef {"piles" | "one"} View
 * @typedef {{view: View, pile?: Pile, wasOpen?: boolean, made?: string[],
 *   entry?: {id: number, position: number}}} Place where a step was taken, which its undo returns to
 */

export class Inbox {
  /** @type {View} */
  #view = "piles";
  /** @type {Steps<Place>} */
  steps = new Steps((place) => this.load(place));
  /** @type {Board} */
  board = new Board((zone) => canEdit && this.#current.pick(zone));
  diagrams = new Diagrams(this);
  offer = new Offer(this);
  #piles = new Piles(this);
  #oneByOne = new OneByOne(this);

  constructor() {
    this.#readAddress();
    addEventListener("popstate", () => this.#follow());
    addEventListener("keydown", (event) => this.#onKey(event));
    find(".inbox-side").addEventListener("click", (event) => {
      const { action, view } = closest(event.target, "[data-action], [data-view]")?.dataset ?? {};
      if (action) this.#current.actions[action]?.();
      if (view) this.go(view === "one" ? "one" : "piles");
    });
  }

  /** @param {Place} [place] */
  async load(place) {
    this.#view = place?.view ?? this.#view;
    this.offer.remove(place?.made ?? []);
    forgetBookmarks();
    await Promise.all([
      this.diagrams.load(),
      this.#piles.load(place),
      this.#view === "one" && this.#oneByOne.load(place),
    ]);
    this.show();
  }

  show = () => {
    const view = this.#view;
    const { all, untagged, unpiled } = this.#piles;
    const { queue } = this.#oneByOne;
    find("#inbox-loading").hidden = true;
    find("#inbox-clear").hidden = untagged > 0;
    find("#inbox-clear a").setAttribute("href", addressOf(this.diagrams.id));
    find(".inbox-views").hidden = untagged === 0;
    const counts = { piles: all.length, one: view === "one" ? queue.total : queue.hasPiled ? untagged : unpiled };
    for (const [name, count] of Object.entries(counts)) {
      const button = find(`.inbox-views [data-view=${name}]`);
      button.ariaPressed = String(name === view);
      find(".count", button).textContent = formatCount(count);
      find(`#view-${name}`).hidden = name !== view || untagged === 0;
    }
    this.#current.show();
    this.offer.show();
    find("#inbox-hint").textContent = untagged > 0 ? this.#current.hint : "";
    history.replaceState(null, "", this.#address(view, this.#piles.openKey));
  };

  /**
   * Goes to a view or a pile, so that the browser's Back returns.
   * @param {View} view
   * @param {string} [pileKey]
   */
  go(view, pileKey = "") {
    if (view === this.#view && pileKey === this.#piles.openKey) return;
    history.pushState(null, "", this.#address(view, pileKey));
    this.#follow();
  }

  /** @returns {Piles | OneByOne} */
  get #current() {
    return this.#view === "one" ? this.#oneByOne : this.#piles;
  }

  /**
   * @param {View} view
   * @param {string} pileKey
   */
  #address(view, pileKey) {
    const parts = { diagram: String(this.diagrams.id || ""), view: view === "one" ? view : "", pile: pileKey };
    const query = String(new URLSearchParams(Object.entries(parts).filter(([, value]) => value)));
    return location.pathname + (query && `?${query}`);
  }

  #readAddress() {
    const query = new URLSearchParams(location.search);
    this.#view = query.get("view") === "one" ? "one" : "piles";
    this.#piles.openKey = query.get("pile") ?? "";
  }

  /** What was done in one view changes the other, so a change of view fetches afresh. */
  #follow() {
    const before = this.#view;
    this.#readAddress();
    if (this.#view === before) this.show();
    else this.steps.hold(() => this.load()).catch(report);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (closest(event.target, "dialog") || isTyping(event)) return;
    const { actions, moves, keys } = this.#current;
    const key = event.key.toLowerCase();
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    const buttons = [...find(`#view-${this.#view}`).querySelectorAll("button")];
    const action = buttons.find(
      (button) => button.ariaKeyShortcuts?.toLowerCase() === key && (canEdit || !button.matches("[data-edits]")),
    )?.dataset.action;
    // On some layouts the digits need Shift, so their keys count as well.
    const plain = moves[key] ?? actions[action ?? ""] ?? keys[key] ?? keys[event.code.replace("Digit", "")];
    const run = isUndoKey(event) || (isPlain && key === "u") ? () => this.steps.undo() : isPlain && plain;
    if (!run) return;
    event.preventDefault();
    // A key that is held down must not tag or delete bookmarks that nobody has seen.
    if (!event.repeat || key in moves) run();
  }
}

new Inbox().steps.start();
document.body.classList.add("inbox");

/** The first screen: a card for each pile. */

import { clone, closest, find, showText } from "../ui/dom.js";
import { chip, formatCount, titleOf } from "../ui/text.js";
import { bookmarkOf, fetchBookmarks } from "./bookmarks.js";
import { formatConfidence } from "./pile.js";

/** @import {Diagram} from "../types.js" */
/** @import {Pile} from "./pile.js" */

/** Cards are added this many at a time, since each needs titles. */
const PAGE = 30;

export class PileCards {
  #list = find("#piles ul");
  /** @type {Pile[]} */
  #piles = [];
  #limit = PAGE;

  /** The place of the card that has the focus, or -1. */
  get focused() {
    return [...this.#list.children].findIndex((card) => card.matches(":focus-within"));
  }

  /**
   * The pile whose card holds the target.
   * @param {EventTarget | null} target
   */
  pileAt(target) {
    const key = closest(target, ".pile-card")?.dataset.key;
    return this.#piles.find((pile) => pile.key === key);
  }

  /** @returns {number} the place of the first card that this adds */
  extend() {
    this.#limit += PAGE;
    return this.#limit - PAGE;
  }

  /**
   * Fetches the titles that the cards of these piles show.
   * @param {Pile[]} piles
   */
  prepare(piles) {
    return fetchBookmarks(piles.slice(0, this.#limit).flatMap(sampleOf));
  }

  /**
   * @param {Pile[]} piles
   * @param {Diagram | null} diagram
   */
  show(piles, diagram) {
    const { focused } = this;
    this.#piles = piles;
    this.#list.replaceChildren(...piles.slice(0, this.#limit).map((pile) => cardOf(pile, diagram)));
    const rest = piles.length - this.#limit;
    showText(find("#more-piles"), rest > 0 ? `Show more piles (${formatCount(rest)} left)` : "");
    if (focused >= 0) this.focus(focused);
  }

  /** @param {number} place the nearest card gets the focus */
  focus(place) {
    const cards = this.#list.children;
    const card = cards[Math.max(0, Math.min(place, cards.length - 1))];
    card?.querySelector("button")?.focus({ preventScroll: true });
    card?.scrollIntoView({ block: "nearest" });
  }
}

/**
 * The first, the middle and the last, because the surest alone would flatter a pile.
 * @param {Pile} pile
 */
function sampleOf({ ids }) {
  return [...new Set([ids[0], ids[Math.floor(ids.length / 2)], ids[ids.length - 1]])];
}

/**
 * The words before a pile's tag, as in "62 look like".
 * @param {Pile} pile
 */
export function leadOf({ ids, isNew }) {
  return `${formatCount(ids.length)} ${isNew ? "could be" : ids.length === 1 ? "looks like" : "look like"}`;
}

/**
 * Why the pile's bookmarks are together, and how sure that is.
 * @param {Pile} pile
 */
export function aboutOf({ confidence, reason }) {
  return [confidence === null ? "New tag" : `${formatConfidence(confidence)} sure`, reason].filter(Boolean).join(" · ");
}

/**
 * @param {Pile} pile
 * @param {Diagram | null} diagram
 */
function cardOf(pile, diagram) {
  const card = clone("pile-card-template");
  card.dataset.key = pile.key;
  card.classList.toggle("new", pile.isNew);
  const tags = pile.isNew ? [pile.name] : pile.tags;
  find(".lead", card).textContent = leadOf(pile);
  find(".chips", card).append(...tags.map((tag) => chip(tag, diagram)));
  find(".about", card).textContent = aboutOf(pile);
  const accept = find(".accept", card);
  const count = formatCount(pile.ticked.length);
  if (pile.strays.length > 0) accept.textContent = `Accept ${count}`;
  accept.ariaLabel = `Accept ${count} as ${tags.join(" + ")}`;
  for (const id of sampleOf(pile)) {
    const bookmark = bookmarkOf(id);
    if (bookmark) find(".titles-few", card).appendChild(document.createElement("span")).textContent = titleOf(bookmark);
  }
  return card;
}

/** The list of an open pile, in which strays are unticked. */

import { BookmarkList, placeOf } from "../list/list.js";
import { enableRowMenu, linkItems } from "../list/menu.js";
import { addToRow, rowOf } from "../list/row.js";
import { closest, find } from "../ui/dom.js";
import { bookmarkOf, fetchBookmarks } from "./bookmarks.js";
import { formatConfidence } from "./pile.js";

/** @import {Source, Span} from "../list/list.js" */
/** @import {Bookmark} from "../types.js" */
/** @import {Pile} from "./pile.js" */

/**
 * @param {Pile} pile
 * @returns {Source<Bookmark>}
 */
function sourceOf({ key, ids }) {
  const idsIn = (/** @type {Span} */ { from, to }) => ids.slice(from, to);
  return {
    key,
    count: ids.length,
    at: (place) => bookmarkOf(ids[place]),
    missing: (span) => (idsIn(span).some((id) => bookmarkOf(id) === undefined) ? span : null),
    // A screenful more, so that a slow scroll does not ask for one row at a time.
    load: ({ from, to }) => fetchBookmarks(idsIn({ from, to: to + 30 })),
  };
}

export class PileRows {
  /** @type {Pile | undefined} */
  #pile;
  /** Where the last tick was, and so where a range begins. */
  #anchor = 0;
  /** @type {BookmarkList<Bookmark>} */
  #list = new BookmarkList(find("#pile-rows"), {
    rowOf: (bookmark, place) => this.#rowOf(bookmark, place),
    extrasOf: (_, place) => this.#pile?.confidences[place],
    isTicked: (place) => this.#pile?.isTicked(place) ?? false,
  });

  /** @param {() => void} onTick */
  constructor(onTick) {
    this.onTick = onTick;
    this.#list.element.addEventListener("click", ({ target, shiftKey }) => {
      const place = placeOf(target);
      // A click on the label comes again as a click on its box.
      const isOnLabel = closest(target, "label") && !closest(target, "input");
      if (closest(target, ".cut")) this.cut(place);
      else if (place >= 0 && !isOnLabel && !closest(target, "a")) this.#toggle(place, shiftKey);
    });
    enableRowMenu(this.#list, (bookmark, place) => [
      linkItems(bookmark),
      [
        {
          label: this.#pile?.isTicked(place) ? "Untick" : "Tick",
          note: "Space",
          run: () => this.#toggle(place, false),
        },
        { label: "Untick this and all below", note: "C", run: () => this.cut(place) },
      ],
    ]);
  }

  /** The row that has the focus, or -1. */
  get focused() {
    return this.#list.focused;
  }

  /** @param {Pile} [pile] */
  show(pile) {
    if (pile?.key !== this.#pile?.key) {
      this.#anchor = 0;
      this.#list.show(null);
    }
    this.#pile = pile;
    this.#list.show(pile ? sourceOf(pile) : null);
  }

  /** @param {number} place */
  focus(place) {
    this.#list.focus(place);
  }

  /**
   * Unticks a row and all that are less sure.
   * @param {number} place
   */
  cut(place) {
    if (place >= 0) this.tick(place, Infinity, false);
  }

  /**
   * @param {number} from
   * @param {number} to
   * @param {boolean} isTicked
   */
  tick(from, to, isTicked) {
    this.#pile?.tick(from, to, isTicked);
    this.#list.showTicks();
    this.onTick();
  }

  /** Follows the link of the row that has the focus. */
  openLink() {
    closest(document.activeElement, ".row")?.querySelector("a")?.click();
  }

  /**
   * @param {number} place
   * @param {boolean} isRange
   */
  #toggle(place, isRange) {
    this.tick(isRange ? this.#anchor : place, place, !this.#pile?.isTicked(place));
    this.#anchor = place;
    this.focus(place);
  }

  /**
   * @param {Bookmark} bookmark
   * @param {number} place
   */
  #rowOf(bookmark, place) {
    const row = rowOf(bookmark);
    const confidence = this.#pile?.confidences[place];
    const end = addToRow(row, ".row-end", "pile-row-template");
    find(".confidence", end).textContent = confidence === undefined ? "" : formatConfidence(confidence);
    return row;
  }
}

/** The list of an open pile. Only the rows in view are in the page, so that thousands scroll as quickly as ten. */

import { clone, closest, find, findAs } from "../ui/dom.js";
import { hostOf, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { bookmarkOf, fetchBookmarks } from "./bookmarks.js";
import { formatConfidence } from "./pile.js";

/** @import {Pile} from "./pile.js" */

/** In pixels; the style sheet is told. */
const ROW_HEIGHT = 48;
/** Rows drawn beyond each edge, so that a quick scroll shows no gap and Tab finds the next row. */
const SPARE_ROWS = 8;
/** Rows fetched beyond each edge. */
const AHEAD_ROWS = 40;

export class PileRows {
  #scroller = find("#pile-rows");
  #list = find("ul", this.#scroller);
  /** @type {Pile | undefined} */
  #pile;
  /** @type {Map<number, HTMLElement>} by place */
  #drawn = new Map();
  /** Where the last tick was, and so where a range begins. */
  #anchor = 0;
  #isFetching = false;

  /** @param {() => void} onTick */
  constructor(onTick) {
    this.onTick = onTick;
    this.#list.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    this.#scroller.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(this.#scroller);
    this.#list.addEventListener("click", (event) => {
      const place = placeOf(event.target);
      if (closest(event.target, ".cut")) this.cut(place);
      else if (place >= 0 && !closest(event.target, "a")) this.#toggle(place, event.shiftKey);
    });
  }

  /** The row that has the focus, or -1. */
  get focused() {
    return placeOf(document.activeElement);
  }

  /** @param {Pile} [pile] */
  show(pile) {
    const isSame = pile?.key === this.#pile?.key;
    const { focused } = this;
    this.#pile = pile;
    this.#drawn.clear();
    this.#list.replaceChildren();
    if (!isSame) this.#scroller.scrollTop = this.#anchor = 0;
    this.#draw();
    if (isSame && focused >= 0) this.focus(focused);
  }

  /**
   * Scrolls to a row, or to the nearest that there is, and gives it the focus.
   * @param {number} wanted
   */
  focus(wanted) {
    const place = Math.max(0, Math.min(wanted, (this.#pile?.ids.length ?? 0) - 1));
    const scroller = this.#scroller;
    const lowest = (place + 1) * ROW_HEIGHT - scroller.clientHeight;
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, lowest), place * ROW_HEIGHT);
    this.#draw();
    this.#drawn.get(place)?.querySelector("input")?.focus({ preventScroll: true });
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
    this.#draw();
    this.onTick();
  }

  /** Follows the link of the row that has the focus. */
  openLink() {
    this.#drawn.get(this.focused)?.querySelector("a")?.click();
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

  /** @param {number} margin in rows */
  #places(margin) {
    const { scrollTop, clientHeight } = this.#scroller;
    const from = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - margin);
    const to = Math.min(this.#pile?.ids.length ?? 0, Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + margin);
    return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
  }

  #draw() {
    const pile = this.#pile;
    if (!pile) return;
    this.#list.style.height = `${pile.ids.length * ROW_HEIGHT}px`;
    const places = this.#places(SPARE_ROWS);
    const { focused } = this;
    for (const [place, row] of this.#drawn) {
      if (places.includes(place) || place === focused) continue;
      row.remove();
      this.#drawn.delete(place);
    }
    for (const place of places) if (!this.#drawn.has(place)) this.#insert(pile, place);
    for (const [place, row] of this.#drawn) fill(row, pile, place);
    this.#fetch(pile);
  }

  /**
   * @param {Pile} pile
   * @param {number} place
   */
  #insert(pile, place) {
    const row = clone("pile-row-template");
    row.style.top = `${place * ROW_HEIGHT}px`;
    Object.assign(row, { ariaPosInSet: place + 1, ariaSetSize: pile.ids.length }).dataset.place = String(place);
    this.#list.insertBefore(row, [...this.#list.children].find((other) => placeOf(other) > place) ?? null);
    this.#drawn.set(place, row);
  }

  /**
   * One fetch at a time, so that a drag of the scrollbar skips the rows that it passes.
   * @param {Pile} pile
   */
  async #fetch(pile) {
    const isMissing = this.#places(SPARE_ROWS).some((place) => bookmarkOf(pile.ids[place]) === undefined);
    if (this.#isFetching || !isMissing) return;
    this.#isFetching = true;
    try {
      await fetchBookmarks(this.#places(AHEAD_ROWS).map((place) => pile.ids[place]));
    } catch (error) {
      return report(error);
    } finally {
      this.#isFetching = false;
    }
    this.#draw();
  }
}

/** @param {EventTarget | null} target */
function placeOf(target) {
  return Number(closest(target, ".pile-row")?.dataset.place ?? -1);
}

/**
 * @param {HTMLElement} row
 * @param {Pile} pile
 * @param {number} place
 */
function fill(row, pile, place) {
  const box = findAs("input", HTMLInputElement, row);
  box.checked = pile.isTicked(place);
  const bookmark = bookmarkOf(pile.ids[place]);
  if (!bookmark || row.dataset.id) return;
  const title = titleOf(bookmark);
  const confidence = pile.confidences[place];
  row.dataset.id = String(bookmark.id);
  row.title = [title, bookmark.description].filter(Boolean).join("\n");
  box.ariaLabel = find(".title", row).textContent = title;
  find(".host", row).textContent = [hostOf(bookmark.url), bookmark.description].filter(Boolean).join(" · ");
  find(".confidence", row).textContent = confidence === undefined ? "" : formatConfidence(confidence);
  Object.assign(find("a", row), { href: bookmark.url, ariaLabel: `Open ${title}` });
}

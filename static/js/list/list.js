/** The list of bookmarks on every page. Only the rows in view exist, and they are fetched as they scroll in. */

import { clone, closest, find } from "../ui/dom.js";
import { report } from "../ui/toast.js";

/** @typedef {{from: number, to: number}} Span places in the list; `to` is the one after the last */
/**
 * @template T
 * @typedef {object} Source
 * @property {string} key a source with the same key is the same list, and keeps its scroll and its focus
 * @property {number} count
 * @property {(place: number) => T | null | undefined} at
 * @property {(span: Span) => Span | null} [missing] the part of a span that has yet to be fetched
 * @property {(span: Span) => Promise<unknown>} [load]
 */
/**
 * @template T
 * @typedef {object} Options
 * @property {(bookmark: T, place: number) => HTMLElement} rowOf
 * @property {(bookmark: T, place: number) => unknown} [extrasOf] what a row shows besides its bookmark
 * @property {(place: number) => boolean} [isTicked]
 * @property {(error: unknown) => void} [onError]
 */

/** Rows drawn beyond each edge, so that a quick scroll shows no gap and Tab finds the next row. */
const SPARE_ROWS = 8;
/** Rows scrolled before the list is drawn again. Frames in between only slide it, which costs far less. */
const REDRAWN_AFTER = 5;
/** Rows fetched beyond each edge. */
const AHEAD_ROWS = 30;
const NOT_OPEN = { place: Infinity, extra: 0 };

/**
 * The place of the row that holds an element, or -1.
 * @param {EventTarget | null} target
 */
export function placeOf(target) {
  return Number(closest(target, ".bookmarks > li")?.dataset.place ?? -1);
}

/** @template {{id: number}} T */
export class BookmarkList {
  /** @type {Source<T> | null} */
  source = null;
  /** @type {Map<string, HTMLElement>} by look: rows that look the same keep their elements, and any press on them */
  #drawn = new Map();
  /** @type {Source<T> | null} the source that a fetch is under way for */
  #fetching = null;
  /** @type {{place: number, part: string} | null} where the focus goes when the list is next drawn */
  #wanted = null;
  /** In pixels. The style sheet decides it by the list's width. */
  #rowHeight = 1;
  /** The first row in view when the list was last drawn. */
  #first = 0;
  /** @type {number | null} the bookmark that is shown whole */
  #openId = null;
  /** Its row, and by how many pixels that is higher than the others. */
  #open = NOT_OPEN;

  /**
   * @param {HTMLElement} scroller
   * @param {Options<T>} options
   */
  constructor(scroller, options) {
    this.scroller = scroller;
    this.options = options;
    this.element = find(".bookmarks", scroller);
    scroller.addEventListener("scroll", () => {
      if (Math.abs(this.#placeAt(scroller.scrollTop) - this.#first) >= REDRAWN_AFTER) this.#draw();
    });
    // A row that is clicked takes the focus by script, which browsers would show with a ring.
    for (const type of ["pointerdown", "keydown"]) {
      addEventListener(type, () => this.element.classList.toggle("pointed", type === "pointerdown"), { capture: true });
    }
    new ResizeObserver(() => this.#resize()).observe(scroller);
  }

  get rowsInView() {
    return Math.ceil(this.scroller.clientHeight / this.#rowHeight);
  }

  /** The place of the row that has the focus, or -1. */
  get focused() {
    return this.element.contains(document.activeElement) ? placeOf(document.activeElement) : -1;
  }

  /** Whether the bookmark that is shown whole can be seen. */
  get isOpenInView() {
    const { scrollTop, clientHeight } = this.scroller;
    const { place } = this.#open;
    return this.#topOf(place + 1) > scrollTop && this.#topOf(place) < scrollTop + clientHeight && clientHeight > 0;
  }

  /** @param {Event} event */
  bookmarkAt({ target }) {
    const place = placeOf(target);
    return (place >= 0 && this.source?.at(place)) || undefined;
  }

  /**
   * The rows that a source needs before it is shown: those in view, or the first of another list.
   * @param {{key: string}} source
   * @returns {Span}
   */
  opening({ key }) {
    this.#readRowHeight();
    return key === this.source?.key ? this.#span(SPARE_ROWS) : { from: 0, to: this.rowsInView + SPARE_ROWS };
  }

  /** @param {Source<T> | null} source */
  show(source) {
    if (source?.key !== this.source?.key) {
      this.scroller.scrollTop = 0;
      this.#wanted = null;
      this.#open = NOT_OPEN;
    }
    this.source = source;
    this.#readRowHeight();
    this.#draw();
  }

  /**
   * Shows one bookmark whole, with its notes.
   * @param {number | null} id
   */
  open(id) {
    this.#openId = id;
    this.#draw();
  }

  /**
   * Scrolls to a row, or to the nearest that there is, and gives it the focus.
   * @param {number} wanted
   */
  focus(wanted) {
    const { scroller } = this;
    const place = Math.max(0, Math.min(wanted, (this.source?.count ?? 0) - 1));
    const lowest = this.#topOf(place + 1) + this.element.offsetTop - scroller.clientHeight;
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, lowest), this.#topOf(place));
    this.#wanted = { place, part: "input" };
    this.#draw();
  }

  /**
   * Lets the arrows, Page Up, Page Down, Home and End move from row to row.
   * @param {(from: number, to: number) => void} [onShift] told of a move with Shift held
   */
  enableKeys(onShift) {
    this.element.addEventListener("keydown", (event) => {
      const page = Math.max(1, this.rowsInView - 1);
      const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[
        event.key
      ];
      if (!step || closest(event.target, ".row-notes")) return;
      event.preventDefault();
      event.stopPropagation();
      const from = this.focused;
      this.focus(from + step);
      if (event.shiftKey) onShift?.(from, this.focused);
    });
  }

  showTicks() {
    for (const row of this.#drawn.values()) {
      const isTicked = this.options.isTicked?.(placeOf(row)) ?? false;
      row.classList.toggle("picked", isTicked);
      const box = row.querySelector("input");
      if (box) box.checked = isTicked;
    }
  }

  #readRowHeight() {
    this.#rowHeight = parseFloat(getComputedStyle(this.element).getPropertyValue("--row-height")) || this.#rowHeight;
  }

  #resize() {
    const [before, first] = [this.#rowHeight, this.#placeAt(this.scroller.scrollTop)];
    this.#readRowHeight();
    if (this.#rowHeight !== before) {
      this.#setHeight();
      this.scroller.scrollTop = this.#topOf(first);
    }
    this.#draw();
  }

  /** @param {number} place */
  #topOf(place) {
    return place * this.#rowHeight + (place > this.#open.place ? this.#open.extra : 0);
  }

  /** @param {number} top */
  #placeAt(top) {
    const { place, extra } = this.#open;
    const plain = Math.floor(top / this.#rowHeight);
    return plain <= place ? plain : Math.max(place, Math.floor((top - extra) / this.#rowHeight));
  }

  /** @param {number} margin in rows */
  #span(margin) {
    const first = this.#placeAt(this.scroller.scrollTop);
    return { from: Math.max(0, first - margin), to: first + this.rowsInView + 1 + margin };
  }

  #setHeight() {
    this.element.style.height = `${this.#topOf(this.source?.count ?? 0)}px`;
  }

  #draw() {
    const count = this.source?.count ?? 0;
    this.#setHeight();
    const { from, to } = this.#span(SPARE_ROWS);
    this.#first = this.#placeAt(this.scroller.scrollTop);
    const places = Array.from({ length: Math.max(0, Math.min(to, count) - from) }, (_, index) => from + index);
    // The row with the focus and the open one stay, however far away the list has scrolled.
    const [active, focused] = [document.activeElement, this.focused];
    for (const place of [focused, this.#open.place]) {
      if (place >= 0 && place < count && !places.includes(place)) places.push(place);
    }
    places.sort((a, b) => a - b);
    this.#arrange(places, count);
    this.#measureOpen();
    for (const row of this.#drawn.values()) row.style.top = `${this.#topOf(placeOf(row))}px`;
    this.showTicks();

    if (active && !active.isConnected && focused >= 0) {
      const part = active.className ? `[class="${active.className}"]` : "input";
      this.#wanted ??= { place: Math.min(focused, count - 1), part };
    }
    this.#giveFocus();
    this.#fetch();
  }

  #giveFocus() {
    if (!this.#wanted) return;
    const row = this.element.querySelector(`[data-place="${this.#wanted.place}"]`);
    const target = row?.querySelector(this.#wanted.part) ?? row?.querySelector("input, a");
    if (target instanceof HTMLElement) target.focus({ preventScroll: true });
    this.#wanted = null;
  }

  /**
   * @param {number[]} places in order
   * @param {number} count
   */
  #arrange(places, count) {
    const { rowOf, extrasOf } = this.options;
    const before = this.#drawn;
    this.#drawn = new Map();
    for (const place of places) {
      const bookmark = this.source?.at(place);
      const whole = bookmark ? JSON.stringify([bookmark, extrasOf?.(bookmark, place)]) : "";
      // Two pages that were fetched around a change may both hold a bookmark.
      const look = whole && !this.#drawn.has(whole) ? whole : `${place}${whole}`;
      const row = before.get(look) ?? (bookmark ? rowOf(bookmark, place) : clone("blank-row-template"));
      if (placeOf(row) !== place || row.ariaSetSize !== String(count)) {
        Object.assign(row, { ariaPosInSet: place + 1, ariaSetSize: count }).dataset.place = String(place);
      }
      row.classList.toggle("whole", bookmark?.id === this.#openId);
      this.#drawn.set(look, row);
    }
    for (const [look, row] of before) if (!this.#drawn.has(look)) row.remove();
    let next = this.element.firstElementChild;
    for (const row of this.#drawn.values()) {
      if (row === next) next = row.nextElementSibling;
      else this.element.insertBefore(row, next);
    }
  }

  /** Makes room for the open row. What the reader is looking at stays where it is. */
  #measureOpen() {
    const row = this.element.querySelector(".whole");
    const open =
      row instanceof HTMLElement
        ? { place: placeOf(row), extra: Math.max(0, row.offsetHeight - this.#rowHeight) }
        : NOT_OPEN;
    if (open.place === this.#open.place && open.extra === this.#open.extra) return;
    const isInView = open.place >= this.#first && open.place <= this.#first + this.rowsInView;
    const anchor = isInView ? open.place : this.#first;
    const offset = this.scroller.scrollTop - this.#topOf(anchor);
    this.#open = open;
    this.#setHeight();
    this.scroller.scrollTop = this.#topOf(anchor) + offset;
  }

  /** One fetch at a time, so that a drag of the scrollbar skips the pages that it passes. */
  async #fetch() {
    const { source } = this;
    const missing = source?.missing?.(this.#span(AHEAD_ROWS));
    if (!source || !missing || this.#fetching === source) return;
    this.#fetching = source;
    try {
      await source.load?.(missing);
    } catch (error) {
      if (source === this.source) (this.options.onError ?? report)(error);
      return;
    } finally {
      if (this.#fetching === source) this.#fetching = null;
    }
    this.#draw();
  }
}

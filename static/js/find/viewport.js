/** Keeps only the rows in view in the page, and fetches them as they scroll in. */

import { drawnTags, state } from "../state/state.js";
import { reasonOf } from "../suggest/words.js";
import { clone, closest, find } from "../ui/dom.js";
import { chip, hostOf, titleOf } from "../ui/text.js";

/** @import {Listing, Span} from "../panels/listing.js" */
/** @import {Bookmark, Suggestion} from "../types.js" */

/** In pixels; the style sheet is told. */
const ROW_HEIGHT = 56;
/** A suggestion has a third line, for its reason. */
const SUGGESTION_HEIGHT = 72;
/** Rows drawn beyond each edge, so that a quick scroll shows no gap and Tab finds the next row. */
const SPARE_ROWS = 8;
/** Rows fetched beyond each edge. */
const AHEAD_ROWS = 30;
/** More would not fit on a row's one line. */
const MAX_CHIPS = 6;

export class Viewport {
  /** @type {Listing | null} */
  listing = null;
  /** @type {Map<string, HTMLElement>} by look: rows that look the same keep their elements, and any press on them */
  #drawn = new Map();
  /** @type {Listing | null} the listing that a fetch is under way for */
  #fetching = null;
  /** @type {{place: number, part: string} | null} where the focus goes once that row is there */
  #wanted = null;

  /**
   * @param {HTMLElement} scroller
   * @param {(error: unknown) => void} onError
   */
  constructor(scroller, onError) {
    this.scroller = scroller;
    this.list = find("#rows", scroller);
    this.onError = onError;
    scroller.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(scroller);
  }

  get #rowHeight() {
    return this.listing?.suggested ? SUGGESTION_HEIGHT : ROW_HEIGHT;
  }

  get rowsInView() {
    return Math.ceil(this.scroller.clientHeight / this.#rowHeight);
  }

  /**
   * The rows that a listing needs before it is shown: those in view, or the first of another list.
   * @param {Listing} listing
   * @returns {Span}
   */
  opening({ key }) {
    return key === this.listing?.key ? this.#span(SPARE_ROWS) : { from: 0, to: this.rowsInView + SPARE_ROWS };
  }

  /** @param {Listing | null} listing */
  show(listing) {
    if (listing?.key !== this.listing?.key) {
      this.scroller.scrollTop = 0;
      this.#wanted = null;
    }
    this.listing = listing;
    this.list.style.setProperty("--row-height", `${this.#rowHeight}px`);
    this.#draw();
  }

  /**
   * Scrolls to a row and gives it the focus.
   * @param {number} place
   */
  focus(place) {
    const { scroller } = this;
    const lowest = (place + 1) * this.#rowHeight + this.list.offsetTop - scroller.clientHeight;
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, lowest), place * this.#rowHeight);
    this.#wanted = { place, part: "input" };
    this.#draw();
  }

  showPicks() {
    for (const row of this.#drawn.values()) {
      const isPicked = state.picked.has(Number(row.dataset.id));
      row.classList.toggle("picked", isPicked);
      const box = row.querySelector("input");
      if (box) box.checked = isPicked;
    }
  }

  /** @param {number} margin in rows */
  #span(margin) {
    const first = Math.floor(this.scroller.scrollTop / this.#rowHeight);
    return { from: Math.max(0, first - margin), to: first + this.rowsInView + 1 + margin };
  }

  #draw() {
    const count = this.listing?.count ?? 0;
    this.list.style.height = `${count * this.#rowHeight}px`;
    const { from, to } = this.#span(SPARE_ROWS);
    const places = Array.from({ length: Math.max(0, Math.min(to, count) - from) }, (_, index) => from + index);
    // The row with the focus stays, however far away the list has scrolled.
    const active = document.activeElement;
    const focused = Number(closest(active, "#rows .row")?.dataset.place ?? Number.NaN);
    if (focused < count && !places.includes(focused)) places.push(focused);
    places.sort((a, b) => a - b);
    this.#arrange(places, count);
    this.showPicks();

    if (active && !active.isConnected && focused >= 0) {
      const part = [".edit", ".open", ".accept", ".reject"].find((selector) => active.matches(selector)) ?? "input";
      this.#wanted ??= { place: Math.min(focused, count - 1), part };
    }
    const target = this.#wanted && this.list.querySelector(`[data-place="${this.#wanted.place}"] ${this.#wanted.part}`);
    if (target instanceof HTMLElement) target.focus({ preventScroll: true });
    if (target || !places.includes(this.#wanted?.place ?? -1)) this.#wanted = null;
    this.#fetch();
  }

  /**
   * @param {number[]} places in order
   * @param {number} count
   */
  #arrange(places, count) {
    const setting = state.diagram?.curves.map(({ label, colour }) => label + colour).join() + String(impliedTags());
    const before = this.#drawn;
    this.#drawn = new Map();
    for (const place of places) {
      const bookmark = this.listing?.at(place);
      const suggestion = bookmark && this.listing?.suggested?.entries.get(bookmark.id);
      const look = bookmark ? JSON.stringify([bookmark, suggestion && reasonOf(suggestion)]) + setting : String(place);
      const row = before.get(look) ?? (bookmark ? rowOf(bookmark, suggestion) : clone("blank-row-template"));
      row.style.top = `${place * this.#rowHeight}px`;
      Object.assign(row, { ariaPosInSet: place + 1, ariaSetSize: count }).dataset.place = String(place);
      this.#drawn.set(look, row);
    }
    for (const [look, row] of before) if (!this.#drawn.has(look)) row.remove();
    let next = this.list.firstElementChild;
    for (const row of this.#drawn.values()) {
      if (row === next) next = row.nextElementSibling;
      else this.list.insertBefore(row, next);
    }
  }

  /** One fetch at a time, so that a drag of the scrollbar skips the pages that it passes. */
  async #fetch() {
    const { listing } = this;
    const missing = listing?.missing(this.#span(AHEAD_ROWS));
    if (!listing || !missing || this.#fetching === listing) return;
    this.#fetching = listing;
    try {
      await listing.load(missing);
    } catch (error) {
      if (listing === this.listing) this.onError(error);
      return;
    } finally {
      if (this.#fetching === listing) this.#fetching = null;
    }
    this.#draw();
  }
}

function impliedTags() {
  return [...(state.zone ?? []), ...(state.diagram?.scope ?? [])];
}

/**
 * @param {Bookmark} bookmark
 * @param {Suggestion} [suggestion]
 */
function rowOf(bookmark, suggestion) {
  const row = clone("row-template");
  const title = titleOf(bookmark);
  const drawn = drawnTags();
  // What every row has says least, so it is the first to run off the line.
  const implied = impliedTags();
  const rank = (/** @type {string} */ tag) => (implied.includes(tag) ? 2 : drawn.includes(tag) ? 0 : 1);
  const tags = bookmark.tag_names.toSorted((a, b) => rank(a) - rank(b));
  row.dataset.id = String(bookmark.id);
  row.classList.toggle("unread", bookmark.unread);
  find(".mark-unread", row).hidden = !bookmark.unread;
  find(".mark-private", row).hidden = bookmark.shared;
  find(".title", row).textContent = title;
  find(".title", row).title = title;
  find(".host", row).textContent = hostOf(bookmark.url);
  find(".chips", row).append(...tags.slice(0, MAX_CHIPS).map((tag) => chip(tag, state.diagram)));
  find(".chips", row).title = tags.join(", ");
  find("input", row).ariaLabel = `Select ${title}`;
  find(".edit", row).ariaLabel = `Edit ${title}`;
  Object.assign(find(".open", row), { href: bookmark.url, ariaLabel: `Open ${title}` });
  if (suggestion) {
    const reason = reasonOf(suggestion);
    Object.assign(find(".reason", row), { hidden: false, textContent: reason, title: reason });
    find("input", row).ariaDescription = reason;
  }
  if (suggestion?.zone) {
    find(".row-actions", row).after(clone("verdicts-template"));
    find(".accept", row).ariaLabel = `Accept ${title}`;
    find(".reject", row).ariaLabel = `Reject ${title}`;
  }
  return row;
}

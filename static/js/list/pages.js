/** A list that the server gives a page at a time. */

/** @import {Span} from "./list.js" */

/** A few screenfuls of rows. */
const PAGE = 60;
/** Beyond this many rows the first to be fetched are forgotten, so that a long scroll does not fill the memory. */
const MAX_KEPT = 3000;

/** @template T */
export class Pages {
  count = 0;
  /** @type {Map<number, T>} by place */
  rows = new Map();

  /** @param {number} place */
  at(place) {
    return this.rows.get(place);
  }

  /**
   * The part of a span that has yet to be fetched.
   * @param {Span} span
   * @returns {Span | null}
   */
  missing({ from, to }) {
    let [first, end] = [from, Math.min(to, this.count)];
    while (first < end && this.rows.has(first)) first++;
    while (first < end && this.rows.has(end - 1)) end--;
    return first < end ? { from: first, to: end } : null;
  }

  /**
   * Fetches the pages that hold a span.
   * @template {{count: number, results: T[]}} Page
   * @param {Span} span
   * @param {(offset: number, most: number) => Promise<Page>} request
   */
  async fetch({ from, to }, request) {
    const offset = from - (from % PAGE);
    const most = Math.max(1, Math.ceil((to - offset) / PAGE)) * PAGE;
    const page = await request(offset, most);
    for (const [index, bookmark] of page.results.entries()) {
      this.rows.delete(offset + index);
      this.rows.set(offset + index, bookmark);
    }
    for (const place of this.rows.keys()) {
      if (this.rows.size <= MAX_KEPT) break;
      this.rows.delete(place);
    }
    // A short page is the last, whatever was counted a moment before.
    this.count = page.results.length < most ? Math.min(page.count, offset + page.results.length) : page.count;
    return page;
  }
}

/** Which bookmarks the side list holds, and fetching any part of them. */

import { idsOf, zoneFilters } from "../state/bookmarks.js";
import { asPicked, state, unseenPicks } from "../state/state.js";
import { fetchList } from "../state/sync.js";

/** @import {Picked} from "../state/state.js" */
/** @import {Bookmark} from "../types.js" */
/** @typedef {{from: number, to: number}} Span places in the list; `to` is the one after the last */

/** A few screenfuls of rows. */
const PAGE = 60;
/** Beyond this many rows the first to be fetched are forgotten, so that a long scroll does not fill the memory. */
const MAX_KEPT = 3000;
/** As many as keep an address within what proxies accept. */
const IDS_PER_REQUEST = 400;

/** One search under the current filter, in a zone, among lassoed dots or among suggestions, at one version of the library. */
export class Listing {
  count = 0;
  hint = "";
  /** @type {Map<number, Bookmark>} by place */
  #rows = new Map();
  /** @type {number[] | null} */
  #ids = null;
  #loading = new AbortController();

  /**
   * @param {string} query
   * @param {boolean} isWhole whether "all" goes beyond the diagram's scope
   */
  constructor(query, isWhole) {
    const { filter, zone, lassoed, suggested, diagram } = state;
    const isScoped = filter === "all" && !isWhole && Boolean(diagram?.scope.length);
    this.kind = zone ? "zone" : lassoed ? "lasso" : suggested ? "suggested" : isScoped ? "scope" : filter;
    this.zone = zone;
    this.lassoed = lassoed;
    this.suggested = this.kind === "suggested" ? suggested : null;
    this.query = query;
    this.version = state.libraryVersion;
    this.path = this.kind === "archived" ? "/api/bookmarks/archived/" : "/api/bookmarks/";
    this.filters = zone ? zoneFilters(zone) : new URLSearchParams();
    if (this.kind === "scope") this.filters.set("diagram", String(diagram?.id));
    if (this.kind === "undrawn" && diagram) {
      this.filters.set("diagram", String(diagram.id));
      this.filters.set("undrawn", "yes");
    }
    const untagged = query ? `!untagged (${query})` : "!untagged";
    this.filters.set("q", this.kind === "untagged" ? untagged : query);
    // Deciding a suggestion leaves the list the same list, which keeps its scroll and its focus.
    const source = this.suggested && [suggested?.kind, suggested?.curve?.id, suggested?.like];
    this.key = `${this.kind}?${this.filters}#${lassoed ?? source ?? ""}`;
  }

  /** @param {number} place */
  at(place) {
    return this.#rows.get(place);
  }

  /**
   * The part of a span that has yet to be fetched.
   * @param {Span} span
   * @returns {Span | null}
   */
  missing({ from, to }) {
    let [first, end] = [from, Math.min(to, this.count)];
    while (first < end && this.#rows.has(first)) first++;
    while (first < end && this.#rows.has(end - 1)) end--;
    return first < end ? { from: first, to: end } : null;
  }

  /**
   * Fetches the pages that hold a span.
   * @param {Span} span
   */
  async load({ from, to }) {
    if (this.suggested) return this.#loadSuggested([...this.suggested.entries.keys()]);
    if (this.lassoed) return this.#loadAll(this.lassoed);
    const offset = from - (from % PAGE);
    const most = Math.max(1, Math.ceil((to - offset) / PAGE)) * PAGE;
    const page = await fetchList(this.path, this.filters, { offset, most, signal: this.#loading.signal });
    for (const [index, bookmark] of page.results.entries()) {
      this.#rows.delete(offset + index);
      this.#rows.set(offset + index, bookmark);
    }
    for (const place of this.#rows.keys()) if (this.#rows.size > MAX_KEPT) this.#rows.delete(place);
    // A short page is the last, whatever was counted a moment before.
    this.count = page.results.length < most ? Math.min(page.count, offset + page.results.length) : page.count;
    this.hint = page.hint ?? "";
  }

  /** @param {number[]} ids in the order in which to list them */
  async #loadSuggested(ids) {
    await this.#loadAll(ids);
    const byId = new Map([...this.#rows.values()].map((bookmark) => [bookmark.id, bookmark]));
    this.#rows = new Map(ids.flatMap((id) => byId.get(id) ?? []).entries());
  }

  /**
   * Takes its rows from the list before it, if that has them all, so that a decided suggestion goes at once.
   * @param {Listing | null} earlier
   * @returns {boolean} whether it did
   */
  takeRowsFrom(earlier) {
    if (!this.suggested || earlier?.key !== this.key || earlier.version !== this.version) return false;
    const rows = [...earlier.#rows.values()].filter(({ id }) => this.suggested?.entries.has(id));
    if (rows.length < this.suggested.entries.size) return false;
    [this.#rows, this.count] = [new Map(rows.entries()), rows.length];
    return true;
  }

  /** @param {number[]} ids of dots, so there are never too many to keep */
  async #loadAll(ids) {
    for (let from = 0; from < ids.length; from += IDS_PER_REQUEST) {
      const filters = new URLSearchParams(this.filters);
      for (const id of ids.slice(from, from + IDS_PER_REQUEST)) filters.append("id", String(id));
      const { results, hint = "" } = await fetchList(this.path, filters, { signal: this.#loading.signal });
      for (const bookmark of results) this.#rows.set(this.count++, bookmark);
      this.hint = hint;
    }
  }

  /**
   * The bookmarks of a span. Of those that are not loaded, only the ids are fetched.
   * @param {Span} span
   * @returns {Promise<Picked[]>}
   */
  async picks({ from, to }) {
    const loaded = [...this.#rows].filter(([place]) => from <= place && place < to).sort(([a], [b]) => a - b);
    const known = new Map(loaded.map(([, bookmark]) => [bookmark.id, asPicked(bookmark)]));
    if (!this.missing({ from, to })) return [...known.values()];
    const isArchived = this.kind === "archived";
    this.#ids ??= await idsOf(this.filters, isArchived);
    return unseenPicks(this.#ids.slice(from, to), this.zone, isArchived).map((pick) => known.get(pick.id) ?? pick);
  }

  /** @param {Map<number, Picked>} picked */
  isAllIn(picked) {
    if (this.count === 0 || picked.size < this.count) return false;
    return (this.#ids ?? [...this.#rows.values()].map(({ id }) => id)).every((id) => picked.has(id));
  }

  abort() {
    this.#loading.abort();
  }
}

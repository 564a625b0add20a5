/** Which bookmarks the side list holds, and fetching them a page at a time. */

import { zoneFilters } from "../state/bookmarks.js";
import { state } from "../state/state.js";
import { fetchList } from "../state/sync.js";

/** @import {Bookmark} from "../types.js" */
/** @typedef {"all" | "untagged" | "undrawn" | "archived"} Filter */

/** A few screenfuls of rows. */
const PAGE = 60;

/** One search under one filter, or in the selected zone. */
export class Listing {
  /** @type {Bookmark[]} */
  rows = [];
  count = 0;
  hint = "";
  /** @type {AbortController | null} */
  #loading = null;

  /**
   * @param {Filter} filter ignored while a zone is selected
   * @param {string} query
   * @param {boolean} [isWhole] whether "all" goes beyond the diagram's scope
   */
  constructor(filter, query, isWhole = false) {
    const isScoped = filter === "all" && !isWhole && Boolean(state.diagram?.scope.length);
    this.kind = state.zone ? "zone" : isScoped ? "scope" : filter;
    this.query = query;
    this.path = this.kind === "archived" ? "/api/bookmarks/archived/" : "/api/bookmarks/";
    this.filters = state.zone ? zoneFilters(state.zone) : new URLSearchParams();
    if (this.kind === "scope") this.filters.set("diagram", String(state.diagram?.id));
    if (this.kind === "undrawn" && state.diagram) {
      this.filters.set("diagram", String(state.diagram.id));
      this.filters.set("undrawn", "yes");
    }
    const untagged = query ? `!untagged (${query})` : "!untagged";
    this.filters.set("q", this.kind === "untagged" ? untagged : query);
    this.key = `${this.path}?${this.filters}`;
  }

  get canLoadMore() {
    return this.#loading === null && this.rows.length < this.count;
  }

  /** Fetches as many rows as it has again, or the first page. */
  refresh() {
    return this.#load([], Math.max(PAGE, this.rows.length));
  }

  loadMore() {
    return this.#load(this.rows, PAGE);
  }

  /** @returns {Promise<Bookmark[]>} every match, loaded or not */
  async everything() {
    return this.rows.length >= this.count ? this.rows : (await fetchList(this.path, this.filters)).results;
  }

  abort() {
    this.#loading?.abort();
  }

  /**
   * @param {Bookmark[]} kept
   * @param {number} most
   * @returns {Promise<boolean>} false if a later load took its place
   */
  async #load(kept, most) {
    this.abort();
    const loading = new AbortController();
    this.#loading = loading;
    try {
      const page = await fetchList(this.path, this.filters, { offset: kept.length, most, signal: loading.signal });
      if (loading.signal.aborted) return false;
      // A bookmark saved elsewhere meanwhile shifts the pages, which would show a row twice.
      const seen = new Set(kept.map(({ id }) => id));
      this.rows = [...kept, ...page.results.filter(({ id }) => !seen.has(id))];
      this.count = this.rows.length > kept.length ? page.count : kept.length;
      this.hint = page.hint ?? "";
      return true;
    } catch (error) {
      if (loading.signal.aborted) return false;
      throw error;
    } finally {
      if (this.#loading === loading) this.#loading = null;
    }
  }
}

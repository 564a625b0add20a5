/** Which bookmarks the side list holds, and fetching any part of them. */

import { Pages } from "../list/pages.js";
import { DEFAULT_SORT } from "../list/sort.js";
import { idsOf, spotFilters, zoneFilters } from "../state/bookmarks.js";
import { asPicked, state, unseenPicks } from "../state/state.js";
import { fetchList } from "../state/sync.js";

/** @import {Span} from "../list/list.js" */
/** @import {Picked} from "../state/state.js" */
/** @import {Bookmark} from "../types.js" */

/** As many as keep an address within what proxies accept. */
const IDS_PER_REQUEST = 400;

/**
 * The order in which the list shows a search.
 * @param {string} query
 */
export function sortOf(query) {
  return state.sort === "relevance" && !query ? DEFAULT_SORT : state.sort;
}

/**
 * One search under the current filter, in a zone or island, among lassoed dots or among suggestions, at one version of the library.
 * @extends {Pages<Bookmark>}
 */
export class Listing extends Pages {
  hint = "";
  /** @type {number[] | null} */
  #ids = null;
  #loading = new AbortController();

  /**
   * @param {string} query
   * @param {boolean} isWhole whether "all" goes beyond the diagram's scope
   */
  constructor(query, isWhole) {
    super();
    const { filter, zone, spot, lassoed, suggested, diagram } = state;
    const isScoped = filter === "all" && !isWhole && Boolean(diagram?.scope.length);
    const part = zone ? "zone" : lassoed ? "lasso" : suggested ? "suggested" : spot ? "spot" : null;
    this.kind = part ?? (isScoped ? "scope" : filter);
    this.zone = zone;
    this.lassoed = lassoed;
    this.suggested = this.kind === "suggested" ? suggested : null;
    this.query = query;
    this.version = state.libraryVersion;
    this.path = this.kind === "archived" ? "/api/bookmarks/archived/" : "/api/bookmarks/";
    this.filters = zone ? zoneFilters(zone) : new URLSearchParams();
    if (spot && this.kind === "spot") this.filters = spotFilters(spot);
    if (this.kind === "scope") this.filters.set("diagram", String(diagram?.id));
    if (this.kind === "undrawn" && diagram) {
      this.filters.set("diagram", String(diagram.id));
      this.filters.set("undrawn", "yes");
    }
    const flag = this.kind === "untagged" || this.kind === "unread" ? `!${this.kind}` : "";
    this.filters.set("q", flag && query ? `${flag} (${query})` : flag || query);
    if (sortOf(query) !== DEFAULT_SORT) this.filters.set("sort", sortOf(query));
    // Deciding a suggestion leaves the list the same list, which keeps its scroll and its focus.
    const source = this.suggested && [suggested?.kind, suggested?.curve?.id, suggested?.like];
    this.key = `${this.kind}?${this.filters}#${lassoed ?? source ?? ""}`;
  }

  /** @param {Span} span */
  async load(span) {
    if (this.suggested) return this.#loadSuggested([...this.suggested.entries.keys()]);
    if (this.lassoed) return this.#loadLassoed(this.lassoed);
    const { signal } = this.#loading;
    const page = await this.fetch(span, (offset, most) => fetchList(this.path, this.filters, { offset, most, signal }));
    this.hint = page.hint ?? "";
  }

  /** @param {number[]} ids in the order in which to list them */
  async #loadSuggested(ids) {
    await this.#loadAll(ids);
    this.#order(ids);
  }

  /** @param {number[]} ids */
  async #loadLassoed(ids) {
    await this.#loadAll(ids);
    // Each request is sorted only within itself.
    if (ids.length > IDS_PER_REQUEST && this.count > 0) this.#order(await idsOf(this.filters));
  }

  /** @param {number[]} ids of the loaded rows, and perhaps of others */
  #order(ids) {
    const byId = new Map([...this.rows.values()].map((bookmark) => [bookmark.id, bookmark]));
    this.rows = new Map(ids.flatMap((id) => byId.get(id) ?? []).entries());
    this.count = this.rows.size;
  }

  /**
   * Takes its rows from the list before it, if that has them all, so that a decided suggestion goes at once.
   * @param {Listing | null} earlier
   * @returns {boolean} whether it did
   */
  takeRowsFrom(earlier) {
    if (!this.suggested || earlier?.key !== this.key || earlier.version !== this.version) return false;
    const rows = [...earlier.rows.values()].filter(({ id }) => this.suggested?.entries.has(id));
    if (rows.length < this.suggested.entries.size) return false;
    [this.rows, this.count] = [new Map(rows.entries()), rows.length];
    return true;
  }

  /** @param {number[]} ids of dots, so there are never too many to keep */
  async #loadAll(ids) {
    for (let from = 0; from < ids.length; from += IDS_PER_REQUEST) {
      const filters = new URLSearchParams(this.filters);
      for (const id of ids.slice(from, from + IDS_PER_REQUEST)) filters.append("id", String(id));
      const { results, hint = "" } = await fetchList(this.path, filters, { signal: this.#loading.signal });
      for (const bookmark of results) this.rows.set(this.count++, bookmark);
      this.hint = hint;
    }
  }

  /**
   * The bookmarks of a span. Of those that are not loaded, only the ids are fetched.
   * @param {Span} span
   * @returns {Promise<Picked[]>}
   */
  async picks({ from, to }) {
    const loaded = [...this.rows].filter(([place]) => from <= place && place < to).sort(([a], [b]) => a - b);
    const known = new Map(loaded.map(([, bookmark]) => [bookmark.id, asPicked(bookmark)]));
    if (!this.missing({ from, to })) return [...known.values()];
    const isArchived = this.kind === "archived";
    this.#ids ??= await idsOf(this.filters, isArchived);
    return unseenPicks(this.#ids.slice(from, to), this.zone, isArchived).map((pick) => known.get(pick.id) ?? pick);
  }

  /** @param {Map<number, Picked>} picked */
  isAllIn(picked) {
    if (this.count === 0 || picked.size < this.count) return false;
    return (this.#ids ?? [...this.rows.values()].map(({ id }) => id)).every((id) => picked.has(id));
  }

  abort() {
    this.#loading.abort();
  }
}

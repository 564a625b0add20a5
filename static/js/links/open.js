/** The ways from the canvas to the page that checks links. */

import { inLibrary } from "../base.js";
import { zoneFilters } from "../state/bookmarks.js";
import { state } from "../state/state.js";

/**
 * @param {string[] | null} zone
 * @param {string} [query]
 */
export function openLinkCheck(zone, query = "") {
  const filters = zone?.length ? zoneFilters(zone) : new URLSearchParams();
  if (query) filters.set("q", query);
  location.assign(inLibrary(filters.size > 0 ? `/links?${filters}` : "/links"));
}

/** The menu's entry for the selected zone and the search. */
export function linkCheckItem() {
  const { zone, query } = state;
  return {
    label: zone || query ? "Check these links…" : "Check links…",
    edits: true,
    run: () => openLinkCheck(zone, query),
  };
}

/** What the list holds, as a search to save and as the tags of its bookmarks. */

import { api } from "../api.js";
import { withRequirement } from "../find/query.js";
import { state } from "../state/state.js";

/** @import {Listing} from "../panels/listing.js" */
/** @typedef {{name: string, count: number}} TagCount */

/** More than a library can have. */
const ALL_TAGS = 100_000;
/** As many as keep an address within what proxies accept. */
const IDS_PER_REQUEST = 400;
/** @type {Record<string, string>} the list's filters that a search can express */
const FLAGS = { untagged: "!untagged", unread: "!unread" };

export const FOLDERS_REQUEST = `/api/folders/?limit=${ALL_TAGS}`;

/** The search that is typed, with the list's filter as a part of it. */
export function searchInView() {
  const flag = state.zone || state.spot || state.lassoed ? undefined : FLAGS[state.filter];
  return flag ? withRequirement(state.query, flag) : state.query;
}

/**
 * The requests whose counts add up to those of the list.
 * @param {Listing | null} listing null takes the whole library instead
 */
export function tagRequests(listing) {
  if (listing?.count === 0) return [];
  const filters = new URLSearchParams(listing?.filters);
  filters.delete("sort");
  filters.set("limit", String(ALL_TAGS));
  if (listing?.kind === "archived") filters.set("archived", "yes");
  const path = `/api/bookmarks/tags/?${filters}`;
  const ids = listing?.lassoed ?? (listing?.suggested && [...listing.suggested.entries.keys()]);
  if (!ids) return [path];
  const paths = [];
  for (let from = 0; from < ids.length; from += IDS_PER_REQUEST) {
    paths.push(`${path}&id=${ids.slice(from, from + IDS_PER_REQUEST).join("&id=")}`);
  }
  return paths;
}

/**
 * @param {string[]} requests
 * @param {AbortSignal} signal
 * @returns {Promise<TagCount[]>} by name
 */
export async function countTags(requests, signal) {
  const pages = await Promise.all(requests.map((path) => api("GET", path, undefined, { signal })));
  if (pages.length === 1) return pages[0].results;
  /** @type {Map<string, number>} */
  const sums = new Map();
  for (const { name, count } of pages.flatMap(({ results }) => results)) sums.set(name, count + (sums.get(name) ?? 0));
  return [...sums].map(([name, count]) => ({ name, count })).sort((a, b) => a.name.localeCompare(b.name));
}

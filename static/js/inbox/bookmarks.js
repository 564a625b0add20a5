/** The bookmarks of piles, which list only ids. They are fetched as they come into view. */

import { api } from "../api.js";

/** @import {Bookmark} from "../types.js" */

/** So many ids fit well in an address. */
const BATCH = 100;

/** @type {Map<number, Bookmark | null>} null for one that has gone since its pile was fetched */
const known = new Map();

/** @param {number} id */
export function bookmarkOf(id) {
  return known.get(id);
}

export function forgetBookmarks() {
  known.clear();
}

/** @param {number[]} ids */
export async function fetchBookmarks(ids) {
  const missing = ids.filter((id) => !known.has(id));
  for (let from = 0; from < missing.length; from += BATCH) {
    const batch = missing.slice(from, from + BATCH);
    const { results } = await api("GET", `/api/bookmarks/?limit=${BATCH}&id=${batch.join("&id=")}`);
    for (const id of batch) known.set(id, null);
    for (const bookmark of results) known.set(bookmark.id, bookmark);
  }
}

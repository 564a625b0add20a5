/** Keeps selected bookmarks selected, and their tags right, while the library is changed elsewhere. */

import { api } from "../api.js";
import { asPicked, state } from "./state.js";

/** @import {Bookmark} from "../types.js" */
/** @import {Picked} from "./state.js" */

/** The ids of more would not fit in an address. Of a larger selection the page learns only which are left. */
const MOST_REREAD = 100;

/**
 * @param {Picked[]} picks
 * @returns {Promise<Picked[]>} those that still exist, as they are now
 */
async function reread(picks) {
  if (picks.length === 0) return [];
  if (picks.length <= MOST_REREAD) {
    const query = `?limit=${MOST_REREAD}&${picks.map(({ id }) => `id=${id}`).join("&")}`;
    const lists = await Promise.all(["", "archived/"].map((list) => api("GET", `/api/bookmarks/${list}${query}`)));
    return lists.flatMap((/** @type {{results: Bookmark[]}} */ { results }) => results.map(asPicked));
  }
  const [active, archived] = await Promise.all(
    ["", "?archived=yes"].map(async (query) => new Set((await api("GET", `/api/bookmarks/ids/${query}`)).ids)),
  );
  /** @type {string[]} one list for all, which keeps a huge selection cheap */
  const tags = [];
  return picks
    .filter(({ id }) => active.has(id) || archived.has(id))
    .map(({ id, title, url }) => ({ id, title, url, tags, isArchived: archived.has(id), hasUnknownTags: true }));
}

/**
 * Reads the selected bookmarks again.
 * @returns {Promise<() => Map<number, Picked>>} gives the selection brought up to date, which may be another by then
 */
export async function rereadPicks() {
  const asked = state.picked;
  const fresh = new Map((await reread([...asked.values()])).map((pick) => [pick.id, pick]));
  return () => {
    if (asked.size === 0) return state.picked;
    const kept = [...state.picked].filter(([id]) => fresh.has(id) || !asked.has(id));
    return new Map(kept.map(([id, pick]) => [id, fresh.get(id) ?? pick]));
  };
}

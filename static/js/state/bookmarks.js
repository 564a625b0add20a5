/** What can be done to bookmarks from the list, the canvas and the menus alike. */

import { bookmarkCount } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { announce } from "./history.js";
import { asPicked, state } from "./state.js";
import { fetchList, write, writeDiagram } from "./sync.js";

/** @param {{url: string}} bookmark */
export function openBookmark({ url }) {
  window.open(url, "_blank", "noopener,noreferrer");
}

/** @param {number[]} ids */
export async function deleteBookmarks(ids) {
  const { step } = await write("POST", "/api/bookmarks/delete/", { bookmarks: ids });
  announce({ step, summary: `Deleted ${bookmarkCount(ids.length)}` });
}

/** @param {number[]} ids */
export function unpark(ids) {
  writeDiagram("POST", "unpark/", { bookmarks: ids }).then(({ change }) => change && announce(change), report);
}

/**
 * The filters that keep the bookmarks of a zone or tray entry.
 * @param {string[]} tags
 */
export function zoneFilters(tags) {
  return new URLSearchParams([["diagram", String(state.diagram?.id)], ...tags.map((tag) => ["zone", tag])]);
}

/**
 * Every bookmark of a zone or tray entry, with or without a dot.
 * @param {string[]} tags
 */
export async function bookmarksIn(tags) {
  return (await fetchList("/api/bookmarks/", zoneFilters(tags))).results.map(asPicked);
}

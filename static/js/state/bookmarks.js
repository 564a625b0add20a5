/** What can be done to bookmarks from the list, the canvas and the menus alike. */

import { api } from "../api.js";
import { withPlace } from "../map/view/places.js";
import { bookmarkCount } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { announce } from "./history.js";
import { asPicked, state, unseenPicks } from "./state.js";
import { write, writeDiagram } from "./sync.js";

/** @param {{url: string}} bookmark */
export function openBookmark({ url }) {
  window.open(url, "_blank", "noopener,noreferrer");
}

/** @param {number[]} ids */
export async function deleteBookmarks(ids) {
  const { step } = await write("POST", "/api/bookmarks/delete/", { bookmarks: ids });
  announce({ step, message: `Moved ${bookmarkCount(ids.length)} to the trash` });
}

/**
 * @param {number[]} ids
 * @param {{add_tags?: string[], remove_tags?: string[], unread?: boolean, is_archived?: boolean,
 *   shared?: boolean}} changes
 */
export async function editBookmarks(ids, changes) {
  const { answer } = await write("POST", "/api/bookmarks/bulk/", { bookmarks: ids, ...changes });
  if (answer) announce(answer);
  else toast("Nothing needed changing");
}

/**
 * The ids of every match, in the list's order.
 * @param {URLSearchParams} filters
 * @returns {Promise<number[]>}
 */
export async function idsOf(filters, isArchived = false) {
  return (await api("GET", `/api/bookmarks/ids/?${filters}${isArchived ? "&archived=yes" : ""}`)).ids ?? [];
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
 * The filters that keep the bookmarks of an island or a zone of the map. An empty zone is the outer one.
 * @param {import("../map/view/types.js").Spot} spot
 */
export function spotFilters(spot) {
  return withPlace(new URLSearchParams(spot.zone ? { zone: spot.zone.join(",") } : {}), spot);
}

/**
 * Every bookmark of a zone or tray entry, with or without a dot.
 * @param {string[]} tags
 */
export async function bookmarksIn(tags) {
  const ids = await idsOf(zoneFilters(tags));
  const dots = new Map(state.diagram?.items.map((item) => [item.id, asPicked(item)]));
  return unseenPicks(ids, tags, false).map((pick) => dots.get(pick.id) ?? pick);
}

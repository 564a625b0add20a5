/** The menu of a row in the library. On one of several selected rows it acts on them all. */

import { chooseDestination } from "../access/destinations.js";
import { copyBookmarksItem } from "../copy/items.js";
import { bulkMenu } from "../find/bulk.js";
import { listSite } from "../find/shift-click.js";
import { linkItems } from "../list/menu.js";
import { showOnMap } from "../map/commands.js";
import { deleteBookmarks, editBookmarks } from "../state/bookmarks.js";
import { pick } from "../state/selection.js";
import { asPicked, isMapShown, state } from "../state/state.js";
import { decide, findSimilar } from "../suggest/review.js";
import { bookmarkCount, siteOf } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { editBookmark } from "./bookmark-dialog.js";

/** @import {Bookmark} from "../types.js" */
/** @import {MenuItem} from "../ui/menu.js" */
/** @import {Scene} from "../view/scene.js" */

/**
 * @param {Scene} scene
 * @param {Bookmark} bookmark
 * @returns {MenuItem[][]}
 */
export function rowMenu(scene, bookmark) {
  const { id, unread, shared, is_archived } = bookmark;
  const isAmongSeveral = state.picked.size > 1 && state.picked.has(id);
  const ids = isAmongSeveral ? [...state.picked.keys()] : [id];
  const onSelection = (/** @type {() => unknown} */ run) => () => {
    if (!isAmongSeveral) pick([asPicked(bookmark)]);
    run();
  };
  const verdicts = state.suggested?.curve
    ? [
        { label: "Accept", note: "A", run: () => decide("accept", ids) },
        { label: "Reject", note: "D", run: () => decide("reject", ids) },
      ]
    : [];
  const moveLabel = isAmongSeveral ? `Move ${bookmarkCount(ids.length)} to a zone…` : "Move to a zone…";
  const move =
    (isMapShown() || state.diagram?.curves.length) && !is_archived
      ? [{ label: moveLabel, edits: true, note: "M", run: onSelection(() => chooseDestination(scene)) }]
      : [];
  const similar = { label: `More like ${isAmongSeveral ? "these" : "this"}`, note: "F", run: onSelection(findSimilar) };
  if (isAmongSeveral) return [verdicts, [...move, similar], ...bulkMenu()];

  /** @type {(label: string, changes: Parameters<typeof editBookmarks>[1]) => MenuItem} */
  const change = (label, changes) => ({ label, edits: true, run: () => editBookmarks(ids, changes).catch(report) });
  const site = siteOf(bookmark.url);
  return [
    verdicts,
    linkItems(bookmark),
    [
      { label: "Edit…", edits: true, run: () => editBookmark(id) },
      ...move,
      copyBookmarksItem(ids),
      ...(is_archived ? [] : [{ label: "Show on the map", run: () => showOnMap(bookmark).catch(report) }]),
      change(unread ? "Mark as read" : "Mark as unread", { unread: !unread }),
      change(shared ? "Make private" : "Make not private", { shared: !shared }),
      change(is_archived ? "Unarchive" : "Archive", { is_archived: !is_archived }),
    ],
    [similar, ...(site ? [{ label: `More from ${site}`, run: () => listSite(site) }] : [])],
    [{ label: "Move to the trash", edits: true, isDanger: true, run: () => deleteBookmarks(ids).catch(report) }],
  ];
}

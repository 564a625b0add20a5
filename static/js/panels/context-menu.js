/** The menu of a right click or a long press on the canvas. */

import { copyBookmarksItem, copyDiagramItems } from "../copy/items.js";
import { relabelCurve, removeCurve, renameEverywhere } from "../edit/curves.js";
import { listTag } from "../find/shift-click.js";
import { bookmarksIn, deleteBookmarks, openBookmark, unpark } from "../state/bookmarks.js";
import { pick, pickForDrag, selectCurve } from "../state/selection.js";
import { asPicked, update } from "../state/state.js";
import { curveSuggestionItems, decide, findSimilar } from "../suggest/review.js";
import { openMenu } from "../ui/menu.js";
import { bookmarkCount } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { addBookmark, editBookmark } from "./bookmark-dialog.js";
import { zoneItems } from "./zone-bar.js";

/** @import {Curve, Item, Point, Zone} from "../types.js" */
/** @import {MenuItem} from "../ui/menu.js" */
/** @import {Hit, Scene} from "../view/scene.js" */

/**
 * @param {Scene} scene
 * @param {Hit} hit
 * @param {Point} pointer
 */
export function openContextMenu(scene, { item, curve, zone }, pointer) {
  openMenu(pointer, item ? dotMenu(item) : curve ? curveMenu(scene, curve) : canvasMenu(scene, zone));
}

/**
 * @param {Item} item
 * @returns {MenuItem[][]}
 */
function dotMenu(item) {
  const ids = pickForDrag(asPicked(item)).map(({ id }) => id);
  const label = ids.length > 1 ? `Move ${bookmarkCount(ids.length)} to the trash` : "Move to the trash";
  const similar = { label: "Find more like these", note: "F", run: findSimilar };
  if (item.reason !== undefined) {
    return [
      [
        { label: "Accept", note: "A", run: () => decide("accept", ids) },
        { label: "Reject", note: "D", run: () => decide("reject", ids) },
      ],
      [{ label: "Open", run: () => openBookmark(item) }, similar],
    ];
  }
  return [
    [
      { label: "Open", run: () => openBookmark(item) },
      { label: "Edit…", edits: true, run: () => editBookmark(item.id) },
      similar,
      copyBookmarksItem(ids),
      ...(item.tags?.length ? [] : [{ label: "Take off the canvas", edits: true, run: () => unpark(ids) }]),
    ],
    zoneItems(item.tags ?? []),
    [{ label, isDanger: true, edits: true, run: () => deleteBookmarks(ids).catch(report) }],
  ];
}

/**
 * @param {Scene} scene
 * @param {Curve} curve
 * @returns {MenuItem[][]}
 */
function curveMenu(scene, curve) {
  selectCurve(curve.id);
  return [
    [{ label: "List its bookmarks", run: () => listTag(curve.label) }],
    curveSuggestionItems(curve),
    [
      { label: "Relabel…", edits: true, note: "Enter", run: () => relabelCurve(scene, curve) },
      { label: "Rename everywhere…", edits: true, run: () => renameEverywhere(scene, curve) },
    ],
    [{ label: "Remove curve", edits: true, note: "Delete", isDanger: true, run: () => removeCurve(curve) }],
  ];
}

/**
 * @param {Scene} scene
 * @param {Zone} [zone]
 * @returns {MenuItem[][]}
 */
function canvasMenu(scene, zone) {
  const tags = zone?.tags ?? [];
  const selectAll = () => bookmarksIn(tags).then(pick, report);
  return [
    zone ? zoneItems(tags) : copyDiagramItems(),
    [
      { label: zone ? "Add a bookmark here…" : "Add a bookmark…", edits: true, run: () => addBookmark(tags) },
      ...(zone?.count ? [{ label: `Select ${bookmarkCount(zone.count)}`, run: selectAll }] : []),
    ],
    [
      { label: "Draw a curve", edits: true, note: "O", run: () => update({ tool: "draw", curveId: null }) },
      { label: "Fit all", note: "Shift+1", run: () => scene.fit(true) },
    ],
  ];
}

/** The rows of the side list: selecting them, stepping through them and starting drags from them. */

import { listSite, listTag } from "../find/shift-click.js";
import { carryingBookmarks } from "../gestures/dragging.js";
import { isCanvasShown } from "../list/frame.js";
import { placeOf } from "../list/list.js";
import { enableRowMenu } from "../list/menu.js";
import { addToRow, rowOf } from "../list/row.js";
import { carryingOverMap } from "../map/carrying.js";
import { canEdit } from "../membership.js";
import { openBookmark } from "../state/bookmarks.js";
import { isListingCanvas, pick, pickForDrag, picks, togglePick } from "../state/selection.js";
import { asPicked, drawnTags, isMapShown, state, watch } from "../state/state.js";
import { decide } from "../suggest/review.js";
import { reasonOf } from "../suggest/words.js";
import { closest, find } from "../ui/dom.js";
import { siteOf, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { isGestureActive, track } from "../view/gesture.js";
import { editBookmark } from "./bookmark-dialog.js";
import { rowMenu } from "./row-menu.js";

/** @import {BookmarkList} from "../list/list.js" */
/** @import {Bookmark} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */
/** @import {Listing} from "./listing.js" */

function impliedTags() {
  return [...(state.zone ?? state.spot?.zone ?? []), ...(state.diagram?.scope ?? [])];
}

/**
 * What a row shows besides its bookmark.
 * @param {Bookmark} bookmark
 * @param {Listing | null} listing
 */
export function extrasOf({ id }, listing) {
  const suggestion = listing?.suggested?.entries.get(id);
  const colours = state.diagram?.curves.map(({ label, colour }) => label + colour);
  return [suggestion && reasonOf(suggestion), colours, impliedTags()];
}

/**
 * @param {Bookmark} bookmark
 * @param {Listing | null} listing
 */
export function libraryRow(bookmark, listing) {
  const suggestion = listing?.suggested?.entries.get(bookmark.id);
  // What every row has says least, so it is the first to run off the line.
  const [implied, drawn] = [impliedTags(), drawnTags()];
  const rank = (/** @type {string} */ tag) => (implied.includes(tag) ? 2 : drawn.includes(tag) ? 0 : 1);
  const tags = bookmark.tag_names.toSorted((a, b) => rank(a) - rank(b));
  const row = rowOf(bookmark, { diagram: state.diagram, tags, reason: suggestion && reasonOf(suggestion) });
  const title = titleOf(bookmark);
  if (suggestion?.zone) {
    addToRow(row, ".row-end", "verdicts-template");
    find(".accept", row).ariaLabel = `Accept ${title}`;
    find(".reject", row).ariaLabel = `Reject ${title}`;
  } else {
    addToRow(row, ".row-actions", "row-edit-template").ariaLabel = `Edit ${title}`;
    addToRow(row, ".row-end", "row-grip-template");
  }
  return row;
}

/**
 * @param {BookmarkList<Bookmark>} rows
 * @param {() => Listing | null} shown
 * @param {Scene} scene
 */
export function enableRows(rows, shown, scene) {
  const list = rows.element;
  /** Where a range starts, and in which list. */
  let anchor = { key: "", place: 0 };
  let wasDragged = false;

  /**
   * Adds the rows between two places, loaded or not.
   * @param {number} one
   * @param {number} other
   */
  async function pickRange(one, other) {
    const listing = shown();
    const range = await listing?.picks({ from: Math.min(one, other), to: Math.max(one, other) + 1 }).catch(report);
    if (range && listing === shown()) pick([...picks(), ...range]);
    else rows.showTicks();
  }

  /**
   * @param {number} place
   * @param {boolean} isRange
   * @param {boolean} isToggle
   */
  function select(place, isRange, isToggle) {
    const listing = shown();
    const bookmark = listing?.at(place);
    if (!listing || !bookmark) return;
    if (isRange && anchor.key === listing.key && state.picked.size > 0) return pickRange(anchor.place, place);
    anchor = { key: listing.key, place };
    if (isToggle) togglePick(asPicked(bookmark));
    else pick([asPicked(bookmark)]);
  }

  list.addEventListener("pointerdown", (event) => {
    const { target } = event;
    const bookmark = rows.bookmarkAt(event);
    wasDragged = false;
    if (!bookmark || event.button !== 0 || closest(target, "button, .row-notes")) return;
    // A finger scrolls the list, except on the grip. Archived bookmarks are not drawn, so they have nowhere to go.
    const isTouch = event.pointerType === "touch";
    const canDrag = canEdit && !bookmark.is_archived && isCanvasShown() && (!isTouch || closest(target, ".row-grip"));
    const isToggle = event.ctrlKey || event.metaKey;
    // With a key held the click is meant for the row, and among suggestions a slip would cost the whole list.
    // Chips are too small for a finger to miss on purpose, so it reaches them only in the selected row.
    const canSearch = !event.shiftKey && !isToggle && !state.suggested && (!isTouch || closest(target, ".whole"));
    const tag = canSearch && closest(target, ".chip")?.textContent;
    const site = canSearch && closest(target, ".host") && siteOf(bookmark.url);
    track(event, {
      drag() {
        wasDragged = true;
        if (!canDrag) return null;
        const carried = pickForDrag(asPicked(bookmark));
        return isMapShown() ? carryingOverMap(carried, true) : carryingBookmarks(scene, carried, !isListingCanvas());
      },
      click() {
        if (tag) return listTag(tag);
        if (site) return listSite(site);
        if (closest(target, "label") || (closest(target, "a") && !event.shiftKey)) return;
        rows.focus(placeOf(target)); // so that the arrows go on from here
        select(placeOf(target), event.shiftKey, isToggle);
      },
    });
  });
  list.addEventListener("click", (event) => {
    const { target } = event;
    const bookmark = rows.bookmarkAt(event);
    if (!bookmark) return rows.showTicks();
    if (closest(target, ".edit")) editBookmark(bookmark.id);
    else if (closest(target, ".accept")) decide("accept", [bookmark.id]);
    else if (closest(target, ".reject")) decide("reject", [bookmark.id]);
    else if (closest(target, "input")) select(placeOf(target), event.shiftKey, true);
    // A range or a drag that ends on a title opens nothing.
    else if (closest(target, "a") && event.detail > 0 && (event.shiftKey || wasDragged)) event.preventDefault();
  });
  list.addEventListener("dblclick", (event) => {
    const bookmark = rows.bookmarkAt(event);
    if (bookmark && !closest(event.target, "a, button, label, .chip, .host, .row-notes")) openBookmark(bookmark);
  });
  rows.enableKeys(pickRange);
  enableRowMenu(rows, (bookmark) => rowMenu(scene, bookmark));

  /** @param {Bookmark} [bookmark] */
  function pointOut(bookmark) {
    for (const layer of [scene.dots, scene.ghosts]) layer.mark("hovered", bookmark ? [bookmark.id] : []);
  }
  list.addEventListener("pointerover", (event) => pointOut(rows.bookmarkAt(event)));
  list.addEventListener("focusin", (event) => state.suggested && pointOut(rows.bookmarkAt(event)));
  list.addEventListener("pointerleave", () => pointOut());
  watch(["picked"], () => {
    rows.open(state.picked.size === 1 ? picks()[0].id : null);
    // A ghost that is selected on the canvas brings its row into view.
    if (!state.suggested?.curve || state.picked.size !== 1 || isGestureActive()) return;
    const place = [...state.suggested.entries.keys()].indexOf(picks()[0].id);
    if (place >= 0 && !list.contains(document.activeElement)) rows.focus(place);
  });
}

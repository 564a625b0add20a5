/** The rows of the side list: selecting them, stepping through them and starting drags from them. */

import { listTag } from "../find/shift-click.js";
import { carryingBookmarks } from "../gestures/dragging.js";
import { openBookmark } from "../state/bookmarks.js";
import { isListingCanvas, pick, pickForDrag, picks, togglePick } from "../state/selection.js";
import { asPicked, state, watch } from "../state/state.js";
import { decide } from "../suggest/review.js";
import { closest } from "../ui/dom.js";
import { report } from "../ui/toast.js";
import { isGestureActive, track } from "../view/gesture.js";
import { editBookmark } from "./bookmark-dialog.js";

/** @import {Viewport} from "../find/viewport.js" */
/** @import {Bookmark} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

/**
 * @param {Viewport} viewport
 * @param {Scene} scene
 */
export function enableRows(viewport, scene) {
  const { list } = viewport;
  /** Where a range starts, and in which list. */
  let anchor = { key: "", place: 0 };

  const placeOf = (/** @type {Event} */ event) => Number(closest(event.target, ".row")?.dataset.place);
  const bookmarkAt = (/** @type {Event} */ event) => viewport.listing?.at(placeOf(event));

  /**
   * Adds the rows between two places, loaded or not.
   * @param {number} one
   * @param {number} other
   */
  async function pickRange(one, other) {
    const { listing } = viewport;
    const range = await listing?.picks({ from: Math.min(one, other), to: Math.max(one, other) + 1 }).catch(report);
    if (range && listing === viewport.listing) pick([...picks(), ...range]);
    else viewport.showPicks();
  }

  /**
   * @param {number} place
   * @param {boolean} isRange
   * @param {boolean} isToggle
   */
  function select(place, isRange, isToggle) {
    const { listing } = viewport;
    const bookmark = listing?.at(place);
    if (!listing || !bookmark) return;
    if (isRange && anchor.key === listing.key && state.picked.size > 0) return pickRange(anchor.place, place);
    anchor = { key: listing.key, place };
    if (isToggle) togglePick(asPicked(bookmark));
    else pick([asPicked(bookmark)]);
  }

  list.addEventListener("pointerdown", (event) => {
    const bookmark = bookmarkAt(event);
    if (!bookmark || event.button !== 0 || closest(event.target, "a, button")) return;
    // A finger scrolls the list, except on the grip. Archived bookmarks are not drawn, so they have nowhere to go.
    const canDrag = !bookmark.is_archived && (event.pointerType !== "touch" || closest(event.target, ".row-grip"));
    const isOnBox = closest(event.target, "label") !== null;
    // Chips are too small for a finger to miss on purpose, and with a key held the click is meant for the row.
    const isPlain = event.pointerType !== "touch" && !(event.shiftKey || event.ctrlKey || event.metaKey);
    // Among suggestions a slip onto a chip would cost the whole list.
    const tag = isPlain && !state.suggested && closest(event.target, ".chip")?.textContent;
    track(event, {
      drag: () => (canDrag ? carryingBookmarks(scene, pickForDrag(asPicked(bookmark)), !isListingCanvas()) : null),
      click() {
        if (tag) return listTag(tag);
        if (isOnBox) return;
        viewport.focus(placeOf(event)); // so that the arrows go on from here
        select(placeOf(event), event.shiftKey, event.ctrlKey || event.metaKey);
      },
    });
  });
  list.addEventListener("click", (event) => {
    const bookmark = bookmarkAt(event);
    if (!bookmark) return;
    if (closest(event.target, ".edit")) editBookmark(bookmark.id);
    else if (closest(event.target, ".accept")) decide("accept", [bookmark.id]);
    else if (closest(event.target, ".reject")) decide("reject", [bookmark.id]);
    else if (closest(event.target, "input")) select(placeOf(event), event.shiftKey, true);
  });
  list.addEventListener("dblclick", (event) => {
    const bookmark = bookmarkAt(event);
    if (bookmark && !closest(event.target, "a, button, label, .chip")) openBookmark(bookmark);
  });
  list.addEventListener("keydown", (event) => {
    const page = Math.max(1, viewport.rowsInView - 1);
    const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[
      event.key
    ];
    if (!step || !viewport.listing || !bookmarkAt(event)) return;
    event.preventDefault();
    event.stopPropagation();
    const from = placeOf(event);
    const to = Math.max(0, Math.min(from + step, viewport.listing.count - 1));
    viewport.focus(to);
    if (event.shiftKey) pickRange(from, to);
  });
  /** @param {Bookmark} [bookmark] */
  function pointOut(bookmark) {
    for (const layer of [scene.dots, scene.ghosts]) layer.mark("hovered", bookmark ? [bookmark.id] : []);
  }
  list.addEventListener("pointerover", (event) => pointOut(bookmarkAt(event)));
  list.addEventListener("focusin", (event) => state.suggested && pointOut(bookmarkAt(event)));
  list.addEventListener("pointerleave", () => pointOut());
  watch(["picked"], () => {
    viewport.showPicks();
    // A ghost that is selected on the canvas brings its row into view.
    if (!state.suggested?.curve || state.picked.size !== 1 || isGestureActive()) return;
    const place = [...state.suggested.entries.keys()].indexOf(picks()[0].id);
    if (place >= 0 && !list.contains(document.activeElement)) viewport.focus(place);
  });
}

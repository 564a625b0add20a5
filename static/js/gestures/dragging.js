/** Dragging bookmarks from the list, a zone or the tray. */

import { noteOn } from "../edit/hint.js";
import { drop, foresee, hideTarget, showTarget, targetAt } from "../edit/target.js";
import { bookmarksIn, unpark } from "../state/bookmarks.js";
import { tagListsOf } from "../state/selection.js";
import { drawnTags, state } from "../state/state.js";
import { closest, find } from "../ui/dom.js";
import { bookmarkCount, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";

/** @import {Picked} from "../state/state.js" */
/** @import {Point, TrayEntry} from "../types.js" */
/** @import {Drag} from "../view/gesture.js" */
/** @import {Scene} from "../view/scene.js" */

/**
 * @typedef {object} Load
 * @property {string} what
 * @property {string[][]} tagLists
 * @property {number[]} dots the bookmarks that are known at the start
 * @property {() => Promise<number[]> | number[]} ids
 * @property {boolean} adds whether the drop only adds tags, unless Alt is held
 */

const library = find("#library");

/**
 * @param {Scene} scene
 * @param {Picked[]} bookmarks
 * @param {boolean} isFromPlainList several bookmarks from there only gain tags, which guards against a slip
 */
export function carryingBookmarks(scene, bookmarks, isFromPlainList) {
  const ids = bookmarks.map(({ id }) => id);
  // A bookmark whose tags are unknown may have any of the drawn ones to lose.
  const possible = bookmarks.some(({ hasUnknownTags }) => hasUnknownTags) ? [drawnTags()] : [];
  return carrying(scene, {
    what: (bookmarks.length === 1 && titleOf(bookmarks[0])) || bookmarkCount(bookmarks.length),
    tagLists: [...tagListsOf(bookmarks), ...possible],
    dots: ids,
    ids: () => ids,
    adds: isFromPlainList && bookmarks.length > 1,
  });
}

/**
 * @param {Scene} scene
 * @param {TrayEntry} entry
 */
export function carryingTrayEntry(scene, { tags, count }) {
  return carrying(scene, {
    what: bookmarkCount(count),
    tagLists: [[...tags, ...(state.diagram?.scope ?? [])]],
    dots: [],
    ids: async () => (await bookmarksIn(tags)).map(({ id }) => id),
    adds: false,
  });
}

/**
 * @param {Scene} scene
 * @param {Load} load
 * @returns {Drag}
 */
function carrying(scene, load) {
  const carried = new Set(load.dots);
  const parked = (state.diagram?.items ?? []).filter(({ id, tags }) => carried.has(id) && !tags?.length);
  let hasLeftList = false;
  scene.dots.mark("lifted", load.dots);

  /**
   * A drag that starts in the list must leave it first, so that a slip of the mouse unparks nothing.
   * @param {Point} pointer
   */
  function isUnparking({ x, y }) {
    const isOverList = closest(document.elementFromPoint(x, y), "#library") !== null;
    hasLeftList ||= !isOverList;
    return isOverList && hasLeftList && parked.length > 0;
  }

  function clear() {
    hideTarget(scene);
    library.classList.remove("target");
  }

  return {
    cursor: "carry",
    move(pointer) {
      const target = targetAt(scene, pointer);
      const add = load.adds !== pointer.alt;
      library.classList.toggle("target", isUnparking(pointer));
      if (!target) {
        const note = isUnparking(pointer) ? "Take off the canvas" : "Drop in a zone to tag";
        return showTarget(scene, pointer, null, { what: load.what, note });
      }
      const change = foresee(target, load.tagLists, add);
      const note = target.tags.length === 0 && !add ? "Park outside the curves" : noteOn(change, add, pointer.alt);
      showTarget(scene, pointer, target, { what: load.what, note, ...change });
    },
    async end(pointer) {
      const target = targetAt(scene, pointer);
      clear();
      if (isUnparking(pointer)) unpark(parked.map(({ id }) => id));
      if (target) {
        // A single dot waits, pale, where it was put. If the drop fails it glides back.
        if (load.dots.length === 1 && "x" in target) scene.dots.put(load.dots[0], scene.camera.toWorld(pointer));
        const bookmarks = await Promise.resolve(load.ids()).catch(report);
        const isSaved = bookmarks && (await drop(target, { bookmarks, add: load.adds !== pointer.alt }));
        if (!isSaved) scene.dots.render(state.diagram, true);
      }
      scene.dots.mark("lifted", []);
    },
    cancel() {
      clear();
      scene.dots.mark("lifted", []);
    },
  };
}

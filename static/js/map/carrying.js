/** Dragging bookmarks over the map, from its dots or from the list. */

import { hideHint, noteOn, showHint } from "../edit/hint.js";
import { closest } from "../ui/dom.js";
import { bookmarkCount, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { chooseOnMap } from "./destinations.js";
import { Steering } from "./steering.js";
import { islandOf, map } from "./surface.js";
import { dropOnMap, foresee, hitAt, pointIn, tagsOf, targetOf, viewsTo } from "./targets.js";
import { placeKey } from "./view/places.js";

/** @import {Picked} from "../state/state.js" */
/** @import {Drag, Pointer} from "../view/gesture.js" */
/** @import {Hit, Place, View} from "./view/types.js" */

/**
 * @param {Hit | null} hit
 * @returns {boolean} whether it has zones, but they are too small to aim at
 */
function isTooFar(hit) {
  return Boolean(hit?.isFar) && hit !== null && islandOf(hit)?.kind !== "untagged";
}

/** @param {Hit | null} hit one that takes no drop */
function adviceAt(hit) {
  if (hit && isTooFar(hit)) return `Wait here to zoom in on ${islandOf(hit)?.name}`;
  return !hit && map.place.island ? "Drop in a zone to tag, or wait at sea to zoom out" : "Drop in a zone to tag";
}

/**
 * @param {Picked[]} bookmarks
 * @param {boolean} isFromList several bookmarks from there only gain tags, which guards against a slip
 * @returns {Drag}
 */
export function carryingOverMap(bookmarks, isFromList) {
  const what = (bookmarks.length === 1 && titleOf(bookmarks[0])) || bookmarkCount(bookmarks.length);
  const adds = isFromList && bookmarks.length > 1;
  /** @type {Map<string, View[] | null>} by place; null while they are on their way */
  const paths = new Map();
  /** @type {string[][] | null} */
  let tagLists = null;
  /** @type {Pointer | null} null once the drag is over */
  let latest = null;
  const steering = new Steering(isTooFar, show);

  /** @param {Place} place */
  function pathOf(place) {
    const key = placeKey(place);
    if (!paths.has(key)) {
      paths.set(key, null);
      viewsTo(place).then((views) => paths.set(key, views) && show());
    }
    return paths.get(key);
  }

  function show() {
    if (!latest) return;
    const hit = hitAt(latest);
    const target = targetOf(hit);
    map.mark({ target: target ?? (hit && isTooFar(hit) ? { island: hit.island, open: hit.open } : null) });
    if (!target || !hit?.view) return showHint(latest, { what, note: adviceAt(hit) }, null);
    const add = adds !== latest.alt;
    const change = foresee(target.zone, pathOf(target) ?? [hit.view], tagLists, add);
    showHint(latest, { what, note: noteOn(change, add, latest.alt), ...change }, hit.view);
  }

  function clear() {
    latest = null;
    steering.stop();
    map.mark({ target: null });
    hideHint();
  }

  tagsOf(bookmarks).then((lists) => {
    tagLists = lists;
    show();
  }, report);

  return {
    cursor: "carry",
    move(pointer) {
      latest = pointer;
      steering.aim(pointer);
      show();
    },
    end(pointer) {
      const hit = hitAt(pointer);
      const target = targetOf(hit);
      const add = adds !== pointer.alt;
      clear();
      if (target) {
        const isInTray = closest(document.elementFromPoint(pointer.x, pointer.y), ".map-tray") !== null;
        const point = bookmarks.length === 1 && !isInTray ? pointIn(target, pathOf(target) ?? [], pointer) : null;
        dropOnMap(target, { bookmarks: bookmarks.map(({ id }) => id), add, ...point });
      } else if (hit && isTooFar(hit)) {
        // No zone was aimed at, so none is guessed.
        map.flyTo({ island: hit.island, open: hit.open });
        chooseOnMap({ island: hit.island, open: hit.open }, add);
      }
    },
    cancel: clear,
  };
}

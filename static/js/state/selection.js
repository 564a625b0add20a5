/** What is selected: a curve, or a zone and any number of bookmarks. */

import { zoneKey } from "../view/zones.js";
import { drawnTags, state, update } from "./state.js";

/** @import {Spot} from "../map/view/types.js" */
/** @import {Picked} from "./state.js" */

/** @param {number} curveId */
export function selectCurve(curveId) {
  update({ curveId, picked: new Map() });
}

/** @param {string[] | null} zone null selects nothing at all */
export function selectZone(zone) {
  const isSame = zone && state.zone && zoneKey(zone) === zoneKey(state.zone);
  update({
    zone: isSame ? state.zone : zone,
    spot: null,
    lassoed: null,
    suggested: null,
    curveId: null,
    picked: new Map(),
  });
}

/** @param {Spot | null} spot an island or a zone of the map; null selects nothing at all */
export function selectSpot(spot) {
  update({ spot, lassoed: null, suggested: null, picked: new Map() });
}

/** @param {Picked[]} bookmarks */
export function pick(bookmarks) {
  update({ picked: new Map(bookmarks.map((bookmark) => [bookmark.id, bookmark])), curveId: null });
}

/** Shows the selected dots in the list, since on the canvas they have no names. */
export function listPicks() {
  if (state.picked.size > 0 && !state.suggested?.curve)
    update({ lassoed: [...state.picked.keys()], zone: null, spot: null });
}

/** Whether the list shows a part of the canvas, and not the library. */
export function isListingCanvas() {
  return state.zone !== null || state.spot !== null || state.lassoed !== null;
}

/** @param {Picked} bookmark */
export function togglePick(bookmark) {
  const others = picks().filter(({ id }) => id !== bookmark.id);
  pick(state.picked.has(bookmark.id) ? others : [...others, bookmark]);
}

export function picks() {
  return [...state.picked.values()];
}

/**
 * What a drag that starts on this bookmark carries: the selection if it is part of it, and otherwise only itself.
 * @param {Picked} bookmark
 */
export function pickForDrag(bookmark) {
  if (!state.picked.has(bookmark.id)) pick([bookmark]);
  return picks();
}

/**
 * A list that many bookmarks share is given once, which keeps a huge selection cheap.
 * @param {Picked[]} bookmarks
 */
export function tagListsOf(bookmarks) {
  return [...new Set(bookmarks.map(({ tags }) => tags))];
}

/** The zones and tray entries of the selected bookmarks. */
export function zonesOfPicks() {
  const drawn = drawnTags();
  const scope = state.diagram?.scope ?? [];
  return tagListsOf(picks().filter(({ isArchived }) => !isArchived))
    .filter((tags) => scope.every((tag) => tags.includes(tag)))
    .map((tags) => drawn.filter((tag) => tags.includes(tag)));
}

export function litZones() {
  return state.zone ? [state.zone, ...zonesOfPicks()] : zonesOfPicks();
}

/** Links that are pasted on the map or dragged in from the browser. */

import { hideHint, showHint } from "../edit/hint.js";
import { state } from "../state/state.js";
import { map } from "./surface.js";
import { hitAt, targetOf } from "./targets.js";

/** @import {Point} from "../types.js" */
/** @import {Spot} from "./view/types.js" */

/**
 * The tags that a new bookmark needs to be in a zone.
 * @param {Spot | null} spot
 */
export async function tagsFor(spot) {
  if (!spot?.zone) return [];
  const view = await map.viewOf({ island: spot.island, open: spot.open });
  return [...spot.zone, ...(view?.scope ?? [])];
}

/** @param {Point} pointer */
export function tagsAt(pointer) {
  const hit = hitAt(pointer);
  const target = targetOf(hit);
  return target ? [...target.zone, ...(hit?.view?.scope ?? [])] : [];
}

/** @param {Point | null} pointer the tags of the zone under it, or else of the selected zone */
export async function tagsToPaste(pointer) {
  const pointed = pointer ? tagsAt(pointer) : [];
  return pointed.length > 0 ? pointed : tagsFor(state.spot);
}

/** @param {Point | null} pointer null when the link has left or been dropped */
export function showLinkTarget(pointer) {
  const hit = pointer && hitAt(pointer);
  map.mark({ target: targetOf(hit) });
  if (!pointer) return hideHint();
  const gained = tagsAt(pointer);
  showHint(pointer, { what: "Save this link", note: gained.length > 0 ? "" : "Untagged", gained }, hit?.view ?? null);
}

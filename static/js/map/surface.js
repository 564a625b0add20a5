/** The page's one map, and the words for its parts. */

import { state } from "../state/state.js";
import { find } from "../ui/dom.js";
import { zoneKey } from "../view/zones.js";
import { zonesOf } from "./view/fitting.js";
import { MapView } from "./view/map-view.js";
import { placeKey } from "./view/places.js";

/** @import {Hit, Place, Spot, View} from "./view/types.js" */

export const map = new MapView(find("#map"));

/** @param {Place} place */
export function islandOf({ island }) {
  return state.map?.islands.find(({ id }) => id === island);
}

/** @param {string[]} tags */
export function zoneName(tags) {
  return tags.join(" and ") || "The rest";
}

/** @param {Spot} spot */
export function nameOf(spot) {
  const tags = spot.zone ?? spot.open.at(-1);
  return tags ? zoneName(tags) : (islandOf(spot)?.name ?? "Map");
}

/** @param {Spot} spot */
export function spotKey(spot) {
  return placeKey(spot) + (spot.zone ? zoneKey(spot.zone) : "");
}

/**
 * The zone that was hit, or the whole place if its zones are too small to aim at.
 * @param {Hit} hit
 * @returns {Spot}
 */
export function spotOf({ island, open, zone, isFar, isName }) {
  return zone && !isFar && !isName ? { island, open, zone: zone.tags } : { island, open };
}

/**
 * The zones that have tags, the simplest first, then the outer zone, and then the tray, the fullest first.
 * @param {View | null} view
 */
export function zonesAndTray(view) {
  const size = (/** @type {{tags: string[]}} */ { tags }) => tags.length || Number.MAX_SAFE_INTEGER;
  const zones = view?.curves.length ? zonesOf(view).toSorted((a, b) => size(a) - size(b) || b.count - a.count) : [];
  const tray = view?.tray.toSorted((a, b) => b.count - a.count) ?? [];
  return [
    ...zones.map(({ tags, count, opens = false }) => ({ tags, count, opens, isInTray: false })),
    ...tray.map(({ tags, count }) => ({ tags, count, opens: false, isInTray: true })),
  ];
}

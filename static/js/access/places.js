/** The places that a bookmark can be in, in words. */

import { state } from "../state/state.js";

/** @typedef {{tags: string[], count: number, name: string, isInTray: boolean}} Place a zone or tray entry */

/** @returns {Place[]} the zones, the simplest first, and then the tray, the fullest first */
export function places() {
  const { zones = [], tray = [] } = state.diagram ?? {};
  const named = (/** @type {boolean} */ isInTray) => (/** @type {{tags: string[], count: number}} */ place) => ({
    tags: place.tags,
    count: place.count,
    name: place.tags.join(" and "),
    isInTray,
  });
  return [
    ...zones.map(named(false)).sort((a, b) => a.tags.length - b.tags.length || a.name.localeCompare(b.name)),
    ...tray.map(named(true)).sort((a, b) => b.count - a.count),
  ];
}

/** Puts the lettering on a survey's regions. */

import { formatCount } from "../../ui/text.js";
import { isEntered } from "./detail.js";
import { placeLabels, placeNotes } from "./lettering.js";
import { placeNames } from "./names.js";

/** @import {Box} from "../../types.js" */
/** @import {Search} from "./search.js" */
/** @import {Measure, Region, Scene, Size} from "./types.js" */

/**
 * @param {Region[]} regions
 * @param {{measure: Measure, area: Box, view: Box, screen: Size, bars: Box[], search: Search | null}} surroundings
 * @returns {Scene}
 */
export function compose(regions, { measure, area, view, screen, bars, search }) {
  /** @param {Region} region */
  const noteOf = ({ island }) => {
    const found = search?.countIn(island);
    return found ? `${formatCount(found)} of ${formatCount(island.count)}` : formatCount(island.count);
  };
  const islands = regions.filter(({ place }) => place.open.length === 0);
  const isFound = (/** @type {Region} */ { island }) => Boolean(search?.countIn(island));
  // The islands that a search has found are named before all others.
  const first = placeNames(islands.filter(isFound), { measure, view, obstacles: [], noteOf });
  const others = islands.filter((region) => !isFound(region));
  const names = [...first, ...placeNames(others, { measure, view, obstacles: first, noteOf })];
  const page = { measure, area, view, taken: [...names, ...bars] };
  const near = regions.filter(({ isNear }) => isNear).reverse();
  const labels = near.flatMap((region) => placeLabels(region, isEntered(region.disc.radius, screen), page));
  const notes = near.flatMap((region) => placeNotes(region, search ? search.within(region).zones : null, page));
  return { regions, names, labels, notes };
}

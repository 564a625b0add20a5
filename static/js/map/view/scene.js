/** Puts the lettering on a survey's regions. */

import { formatCount } from "../../ui/text.js";
import { boxAt, overlaps } from "../../view/shape.js";
import { placeLabels, placeNotes } from "./lettering.js";
import { placeNames } from "./names.js";

/** @import {Box} from "../../types.js" */
/** @import {Search} from "./search.js" */
/** @import {Measure, Region, Scene} from "./types.js" */

/**
 * @param {Region[]} regions
 * @param {{measure: Measure, area: Box, view: Box, bars: Box[], search: Search | null}} surroundings
 * @returns {Scene}
 */
export function compose(regions, { measure, area, view, bars, search }) {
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
  // The labels of an island that only peeps in would crowd the screen's edge.
  const middle = boxAt({ x: (view.left + view.right) / 2, y: (view.top + view.bottom) / 2 }, 0);
  const isCentral = (/** @type {Region} */ { disc }) => overlaps(boxAt(disc, 2 * disc.radius), middle);
  const labels = near.flatMap((region) => placeLabels(region, isCentral(region), page));
  const notes = near.flatMap((region) => placeNotes(region, search ? search.within(region).zones : null, page));
  return { regions, names, labels, notes };
}

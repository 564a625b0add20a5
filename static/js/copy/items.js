/** The "Copy to…" items of the menus, and what each one takes. */

import { islandOf, map } from "../map/surface.js";
import { withPlace } from "../map/view/places.js";
import { spotFilters, zoneFilters } from "../state/bookmarks.js";
import { state } from "../state/state.js";
import { bookmarkCount } from "../ui/text.js";
import { openCopy } from "./dialog.js";

/** @import {Island, Spot} from "../map/view/types.js" */
/** @import {MenuItem} from "../ui/menu.js" */

const IN_DIAGRAM = "Drawn tags are this diagram's curves and its scope.";
const IN_PLACE = "Drawn tags are the curves here and those around them.";
const ON_MAP = "Drawn tags are the curves of the islands that a bookmark is on, and of the place in view.";

/**
 * @param {number[]} bookmarks
 * @returns {MenuItem}
 */
export function copyBookmarksItem(bookmarks) {
  const run = () =>
    openCopy({
      name: bookmarkCount(bookmarks.length),
      bookmarks,
      filters: state.diagram ? zoneFilters([]) : withPlace(new URLSearchParams(), map.place),
      drawn: state.diagram ? IN_DIAGRAM : ON_MAP,
    });
  return { label: `Copy ${bookmarks.length > 1 ? bookmarkCount(bookmarks.length) : "this bookmark"} to…`, run };
}

/**
 * @param {string[]} tags of a zone or tray entry of the open diagram
 * @returns {MenuItem}
 */
export function copyZoneItem(tags) {
  const run = () => openCopy({ name: zoneName(tags), filters: zoneFilters(tags), drawn: IN_DIAGRAM });
  return { label: "Copy this zone to…", run };
}

/** @returns {MenuItem[]} none without an open diagram */
export function copyDiagramItems() {
  const { diagram } = state;
  if (!diagram) return [];
  const run = () => openCopy({ name: `“${diagram.name}”`, filters: zoneFilters([]), drawn: IN_DIAGRAM });
  return [{ label: "Copy this diagram to…", run }];
}

/**
 * A whole diagram or topic goes with its curves, and any other part of the map as bookmarks.
 * @param {Spot} spot
 * @param {Island} island
 * @returns {MenuItem}
 */
export function copySpotItem(spot, island) {
  const isZone = Boolean(spot.zone) || spot.open.length > 0;
  const tags = [...spot.open.flat(), ...(spot.zone ?? [])];
  const name = tags.length > 0 ? zoneName(tags) : `${isZone ? "a part of " : ""}“${island.name}”`;
  const kind = isZone ? "zone" : island.kind === "diagram" || island.kind === "topic" ? island.kind : "island";
  return { label: `Copy this ${kind} to…`, run: () => openCopy({ name, filters: spotFilters(spot), drawn: IN_PLACE }) };
}

/** @returns {MenuItem[]} for what is selected, and for the diagram or the island in view */
export function copyItemsInView() {
  const { picked, zone, diagram } = state;
  const spot = state.spot ?? map.place;
  const island = diagram ? null : islandOf(spot);
  return [
    ...(picked.size > 0 ? [copyBookmarksItem([...picked.keys()])] : []),
    ...(zone ? [copyZoneItem(zone)] : []),
    ...(island ? [copySpotItem(spot, island)] : copyDiagramItems()),
  ];
}

/** @param {string[]} tags */
function zoneName(tags) {
  return `the zone ${tags.join(" + ")}`;
}

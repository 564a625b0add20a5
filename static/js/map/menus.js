/** The menus of the map, an island, a zone, a label and a dot. */

import { copyBookmarksItem, copySpotItem } from "../copy/items.js";
import { listTag } from "../find/shift-click.js";
import { addBookmark, editBookmark } from "../panels/bookmark-dialog.js";
import { composeDiagram } from "../panels/composer.js";
import { deleteBookmarks, openBookmark } from "../state/bookmarks.js";
import { selectSpot } from "../state/selection.js";
import { state, update } from "../state/state.js";
import { findSimilar } from "../suggest/review.js";
import { bookmarkCount } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { dismissTopic, editCurves, hideTag, PILES, rearrange, renameIsland, selectAllIn } from "./commands.js";
import { chooseOnMap } from "./destinations.js";
import { openHidden } from "./hidden.js";
import { tagsFor } from "./links.js";
import { islandOf, map } from "./surface.js";

/** @import {Item} from "../types.js" */
/** @import {MenuItem} from "../ui/menu.js" */
/** @import {Spot} from "./view/types.js" */

/** @returns {MenuItem[]} */
export function newDiagramItems() {
  return [
    { label: "Pick my own tags…", edits: true, run: composeDiagram },
    { label: "Draw by hand", edits: true, note: "O", run: () => update({ tool: "draw" }) },
  ];
}

/** @returns {MenuItem[]} */
export function mapItems() {
  const count = (state.map?.hidden.length ?? 0) + (state.map?.dismissed.length ?? 0);
  return [
    { label: "Hidden tags and dismissed topics…", note: count > 0 ? String(count) : "", run: openHidden },
    {
      label: "Rearrange the map",
      edits: true,
      about: "Finds the topics and their places afresh",
      run: () => rearrange().catch(report),
    },
  ];
}

/**
 * @param {string} tag
 * @returns {MenuItem}
 */
function hideItem(tag) {
  const isHidden = state.map?.hidden.includes(tag) ?? false;
  const label = isHidden ? `Bring “${tag}” back to the map` : `Hide “${tag}” from the map`;
  return { label, edits: true, run: () => hideTag(tag, !isHidden).catch(report) };
}

/**
 * @param {string} tag
 * @returns {MenuItem[][]}
 */
export function labelMenu(tag) {
  return [[{ label: "List its bookmarks", run: () => listTag(tag) }], [hideItem(tag)]];
}

/**
 * @param {Spot} spot
 * @param {boolean} [opens] whether its zone has a diagram inside
 * @returns {MenuItem[][]}
 */
export function spotMenu(spot, opens = false) {
  const island = islandOf(spot);
  if (!island) return [];
  const { zone } = spot;
  const place = { island: spot.island, open: spot.open };
  /** @type {MenuItem[]} */
  const own = [
    { label: "List its bookmarks", run: () => selectSpot(spot) },
    { label: "Select its bookmarks", run: () => selectAllIn(spot) },
  ];
  if (zone && opens)
    own.push({ label: "Open this zone", run: () => map.flyTo({ ...place, open: [...spot.open, zone] }) });
  if (zone?.length)
    own.push({ label: "Add a bookmark here…", edits: true, run: () => tagsFor(spot).then(addBookmark) });
  own.push(copySpotItem(spot, island));
  if (island.kind === "untagged") return [[{ label: "Open the piles", run: () => location.assign(PILES) }], own];

  /** @type {MenuItem[]} */
  const whole = [{ label: "Edit curves", edits: true, note: "E", run: () => editCurves(place) }];
  if (island.kind !== "other")
    whole.push({ label: `Rename the ${island.kind}…`, edits: true, run: () => renameIsland(island) });
  if (island.kind === "topic")
    whole.push({ label: "Dismiss the topic", edits: true, isDanger: true, run: () => dismissTopic(island) });
  return [own, zone?.length === 1 ? [hideItem(zone[0])] : [], whole];
}

/**
 * @param {Item} item one of the selected
 * @returns {MenuItem[][]}
 */
export function dotMenu(item) {
  const ids = [...state.picked.keys()];
  const trash = ids.length > 1 ? `Move ${bookmarkCount(ids.length)} to the trash` : "Move to the trash";
  return [
    [
      { label: "Open", run: () => openBookmark(item) },
      { label: "Edit…", edits: true, run: () => editBookmark(item.id) },
      { label: "Move to a zone…", edits: true, note: "M", run: () => chooseOnMap() },
      { label: "Find more like these", note: "F", run: findSimilar },
      copyBookmarksItem(ids),
    ],
    [{ label: trash, edits: true, isDanger: true, run: () => deleteBookmarks(ids).catch(report) }],
  ];
}

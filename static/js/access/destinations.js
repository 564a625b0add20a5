/** The places that "Move to…" offers in a diagram. */

import { drop, foresee, hideTarget, lightTarget } from "../edit/target.js";
import { chooseOnMap } from "../map/destinations.js";
import { bookmarksIn, unpark } from "../state/bookmarks.js";
import { picks, tagListsOf } from "../state/selection.js";
import { isMapShown, state } from "../state/state.js";
import { bookmarkCount } from "../ui/text.js";
import { toast } from "../ui/toast.js";
import { boxAround, extremesOf } from "../view/shape.js";
import { zoneKey } from "../view/zones.js";
import { describePicks, openMover } from "./mover.js";
import { places } from "./places.js";

/** @import {Scene} from "../view/scene.js" */
/** @import {Choice} from "./mover.js" */
/** @typedef {{what: string, tagLists: string[][], parked: number[], ids: () => Promise<number[]>}} Load */

/** Between the curves and a parked dot, in spacings of dots. */
const PARKING_GAP = 3;

/** @returns {Load | null} the selected bookmarks, or else those of the selected zone */
function loadInHand() {
  const { zone, diagram, picked } = state;
  const bookmarks = picks();
  if (bookmarks.length > 0) {
    return {
      what: describePicks(bookmarks),
      tagLists: tagListsOf(bookmarks),
      parked: (diagram?.items ?? []).filter(({ id, tags }) => picked.has(id) && !tags?.length).map(({ id }) => id),
      ids: async () => bookmarks.map(({ id }) => id),
    };
  }
  const place = zone && places().find(({ tags }) => zoneKey(tags) === zoneKey(zone));
  if (!place?.count) return null;
  return {
    what: `the ${bookmarkCount(place.count)} of ${place.name}`,
    tagLists: [[...place.tags, ...(diagram?.scope ?? [])]],
    parked: [],
    ids: async () => (await bookmarksIn(place.tags)).map(({ id }) => id),
  };
}

/**
 * @param {Scene} scene
 * @param {Load} load
 * @param {boolean} add
 */
function choicesFor(scene, load, add) {
  /** @type {(name: string, note: string, tags: string[] | null) => Choice} null tags take parked dots off the canvas */
  const choice = (name, note, tags) => ({
    name,
    note,
    tags,
    drawing: state.diagram,
    foresee: () => (tags ? foresee({ tags }, load.tagLists, add) : {}),
    light: () => lightTarget(scene, tags && { tags }),
    go: async () => (tags ? move(scene, tags, await load.ids(), add) : unpark(load.parked)),
  });
  const all = places().map(({ name, tags, isInTray }) => choice(name, isInTray ? "Tray" : "", tags));
  if (!add) all.push(choice("Outside every curve", "Parked", []));
  if (load.parked.length > 0) all.push(choice("Take off the canvas", "", null));
  return all;
}

/**
 * @param {Scene} scene
 * @param {string[]} tags
 * @param {number[]} bookmarks
 * @param {boolean} add
 */
async function move(scene, tags, bookmarks, add) {
  const isParking = tags.length === 0;
  const isSaved = await drop(isParking ? { tags, ...parkingSpot() } : { tags }, { add, bookmarks });
  if (isSaved && isParking) scene.fit(true);
}

/** A dot stays outside the curves only if it is given a point: this one is to the right of them all. */
function parkingSpot() {
  const { curves = [], spacing = 0 } = state.diagram ?? {};
  if (curves.length === 0) return { x: 0, y: 0 };
  const { right, top, bottom } = boxAround(curves.flatMap(extremesOf));
  return { x: right + PARKING_GAP * spacing, y: (top + bottom) / 2 };
}

/** @param {Scene} scene */
export function chooseDestination(scene) {
  if (isMapShown()) return chooseOnMap();
  const load = loadInHand();
  if (!load) return toast("Select some bookmarks first, or a zone that has some");
  openMover({ what: load.what, choices: (add) => choicesFor(scene, load, add), unlight: () => hideTarget(scene) });
}

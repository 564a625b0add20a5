/** Dropping on the map: where a drop would land, the tags that it would change, and the drop itself. */

import { announce } from "../state/history.js";
import { tagListsOf } from "../state/selection.js";
import { update } from "../state/state.js";
import { fetchList, write } from "../state/sync.js";
import { closest } from "../ui/dom.js";
import { report, toast } from "../ui/toast.js";
import { islandOf, map } from "./surface.js";
import { fitInto } from "./view/fitting.js";
import { discsTo } from "./view/flight.js";
import { pathTo } from "./view/places.js";

/** @import {Picked} from "../state/state.js" */
/** @import {Point} from "../types.js" */
/** @import {Hit, Place, View} from "./view/types.js" */
/** @typedef {Place & {zone: string[]}} Target a zone without tags is outside every curve */

/** As many as keep an address within what proxies accept. */
const MOST_LOOKED_UP = 400;

/**
 * What is under a pointer, unless the list lies over the map there.
 * @param {Point} pointer
 */
export function hitAt(pointer) {
  return closest(document.elementFromPoint(pointer.x, pointer.y), "#stage") ? map.hit(pointer) : null;
}

/**
 * @param {Hit | null} hit
 * @returns {Target | null} null where there is no zone to aim at, or where the map stands for no tag
 */
export function targetOf(hit) {
  if (!hit?.view || hit.isFar || (hit.isName && !hit.zone)) return null;
  const zone = hit.zone?.tags ?? [];
  const target = { island: hit.island, open: hit.open, zone };
  return canTake(target, hit.view) ? target : null;
}

/**
 * @param {Target} target
 * @param {View} view
 */
export function canTake(target, view) {
  const kind = islandOf(target)?.kind;
  const hasOutside = target.open.length === 0 && (kind === "topic" || kind === "diagram");
  return hasOutside || target.zone.length + view.scope.length > 0;
}

/**
 * The views from an island down to a place.
 * @param {Place} place
 */
export async function viewsTo(place) {
  const views = await Promise.all(pathTo(place).map((step) => map.viewOf(step)));
  return views.filter((view) => view !== null);
}

/**
 * A dot knows only the tags that its own island draws, and another island draws others.
 * @param {Picked[]} bookmarks
 * @returns {Promise<string[][] | null>} each one's tags; null if they are too many to look up
 */
export async function tagsOf(bookmarks) {
  if (bookmarks.every(({ hasAllTags }) => hasAllTags)) return tagListsOf(bookmarks);
  if (bookmarks.length > MOST_LOOKED_UP) return null;
  const ids = new URLSearchParams(bookmarks.map(({ id }) => ["id", String(id)]));
  const { results } = await fetchList("/api/bookmarks/", ids);
  return results.map(({ tag_names }) => tag_names);
}

/**
 * The tags that some of the bookmarks would gain and lose. The curves round an opened zone count as drawn too.
 * @param {string[]} zone
 * @param {View[]} views from the island down to the zone's own
 * @param {string[][] | null} tagLists unknown ones may have any tag or none
 * @param {boolean} add
 */
export function foresee(zone, views, tagLists, add) {
  const wanted = [...new Set([...zone, ...(views.at(-1)?.scope ?? [])])];
  const drawn = new Set(views.flatMap(({ curves }) => curves.map(({ label }) => label)));
  const unwanted = add ? [] : [...drawn].filter((tag) => !wanted.includes(tag));
  return {
    gained: wanted.filter((tag) => tagLists?.some((tags) => !tags.includes(tag)) ?? true),
    lost: unwanted.filter((tag) => tagLists?.some((tags) => tags.includes(tag)) ?? true),
  };
}

/**
 * A point of the window in the coordinates of a place's own drawing.
 * @param {Place} place
 * @param {View[]} views from the island down to the place
 * @param {Point} pointer
 */
export function pointIn(place, views, pointer) {
  const island = islandOf(place);
  const depth = place.open.length;
  const disc = island && discsTo(island, place.open, ({ open }) => views[open.length] ?? null).at(depth);
  if (!disc || !views[depth]) return null;
  const fit = fitInto(views[depth], disc);
  const { x, y } = map.camera.toWorld(pointer);
  return { x: (x - fit.x) / fit.scale, y: (y - fit.y) / fit.scale };
}

/**
 * @param {Target} target
 * @param {{bookmarks?: number[], links?: {url: string, title: string}[], add: boolean} & Partial<Point>} load
 */
export async function dropOnMap({ island, open, zone }, load) {
  // A selection remembers its bookmarks' tags, which are about to be out of date.
  update({ picked: new Map() });
  try {
    const body = { ...load, island, open: open.map((tags) => tags.join(",")), zone };
    const { answer } = await write("POST", "/api/map/drops/", body);
    if (answer.change?.step) announce(answer.change);
    else toast("Nothing changed");
  } catch (error) {
    report(error);
  }
}

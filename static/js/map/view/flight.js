/** Where the camera goes to show something, and its way there. */

import { boxAround, distance } from "../../view/shape.js";
import { mixPoints } from "../../view/tween.js";
import { framedRadius, zoomToOpen } from "./detail.js";
import { fitInto, project, roomOf, zoneOf } from "./fitting.js";
import { seatingOf } from "./regions.js";

/** @import {Point} from "../../types.js" */
/** @import {Disc, Island, Place, Size, Spot, View} from "./types.js" */
/** @typedef {Point & {zoom: number}} Shot the point of the map that is in the middle of the screen, and the zoom */

/** In pixels round the whole map; a small screen spares a share of its size. */
const MARGIN = { most: 28, share: 0.025 };
const LEGIBLE_RADIUS = 20;
const MOST_OVERFLOW = 1.4;
/** A bookmark is shown with this many pixels round it, which its icon and title need. */
const BOOKMARK_ROOM = 90;
const DURATION = { least: 380, perDoubling: 110, most: 1100 };

/** @param {Island[]} islands */
export function extentOf(islands) {
  return boxAround(islands.flatMap(({ x, y, radius }) => [-radius, radius].map((by) => ({ x: x + by, y: y + by }))));
}

/**
 * @param {Island[]} islands
 * @param {Size} screen
 * @returns {Shot}
 */
export function overview(islands, screen) {
  if (islands.length === 0) return { x: 0, y: 0, zoom: 1 };
  const { left, top, right, bottom } = extentOf(islands);
  const room = (/** @type {number} */ size) => size - 2 * Math.min(MARGIN.most, MARGIN.share * size);
  const [across, down] = [room(screen.width) / (right - left), room(screen.height) / (bottom - top)];
  const radii = islands.map(({ radius }) => radius).sort((a, b) => b - a);
  // On an upright phone, a map of many islands runs off the sides a little, so that their names can be read.
  const legible = Math.min(LEGIBLE_RADIUS / radii[Math.floor(radii.length / 2)], MOST_OVERFLOW * across);
  const zoom = Math.min(Math.max(across, legible), down, framedRadius(screen) / radii[0]);
  return { x: (left + right) / 2, y: (top + bottom) / 2, zoom };
}

/**
 * The discs from an island down to a place, in the map's units, as far as their views are there.
 * @param {Island} island
 * @param {string[][]} open
 * @param {(place: Place) => View | null} viewAt
 * @returns {Disc[]}
 */
export function discsTo(island, open, viewAt) {
  /** @type {Disc[]} */
  const discs = [island];
  for (const [depth, tags] of open.entries()) {
    const view = viewAt({ island: island.id, open: open.slice(0, depth) });
    const zone = zoneOf(view, tags);
    if (!zone?.opens) break;
    discs.push(roomOf(fitInto(view, discs[depth]), zone));
  }
  return discs;
}

/**
 * Shows the last of the discs whole, or the bookmark in its view from near enough to read its title.
 * @param {Disc[]} discs
 * @param {View | null} view
 * @param {Spot["bookmark"]} bookmark
 * @param {Size} screen
 * @returns {Shot}
 */
export function shotOf(discs, view, bookmark, screen) {
  const disc = discs[discs.length - 1];
  const openings = discs.slice(1).map(({ radius }, depth) => 1.01 * zoomToOpen(radius, discs[depth].radius, screen));
  const zoom = Math.max(framedRadius(screen) / disc.radius, ...openings);
  const index = view?.items.findIndex(({ id }) => id === bookmark) ?? -1;
  if (!view || index < 0) return { x: disc.x, y: disc.y, zoom };
  const fit = fitInto(view, disc);
  const room = Math.max(seatingOf(view)[index].room, view.spacing / 4) * fit.scale;
  return { ...project(fit, view.items[index]), zoom: Math.max(zoom, BOOKMARK_ROOM / room) };
}

/**
 * The zoom changes by the same factor in each moment, and draws back on the way if the ends are screens apart.
 * @param {Shot} from
 * @param {Shot} to
 * @param {Size} screen
 * @returns {{at: (share: number) => Shot, duration: number}}
 */
export function flightBetween(from, to, screen) {
  const screens = (distance(from, to) * Math.min(from.zoom, to.zoom)) / Math.min(screen.width, screen.height);
  const rise = Math.log2(Math.max(1, screens));
  const doublings = Math.log2(to.zoom / from.zoom);
  /** @param {number} share */
  const at = (share) => {
    const level = from.zoom * 2 ** (doublings * share);
    // The middle moves in step with the width of what is seen, so the goal never swings off the screen.
    const way = Math.abs(doublings) < 0.01 ? share : (1 / from.zoom - 1 / level) / (1 / from.zoom - 1 / to.zoom);
    return share === 1 ? to : { ...mixPoints(from, to, way), zoom: level / 2 ** (4 * rise * share * (1 - share)) };
  };
  const length = Math.abs(doublings) + 2 * rise;
  const isThere = length + screens < 1e-3;
  return { at, duration: isThere ? 0 : Math.min(DURATION.most, DURATION.least + DURATION.perDoubling * length) };
}

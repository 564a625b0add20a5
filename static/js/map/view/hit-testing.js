/** What lies under a point of a scene. */

import { boxAt, distance, overlaps, pointOf, surrounds } from "../../view/shape.js";
import { zoneOf, zonesOf } from "./fitting.js";

/** @import {Box, Point} from "../../types.js" */
/** @import {Hit, Region, Scene} from "./types.js" */

/** In pixels round a dot's middle. */
const DOT_REACH = 8;
/** Smaller dots are a texture, and a press on them is meant for their zone. */
const LEAST_DOT_RADIUS = 2;

/**
 * @param {Scene} scene
 * @param {Point} point in the scene's pixels
 * @returns {Hit | null} null at sea
 */
export function hitIn({ regions, names, labels, notes }, point) {
  const covers = (/** @type {Box} */ box) => overlaps(box, boxAt(point, 0));
  const label = labels.find(covers);
  if (label) return { ...hitOn(label.region), zone: zoneAt(label.region, point), curve: label.curve };
  const name = names.find(covers);
  if (name) return { ...hitOn(name.region), zone: name.isPlate ? null : zoneAt(name.region, point), isName: true };
  const note = notes.find(covers);
  if (note) return { ...hitOn(note.region), zone: note.zone };
  const region = regions.findLast(({ disc, coast }) => distance(disc, point) <= disc.radius && surrounds(coast, point));
  if (!region) return null;
  const item = dotAt(region, point)?.item ?? null;
  const own = item && zoneOf(region.view, item.tags);
  return { ...hitOn(region), zone: own ?? zoneAt(region, point), item };
}

/**
 * @param {Region} region
 * @returns {Hit}
 */
function hitOn({ place, view, isNear }) {
  return { ...place, view, zone: null, item: null, curve: null, isFar: !isNear, isName: false };
}

/**
 * A zone's outline may have holes, so a point is in it if an odd number of its rings surround it.
 * @param {Region} region
 * @param {Point} point
 */
function zoneAt({ view, fit }, { x, y }) {
  const point = { x: (x - fit.x) / fit.scale, y: (y - fit.y) / fit.scale };
  const holds = (/** @type {number[][]} */ ring) => surrounds(ring.map(pointOf), point);
  return zonesOf(view).find(({ outline }) => outline.filter(holds).length % 2 === 1) ?? null;
}

/**
 * @param {Region} region
 * @param {Point} point
 */
function dotAt({ dots, dotRadius }, point) {
  const within = dots.filter((dot) => {
    if (dot.title && overlaps(dot.title, boxAt(point, 0))) return true;
    if (dot.size > 0) return overlaps(boxAt(dot, dot.size + 4), boxAt(point, 0));
    return dotRadius >= LEAST_DOT_RADIUS && distance(dot, point) <= Math.min(DOT_REACH, 1.5 * dotRadius + 1);
  });
  return within.sort((a, b) => distance(a, point) - distance(b, point)).at(0);
}

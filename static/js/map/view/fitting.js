/** Fits a drawing into a disc, and gives it a coast. */

import { sampleOutline } from "../../view/outline.js";
import { boxAround, distance, pointOf } from "../../view/shape.js";
import { mixPoints } from "../../view/tween.js";
import { zoneKey } from "../../view/zones.js";

/** @import {Point} from "../../types.js" */
/** @import {Disc, MapZone, Region, View} from "./types.js" */
/**
 * @typedef {object} Geometry
 * @property {Point[][]} rings one for each curve
 * @property {Disc} bounds
 * @property {number[]} reaches how far the land reaches in each direction, as shares of the disc's radius
 */

/** The drawing takes this share of its disc's radius, and the rest is beach. */
const FILL = 0.87;
const BEACH = 1 - FILL;
/** An outer zone is a beach already. */
const OUTER_FILL = 0.98;
/** An opened zone's land keeps a little way from the zone's outline. */
const ROOM_SHARE = 0.96;
const DIRECTIONS = Array.from({ length: 72 }, (_, index) => (2 * Math.PI * index) / 72).map((turn) => ({
  x: Math.cos(turn),
  y: Math.sin(turn),
}));
/** A thin drawing still gets this much land, since an island's size tells how much it holds. */
const LEAST_REACH = 0.66;
const SMOOTHINGS = 14;
const CENTRING_STEPS = 120;

/** @type {Geometry} */
const ROUND = { rings: [], bounds: { x: 0, y: 0, radius: 1 }, reaches: DIRECTIONS.map(() => 1) };

/** @type {WeakMap<View["curves"], Geometry>} */
const geometries = new WeakMap();

/**
 * A disc round the points that is within a hundredth or two of the smallest.
 * @param {Point[]} points
 * @returns {Disc}
 */
export function discAround(points) {
  /** @param {Point} from */
  const farthest = ({ x, y }) => {
    let [found, most] = [points[0], 0];
    for (const point of points) {
      const square = (point.x - x) ** 2 + (point.y - y) ** 2;
      if (square > most) [found, most] = [point, square];
    }
    return found;
  };
  const { left, top, right, bottom } = boxAround(points);
  let centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
  let best = { ...centre, radius: Infinity };
  for (let step = 0; step < CENTRING_STEPS; step++) {
    const point = farthest(centre);
    if (distance(centre, point) < best.radius) best = { ...centre, radius: distance(centre, point) };
    centre = mixPoints(centre, point, 1 / (step + 10));
  }
  return best;
}

/**
 * Only the curves count, so that a view lies in the same place with and without its dots.
 * @param {View | null} view
 * @returns {Geometry}
 */
export function geometryOf(view) {
  if (!view) return ROUND;
  const geometry = geometries.get(view.curves) ?? measure(view);
  geometries.set(view.curves, geometry);
  return geometry;
}

/**
 * @param {View} view
 * @returns {Geometry}
 */
function measure({ curves, outer, disc }) {
  const rings = curves.map(sampleOutline);
  if (outer) return { ...ROUND, rings, bounds: { ...disc, radius: (disc.radius * FILL) / OUTER_FILL } };
  if (curves.length === 0) return ROUND;
  const points = rings.flat().filter((_, index) => index % 2 === 0);
  const bounds = discAround(points);
  const scale = FILL / bounds.radius;
  const fitted = points.map(({ x, y }) => ({ x: (x - bounds.x) * scale, y: (y - bounds.y) * scale }));
  return { rings, bounds, reaches: reachesRound(fitted) };
}

/**
 * A beach round every point, with the bays between them filled until the coast is smooth.
 * @param {Point[]} points in a disc of radius 1
 */
function reachesRound(points) {
  const least = DIRECTIONS.map((direction) => {
    let reach = LEAST_REACH;
    for (const { x, y } of points) {
      const aside = x * direction.y - y * direction.x;
      if (Math.abs(aside) >= BEACH) continue;
      reach = Math.max(reach, x * direction.x + y * direction.y + Math.sqrt(BEACH ** 2 - aside ** 2));
    }
    return Math.min(reach, 1);
  });
  /** @param {number[]} values */
  const blurred = (values) =>
    values.map(
      (value, at) => (values[(at + values.length - 1) % values.length] + value + values[(at + 1) % values.length]) / 3,
    );
  let reaches = least;
  for (let round = 0; round < SMOOTHINGS; round++)
    reaches = blurred(reaches).map((reach, at) => Math.max(reach, least[at]));
  return blurred(reaches);
}

/**
 * @param {View | null} view
 * @param {Disc} disc
 * @returns {Region["fit"]}
 */
export function fitInto(view, disc) {
  const { bounds } = geometryOf(view);
  const scale = (FILL * disc.radius) / bounds.radius;
  return { x: disc.x - bounds.x * scale, y: disc.y - bounds.y * scale, scale };
}

/**
 * @param {View | null} view
 * @param {Disc} disc
 */
export function coastOf(view, { x, y, radius }) {
  return geometryOf(view).reaches.map((reach, at) => ({
    x: x + DIRECTIONS[at].x * reach * radius,
    y: y + DIRECTIONS[at].y * reach * radius,
  }));
}

/**
 * A view's zones, the outer one among them.
 * @param {View | null} view
 */
export function zonesOf(view) {
  return view?.outer ? [...view.zones, view.outer] : (view?.zones ?? []);
}

/**
 * @param {View | null} view
 * @param {string[]} [tags]
 */
export function zoneOf(view, tags) {
  const key = zoneKey(tags);
  return zonesOf(view).find((zone) => zoneKey(zone.tags) === key);
}

/**
 * @param {Region["fit"]} fit
 * @param {Point} point of the view
 */
export function project({ x, y, scale }, point) {
  return { x: x + point.x * scale, y: y + point.y * scale };
}

/**
 * The disc that a zone's own diagram is fitted into.
 * @param {Region["fit"]} fit
 * @param {MapZone} zone
 * @returns {Disc}
 */
export function roomOf(fit, { centre, room }) {
  return { ...project(fit, pointOf(centre)), radius: ROOM_SHARE * room * fit.scale };
}

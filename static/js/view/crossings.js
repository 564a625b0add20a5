/** Which curves pass under a label. A label that lies across another curve could be taken for that one's. */

import { boxAround, clip, overlaps } from "./shape.js";

/** @import {Box, Point} from "../types.js" */

/** Outlines are cut into stretches of this many edges, so that most of them are ruled out by a box. */
const STRETCH = 12;

export class Crossings {
  /** @type {{curve: number, points: Point[], box: Box}[]} */
  #stretches = [];

  /** @param {Iterable<[number, Point[]]>} rings each with a number that names its curve */
  constructor(rings) {
    for (const [curve, ring] of rings) {
      const closed = [...ring, ring[0]];
      for (let first = 0; first < ring.length; first += STRETCH) {
        const points = closed.slice(first, first + STRETCH + 1);
        this.#stretches.push({ curve, points, box: boxAround(points) });
      }
    }
  }

  /**
   * @param {Box} box in the rings' coordinates
   * @param {number} own the curve that is not counted
   */
  count(box, own) {
    let [count, counted] = [0, own];
    for (const { curve, points, box: around } of this.#stretches) {
      if (curve === own || curve === counted || !overlaps(around, box)) continue;
      if (points.some((point, index) => index > 0 && clip(points[index - 1], point, box))) {
        count++;
        counted = curve;
      }
    }
    return count;
  }
}

/**
 * The first of the places that cross the fewest curves.
 * @template T
 * @param {Iterable<T>} places
 * @param {(place: T) => number} crossingsAt Infinity rules a place out
 * @returns {T | undefined}
 */
export function leastCrossing(places, crossingsAt) {
  let best;
  let fewest = Infinity;
  for (const place of places) {
    const count = crossingsAt(place);
    if (count === 0) return place;
    if (count < fewest) [best, fewest] = [place, count];
  }
  return best;
}

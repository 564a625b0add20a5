/** Where a curve's name goes when its own place is out of view, or under a toolbar or a handle. Everything here is in pixels. */

import { leastCrossing } from "./crossings.js";
import { boxAt, clip, distance, encloses, grown, isClearOf } from "./shape.js";
import { mixPoints } from "./tween.js";

/** @import {Box, Point} from "../types.js" */
/** @typedef {{width: number, height: number}} Size */

/** Between a label and the edge of the view, or the next label. */
const MARGIN = 6;
/** Between the spots that are tried along an outline. */
const STEP = 12;

/**
 * The spot on the visible part of an outline that covers nothing, crosses the fewest curves, and is nearest to home.
 * @param {Size} size
 * @param {Point} home
 * @param {Point[]} ring
 * @param {Box} view
 * @param {Box[]} taken
 * @param {(spot: Point) => number} crossingsAt
 * @returns {Point | null} null if none of the outline is in view
 */
export function slideAlong({ width, height }, home, ring, view, taken, crossingsAt) {
  const room = grown(view, -width / 2 - MARGIN, -height / 2 - MARGIN);
  const inRoom = (/** @type {Point} */ { x, y }) => ({
    x: Math.max(room.left, Math.min(x, room.right)),
    y: Math.max(room.top, Math.min(y, room.bottom)),
  });
  // An outline that only grazes the view has its name beside it.
  const inner = spotsOn(ring, room);
  const spots = inner.length > 0 ? inner : spotsOn(ring, view).map(inRoom);
  if (spots.length === 0) return null;
  spots.sort((a, b) => distance(a, home) - distance(b, home));
  const clears = (/** @type {Point} */ spot) => isClearOf(boxAt(spot, width + MARGIN, height + MARGIN), taken);
  const [{ x, y }] = spots;
  const asides = [1, -1, 2, -2, 3, -3].map((rows) => inRoom({ x, y: y + rows * (height + MARGIN) }));
  const best = leastCrossing(spots, (spot) => (clears(spot) ? crossingsAt(spot) : Infinity));
  return best ?? asides.find(clears) ?? spots[0];
}

/**
 * @param {Point[]} ring
 * @param {Box} box
 */
function spotsOn(ring, box) {
  if (box.left > box.right || box.top > box.bottom) return [];
  return ring.flatMap((point, index) => {
    const ends = clip(point, ring[(index + 1) % ring.length], box);
    if (!ends) return [];
    const steps = Math.max(1, Math.ceil(distance(ends[0], ends[1]) / STEP));
    return Array.from({ length: steps + 1 }, (_, step) => mixPoints(ends[0], ends[1], step / steps));
  });
}

/**
 * The first free spot along the top of the view, for the name of a curve that surrounds it.
 * @param {Size} size
 * @param {Box} view
 * @param {Box[]} taken
 */
export function spotAtEdge({ width, height }, view, taken) {
  const first = { x: view.left + 2 * MARGIN + width / 2, y: view.top + 2 * MARGIN + height / 2 };
  for (let y = first.y; y < view.bottom; y += height + MARGIN) {
    for (let x = first.x; encloses(view, boxAt({ x, y }, width, height)); x += MARGIN / 2) {
      if (isClearOf(boxAt({ x, y }, width + 2 * MARGIN, height + MARGIN), taken)) return { x, y };
    }
  }
  return first;
}

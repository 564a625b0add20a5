/** Which dots have room to be icons. */

/** @import {Point} from "../types.js" */

/** In pixels: each size of icon, and the room that it needs. */
const SIZES = [
  { size: 20, room: 32 },
  { size: 16, room: 24 },
];

/**
 * The distance from each point to the nearest other; Infinity for a lone one.
 * @param {Point[]} points
 */
export function gapsOf(points) {
  const gaps = points.map(() => Infinity);
  const order = [...points.keys()].sort((a, b) => points[a].x - points[b].x);
  for (const [rank, index] of order.entries()) {
    const { x, y } = points[index];
    let least = Infinity;
    for (const step of [-1, 1]) {
      for (let next = rank + step; next >= 0 && next < order.length; next += step) {
        const other = points[order[next]];
        if ((other.x - x) ** 2 >= least) break;
        least = Math.min(least, (other.x - x) ** 2 + (other.y - y) ** 2);
      }
    }
    gaps[index] = Math.sqrt(least);
  }
  return gaps;
}

/**
 * The width of the icon that fits, or 0 if only a dot does.
 * @param {number} room in pixels; rounded, so that the dots of one lattice all change together
 */
export function iconSizeFor(room) {
  return SIZES.find((candidate) => Math.round(room) >= candidate.room)?.size ?? 0;
}

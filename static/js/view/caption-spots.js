/** Where a zone's caption may stand. */

/** @import {Point} from "../types.js" */

/** Further from the centre than this many gaps between rows, a caption would seem to belong to the icons beside it. */
const MAX_GAPS = 4;

/**
 * The best first: below and above the count at the centre, and then midway between the nearest rows of icons.
 * @param {Point} centre
 * @param {number} drop how far below or above the centre a caption clears the count
 * @param {Point[]} icons
 * @returns {Point[]}
 */
export function captionSpots({ x, y }, drop, icons) {
  const rows = [...new Set(icons.map((icon) => Math.round(icon.y)))].sort((a, b) => a - b);
  const gaps = rows.slice(1).map((row, index) => (row + rows[index]) / 2);
  const nearest = gaps.sort((a, b) => Math.abs(a - y) - Math.abs(b - y)).slice(0, MAX_GAPS);
  return [y + drop, y - drop, ...nearest].map((height) => ({ x, y: height }));
}

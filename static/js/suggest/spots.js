import { distance, pointOf } from "../view/shape.js";

/** @import {Suggestion} from "../types.js" */

/** With more new ghosts than this, the picture changes anyway. */
const MAX_NEWCOMERS = 20;

/**
 * The server spreads a zone's ghosts anew whenever their number changes. So that they do not jump at every decision,
 * those that were shown get their spots back, and each new one takes the server's spot that is farthest from the others.
 * @param {Suggestion[]} fresh changed in place
 * @param {Map<number, Suggestion>} shown on the same drawing
 */
export function keepSpots(fresh, shown) {
  const placed = fresh.filter(({ at }) => at);
  for (const zone of new Set(placed.map((ghost) => String(ghost.zone)))) {
    const ghosts = placed.filter((ghost) => String(ghost.zone) === zone);
    const earlier = (/** @type {Suggestion} */ { id }) =>
      String(shown.get(id)?.zone) === zone ? shown.get(id)?.at : undefined;
    const newcomers = ghosts.filter((ghost) => !earlier(ghost));
    if (newcomers.length > MAX_NEWCOMERS || newcomers.length === ghosts.length) continue;
    const offered = ghosts.map(({ at = [] }) => at);
    const rooms = offered.map(() => Infinity);
    /** @type {(ghost: Suggestion, at: number[]) => void} */
    const seat = (ghost, at) => {
      ghost.at = at;
      if (newcomers.length === 0) return;
      for (const [index, spot] of offered.entries())
        rooms[index] = Math.min(rooms[index], distance(pointOf(spot), pointOf(at)));
    };
    for (const ghost of ghosts) {
      const at = earlier(ghost);
      if (at) seat(ghost, at);
    }
    for (const ghost of newcomers) seat(ghost, offered[rooms.indexOf(Math.max(...rooms))]);
  }
}

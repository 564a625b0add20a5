/** The server, as the source of what the map shows. */

import { api } from "../../api.js";
import { WHOLE_MAP, withPlace } from "./places.js";

/** @import {Matches, Place, Source} from "./types.js" */

/**
 * @param {string} route
 * @param {Place} place
 * @param {Record<string, string | number | undefined>} parameters
 */
function get(route, place, parameters) {
  const given = Object.entries(parameters).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, `${value}`]],
  );
  return api("GET", `/api/map/${route}/?${withPlace(new URLSearchParams(given), place)}`);
}

/** @type {Source} */
export const server = {
  view: (spot, dots) => get("view", spot, { dots, show: spot.bookmark }),
  dots: (place, { left, top, right, bottom }, spacing) =>
    get("dots", place, { x: left, y: top, width: right - left, height: bottom - top, spacing }),
};

/**
 * The matches of a search, to mark on the map.
 * @param {string} q
 * @returns {Promise<Matches>}
 */
export async function matchesOf(q) {
  /** @type {{islands: {id: string, count: number}[]}} */
  const { islands } = await get("matches", WHOLE_MAP, { q });
  return {
    islands: new Map(islands.map(({ id, count }) => [id, count])),
    within: (place) => get("matches", place, { q }).then(({ zones, dots }) => ({ zones, ids: dots })),
  };
}

/** The map's islands, and what has been taken off it. */

import { api } from "../api.js";

/** @import {Island} from "./view/types.js" */
/** @typedef {{islands: Island[], hidden: string[], dismissed: {id: string, name: string}[], count: number}} Overview */

/** @returns {Promise<Overview>} */
export function fetchMap() {
  return api("GET", "/api/map/");
}

/**
 * @param {string} tag
 * @param {boolean} hidden
 * @returns {{request: [string, string, unknown], message: string}} the write that hides a tag or brings it back
 */
export function hiding(tag, hidden) {
  return {
    request: ["POST", "/api/map/hidden/", { tags: [tag], hidden }],
    message: hidden ? `Hid “${tag}” from the map. Its bookmarks keep the tag.` : `Brought “${tag}” back to the map`,
  };
}

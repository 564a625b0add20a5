/** Places on the map, and how an address names them. */

import { zoneKey } from "../../view/zones.js";

/** @import {Place} from "./types.js" */

/** @type {Place} */
export const WHOLE_MAP = { island: null, open: [] };

/**
 * The same string for the same place.
 * @param {Place} place
 */
export function placeKey({ island, open }) {
  return JSON.stringify([island, ...open.map(zoneKey)]);
}

/**
 * The places from an island down to this one.
 * @param {Place} place
 * @returns {Place[]}
 */
export function pathTo({ island, open }) {
  if (island === null) return [];
  return Array.from({ length: open.length + 1 }, (_, depth) => ({ island, open: open.slice(0, depth) }));
}

/**
 * @param {URLSearchParams} fields
 * @returns {Place}
 */
export function placeIn(fields) {
  const island = fields.get("island");
  return island ? { island, open: fields.getAll("open").map((tags) => tags.split(",").filter(Boolean)) } : WHOLE_MAP;
}

/**
 * The fields of an address, with this place instead of the one that they name.
 * @param {URLSearchParams} fields
 * @param {Place} place
 */
export function withPlace(fields, { island, open }) {
  const others = [...fields].filter(([name]) => name !== "island" && name !== "open");
  const own = island === null ? [] : [["island", island], ...open.map((tags) => ["open", tags.join(",")])];
  return new URLSearchParams([...own, ...others]);
}

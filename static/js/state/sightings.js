/**
 * A change to a curve names the state in which the person last saw it, so that it cannot overwrite what somebody else
 * has done to that curve meanwhile. Changes to other curves, and drops, do not stand in its way.
 */

/** @import {Curve} from "../types.js" */
/** @typedef {{id: number, stamp: string}} Sighting each of the person's own writes brings the stamp up to date */

/** @type {Map<number, {sighting: Sighting}>} by curve, for the last write of each */
const unsaved = new Map();

/**
 * A change that begins while the last one is being saved goes on from that one.
 * @param {Curve} curve
 * @returns {Sighting}
 */
export function sightingOf({ id, stamp }) {
  return unsaved.get(id)?.sighting ?? { id, stamp: stamp ?? "" };
}

/**
 * @template T
 * @param {Sighting} sighting
 * @param {Promise<T>} write
 */
export function whileSaving(sighting, write) {
  const entry = { sighting };
  unsaved.set(sighting.id, entry);
  return write.finally(() => unsaved.get(sighting.id) === entry && unsaved.delete(sighting.id));
}

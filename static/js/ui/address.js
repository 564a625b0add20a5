import { inLibrary } from "../base.js";

/**
 * The page of a diagram, or without one the map.
 * @param {number} [id]
 */
export function addressOf(id) {
  return inLibrary(id ? `/?diagram=${id}` : "/");
}

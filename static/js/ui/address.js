/**
 * The page of a diagram, or without one the map.
 * @param {number} [id]
 */
export function addressOf(id) {
  return id ? `/?diagram=${id}` : "/";
}

/**
 * The page of a diagram, or of the first one.
 * @param {number} [id]
 */
export function addressOf(id) {
  return id ? `/?diagram=${id}` : "/";
}

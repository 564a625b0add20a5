/** Search over a share, in the browser: every word must occur, whatever its case and accents. */

/** @import {Link} from "../types.js" */

/** @param {string} text */
function fold(text) {
  // By way of upper case, ß meets ss. Lower case alone would tell a final sigma from any other.
  return text
    .normalize("NFKD")
    .replace(/\p{Mn}/gu, "")
    .toLowerCase()
    .toUpperCase();
}

/** @type {WeakMap<Link, string>} */
const folded = new WeakMap();

/** @param {Link} link */
function textOf(link) {
  const text = folded.get(link) ?? fold([link.title, link.description, link.url, ...link.tags].join(" "));
  folded.set(link, text);
  return text;
}

/**
 * @param {Link[]} links
 * @param {string} query a word that starts with # must start a tag, or occur as it is
 */
export function search(links, query) {
  const words = fold(query).split(/\s+/).filter(Boolean);
  const has = (/** @type {Link} */ link, /** @type {string} */ word) =>
    textOf(link).includes(word) || (word.startsWith("#") && link.tags.some((tag) => `#${fold(tag)}`.startsWith(word)));
  return links.filter((link) => words.every((word) => has(link, word)));
}

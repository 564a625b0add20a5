/** Search over a share, in the browser: every word must occur, whatever its case and accents. */

/** @import {Link} from "../types.js" */

/**
 * What people type for the letters and signs that Unicode does not take apart, as in store/internal/search/fold.go.
 * @type {[string, string][]}
 */
const PLAIN_FORMS = [
  ["l", "ł"],
  ["o", "ø"],
  ["d", "đð"],
  ["h", "ħ"],
  ["t", "ŧ"],
  ["n", "ŋ"],
  ["ae", "æ"],
  ["oe", "œ"],
  ["th", "þ"],
  ["'", "‘’‚ʼʻ′׳"],
  ['"', "“”„«»״"],
  ["-", "‐–—−"],
  ["\u0627", "\u0671"],
  ["\u064a", "\u06cc\u0649"],
  ["\u0643", "\u06a9"],
  ["", "\u0640\u00ad\u200e\u200f"],
];
const plainLetters = new Map(PLAIN_FORMS.flatMap(([plain, forms]) => [...forms].map((form) => [form, plain])));

/** @param {string} url */
function readable(url) {
  const decoder = new TextDecoder();
  const bytesOf = (/** @type {string} */ run) => Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16));
  return url.replace(/(?:%[0-9a-f]{2})+/gi, (run) => decoder.decode(bytesOf(run)));
}

/** @param {string} text */
function fold(text) {
  // By way of upper case, ß meets ss and ı meets i. Lower case alone would tell a final sigma from any other.
  return text
    .normalize("NFKD")
    .replace(/\p{Mn}/gu, "")
    .toLowerCase()
    .replace(/\P{ASCII}/gu, (letter) => plainLetters.get(letter) ?? letter)
    .toUpperCase();
}

/** @type {WeakMap<Link, string>} */
const folded = new WeakMap();

/** @param {Link} link */
function textOf(link) {
  const text =
    folded.get(link) ?? fold([link.title, link.description, link.url, readable(link.url), ...link.tags].join(" "));
  folded.set(link, text);
  return text;
}

/**
 * @param {Link[]} links
 * @param {string} query a word that starts with # must start a tag, or occur as it is
 */
export function search(links, query) {
  const words = fold(query)
    .split(/[\s"]+/)
    .filter(Boolean);
  const has = (/** @type {Link} */ link, /** @type {string} */ word) =>
    textOf(link).includes(word) || (word.startsWith("#") && link.tags.some((tag) => `#${fold(tag)}`.startsWith(word)));
  return links.filter((link) => words.every((word) => has(link, word)));
}

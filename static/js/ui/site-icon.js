/** A site's icon, or a coloured letter for a site that has none. */

import { atRoot } from "../base.js";

/** White text has a contrast of at least 4.5 on each. */
const COLOURS = [
  "#c2410c",
  "#a16207",
  "#4d7c0f",
  "#15803d",
  "#0f766e",
  "#0e7490",
  "#2563eb",
  "#4f46e5",
  "#7c3aed",
  "#a21caf",
  "#be185d",
  "#be123c",
];

/** Prefixes of hosts that say nothing about the site: www., m., and a language such as en. */
const PLAIN_PREFIX = /^(?:www\d?|m|[a-z]{2})\.(?=[^.]{4,}\.)|^www\./;

/** The most keys in one request. The server takes a few more. */
const BATCH = 200;

/** @type {Map<string, Promise<ImageBitmap | undefined>>} by path */
const loaded = new Map();

/**
 * The host of a URL as it is written, so that a name in any script keeps its letters; or else what follows the scheme.
 * @param {string} url
 */
function nameOf(url) {
  const [, host] = url.match(/^[^:/]+:\/\/(?:[^/?#]*@)?([^/?#:]+)/) ?? [];
  return (host ?? url.slice(url.indexOf(":") + 1)).toLowerCase().replace(PLAIN_PREFIX, "");
}

/**
 * The letter that stands for a link's site.
 * @param {string} url
 */
export function letterOf(url) {
  const [letter = "?"] = nameOf(url).match(/[\p{L}\p{N}]/u) ?? [];
  return [...letter.toUpperCase()][0] ?? letter;
}

/**
 * The colour behind that letter, which is white. It is the same for all links of a site, in both themes.
 * @param {string} url
 */
export function colourOf(url) {
  let hash = 0x811c9dc5;
  for (const character of nameOf(url)) hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  return COLOURS[(hash >>> 8) % COLOURS.length] ?? "";
}

/**
 * An element that shows a link's icon or letter. It is 16 px wide unless CSS sets --site-icon-size.
 * @param {{url: string, icon?: string, favicon_url?: string | null}} link
 * @returns {HTMLElement}
 */
export function siteIcon({ url, icon, favicon_url }) {
  // Only the path, since behind a proxy the server may not know the address that the page came from.
  const source = icon ? atRoot(icon) : favicon_url && new URL(favicon_url).pathname;
  if (!source) return letterIcon(url);
  const image = Object.assign(document.createElement("img"), { className: "site-icon", alt: "", draggable: false });
  image.addEventListener("error", () => image.replaceWith(letterIcon(url)));
  image.loading = "lazy";
  image.src = source;
  return image;
}

/** @param {string} url */
function letterIcon(url) {
  const letter = Object.assign(document.createElement("span"), { className: "site-icon", ariaHidden: "true" });
  letter.dataset.letter = letterOf(url); // drawn by CSS, so that it is no part of a row's text
  letter.style.setProperty("--site-colour", colourOf(url));
  return letter;
}

/**
 * Loads icons for drawing, many in each request, and each only once. The result lacks those that could not be had.
 * @param {Iterable<string | undefined>} paths
 * @returns {Promise<Map<string, ImageBitmap>>}
 */
export async function loadIcons(paths) {
  const wanted = [...new Set(paths)].flatMap((path) => (path ? [path] : []));
  // Sorted, so that the same diagram makes the same requests, which the browser then has cached.
  const missing = wanted.filter((path) => !loaded.has(path)).sort();
  for (const folder of new Set(missing.map(folderOf))) {
    const inFolder = missing.filter((path) => folderOf(path) === folder);
    for (let i = 0; i < inFolder.length; i += BATCH) requestBatch(folder, inFolder.slice(i, i + BATCH));
  }
  const bitmaps = await Promise.all(wanted.map((path) => loaded.get(path)));
  return new Map(wanted.flatMap((path, i) => (bitmaps[i] ? [[path, bitmaps[i]]] : [])));
}

/** @param {string} path */
function folderOf(path) {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/**
 * @param {string} folder
 * @param {string[]} paths
 */
function requestBatch(folder, paths) {
  const keyOf = (/** @type {string} */ path) => path.slice(folder.length, -".png".length);
  const files = fetchFiles(`${folder}?keys=${paths.map(keyOf).join(",")}`);
  for (const path of paths) {
    const bitmap = files.then((byKey) => decode(byKey[keyOf(path)]));
    // A failed request is forgotten, so that the next call tries again.
    loaded.set(
      path,
      bitmap.catch(() => void loaded.delete(path)),
    );
  }
}

/**
 * @param {string} path
 * @returns {Promise<Record<string, string>>} PNG files in base64, by key
 */
async function fetchFiles(path) {
  const response = await fetch(atRoot(path));
  if (response.status === 404) return {};
  if (!response.ok) throw new Error(`the icons were refused with status ${response.status}`);
  return response.json();
}

/** @param {string | undefined} base64 */
function decode(base64) {
  if (!base64) return undefined;
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return createImageBitmap(new Blob([bytes], { type: "image/png" }));
}

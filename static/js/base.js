/** Where the server and the page's library are. Every address on the server is made with one of these. */

// The server writes both into the page: /marks and /marks/l/7, say. Tests of single modules have no page.
const { root = "", base = root } = globalThis.document?.documentElement?.dataset ?? {};

/** The id of the team library that the page shows, or 0 for one's own. */
export const libraryId = Number(base.slice(`${root}/l/`.length));

/**
 * The address of a path that belongs to no library, such as /settings.
 * @param {string} path
 */
export function atRoot(path) {
  return root + path;
}

/**
 * The address of a path in the page's library, such as /tags.
 * @param {string} path
 */
export function inLibrary(path) {
  return base + path;
}

/**
 * The key under which a browser keeps something that is true of this library alone. All pages of a host share one storage.
 * @param {string} name
 */
export function libraryKey(name) {
  return name + base;
}

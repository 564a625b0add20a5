/** The library's folders as an outline: their paths, and which of them show. */

import { fold } from "../ui/completion.js";

/** @typedef {{name: string, root?: string, tag?: string, depth: number, count: number}} ListedFolder */
/**
 * @typedef {object} Place
 * @property {string} path the names from the top, with slashes between
 * @property {Folder | null} parent
 * @property {Folder[]} siblings itself included
 * @property {number} number among those, from 1
 * @property {Folder[]} children
 * @property {string} [folded]
 */
/** @typedef {ListedFolder & Place} Folder */

/** A folder with this share of its parent's bookmarks only wraps them. */
const WRAPPER_SHARE = 0.9;

/**
 * @param {ListedFolder[]} listed each before its subfolders
 * @returns {Folder[]} in the same order
 */
export function outlineOf(listed) {
  /** @type {Folder[]} */
  const top = [];
  /** @type {Folder[]} */
  const above = [];
  return listed.map((entry) => {
    const parent = entry.depth > 0 ? above[entry.depth - 1] : null;
    const siblings = parent?.children ?? top;
    const path = parent ? `${parent.path}/${entry.name}` : entry.name;
    const folder = { ...entry, path, parent, siblings, number: siblings.length + 1, children: [] };
    siblings.push(folder);
    above[entry.depth] = folder;
    return folder;
  });
}

/**
 * A browser's own folders and mere wrappers start open, so that the first view shows the folders that mean something.
 * @param {Folder} folder
 * @returns {boolean}
 */
export function startsOpen({ root, count, parent, siblings }) {
  if (parent) return count >= WRAPPER_SHARE * parent.count && startsOpen(parent);
  return Boolean(root) || count >= WRAPPER_SHARE * siblings.reduce((sum, sibling) => sum + sibling.count, 0);
}

/**
 * The folders whose names hold a text, and those that lead to them.
 * @param {Folder[]} folders
 * @param {string} typed folded
 */
export function findFolders(folders, typed) {
  const matches = folders.filter((folder) => {
    folder.folded ??= fold(folder.name);
    return folder.folded.includes(typed);
  });
  /** @type {Set<Folder>} */
  const leading = new Set();
  for (const match of matches) {
    for (let { parent } = match; parent && !leading.has(parent); parent = parent.parent) leading.add(parent);
  }
  return { matches: new Set(matches), leading };
}

/**
 * The folders that lie in no closed one.
 * @param {Folder[]} folders
 * @param {(folder: Folder) => boolean} isOpen
 */
export function unfolded(folders, isOpen) {
  let closedAt = Infinity;
  return folders.filter((folder) => {
    if (folder.depth > closedAt) return false;
    closedAt = folder.children.length > 0 && !isOpen(folder) ? folder.depth : Infinity;
    return true;
  });
}

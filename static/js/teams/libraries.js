/** Team libraries, as the API lists them, and their addresses. */

import { api } from "../api.js";
import { atRoot } from "../base.js";

/** @import {Role} from "../membership.js" */
/** @typedef {{id: number, user: string, role: Role}} Member */
/** @typedef {{id: number, name: string, role: Role, count: number, members: Member[]}} TeamLibrary */

export const ROLE_NAMES = { manager: "Manager", editor: "Editor", viewer: "Viewer" };

export const ROLE_RIGHTS = {
  manager: "You manage this library and its members.",
  editor: "You can change everything in this library.",
  viewer: "You can read, search and export this library, but not change it.",
};

/**
 * Every page of a list.
 * @param {string} path
 * @returns {Promise<any[]>}
 */
export async function fetchAll(path) {
  const all = [];
  for (;;) {
    const { results, next } = await api("GET", `${path}?offset=${all.length}`);
    all.push(...results);
    if (!next || results.length === 0) return all;
  }
}

/** @returns {Promise<TeamLibrary[]>} */
export function fetchLibraries() {
  return fetchAll("/api/libraries/");
}

/**
 * @param {{id: number}} library
 * @param {string} path
 */
export function inTeam({ id }, path) {
  return atRoot(`/l/${id}${path}`);
}

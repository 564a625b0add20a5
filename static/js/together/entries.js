/** The entries of a team library's activity, and how they are put into words. */

import { api } from "../api.js";

/**
 * @typedef {object} Entry
 * @property {number} id
 * @property {"step" | "undo" | "redo" | "member"} kind
 * @property {string} at
 * @property {"user" | "server" | "removed"} by
 * @property {string} user
 * @property {string} message
 * @property {number} step
 * @property {boolean} undone
 * @property {boolean} can_undo
 */

/**
 * @param {number} limit
 * @returns {Promise<{results: Entry[], count: number}>} the latest first
 */
export function fetchActivity(limit) {
  return api("GET", `/api/activity/?limit=${limit}`);
}

/**
 * A sentence that begins with who did it, in bold.
 * @param {Entry} entry
 */
export function sentenceOf({ by, user, message }) {
  const who = document.createElement("strong");
  who.textContent = { user, server: "The server", removed: "A removed account" }[by];
  return [who, ` ${message.charAt(0).toLowerCase()}${message.slice(1)}`];
}

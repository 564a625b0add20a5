/** Sends a file and follows the import's progress. */

import { stream } from "../stream.js";

/**
 * @typedef {object} Column a table's column or a key, which held data
 * @property {string} name
 * @property {string} field empty if it is left out
 * @property {number} count of the entries in which it held data
 * @property {string} example
 * @property {boolean} assignable
 */

/**
 * @typedef {object} Link a bookmark as it will be stored
 * @property {string} url
 * @property {string} title
 * @property {string} description
 * @property {string} notes
 * @property {string[]} tags
 * @property {string} added
 * @property {boolean} private
 * @property {boolean} unread
 * @property {boolean} archived
 * @property {boolean} known
 */

/**
 * @typedef {object} Report
 * @property {string} format
 * @property {number} added
 * @property {number} merged
 * @property {number} unchanged
 * @property {{what: string, reason: string}[]} skipped
 * @property {string[]} new_tags
 * @property {number} icons how many sites gained one
 * @property {number[]} diagrams the ids of the file's diagrams, new or known
 * @property {string[]} warnings
 * @property {Column[]} columns
 * @property {Link[]} preview the first links of a dry run
 * @property {number} step 0 if nothing changed
 */

const LOST = "The connection was lost. Import the file again: links that did arrive are not doubled.";

/**
 * @param {File} file
 * @param {Record<string, string>} parameters
 * @param {(done: number, total: number) => void} onProgress
 * @param {AbortSignal} [signal]
 * @returns {Promise<Report>}
 */
export function upload(file, parameters, onProgress, signal) {
  const query = new URLSearchParams({ ...parameters, name: file.name });
  const headers = { "Content-Type": "application/octet-stream" };
  return stream("POST", `/api/imports/?${query}`, file, { headers, onProgress, signal, whenLost: LOST });
}

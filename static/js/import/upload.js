/** Sends a file and follows the import's progress. */

import { ApiError, send } from "../api.js";

/**
 * @typedef {object} Report
 * @property {string} format
 * @property {number} added
 * @property {number} merged
 * @property {number} unchanged
 * @property {{what: string, reason: string}[]} skipped
 * @property {string[]} new_tags
 * @property {string[]} warnings
 * @property {number} step 0 if nothing changed
 */

const LOST = "The connection was lost. Import the file again: links that did arrive are not doubled.";

/**
 * @param {File} file
 * @param {Record<string, string>} parameters
 * @param {(done: number, total: number) => void} onProgress
 * @returns {Promise<Report>}
 */
export async function upload(file, parameters, onProgress) {
  const query = new URLSearchParams({ ...parameters, name: file.name });
  const headers = { Accept: "application/x-ndjson", "Content-Type": "application/octet-stream" };
  const response = await send("POST", `/api/imports/?${query}`, file, { headers });
  for await (const line of jsonLines(response)) {
    if ("detail" in line) throw new ApiError(line.status, line.detail);
    if ("added" in line) return line;
    onProgress(line.done, line.total);
  }
  throw new ApiError(0, LOST);
}

/**
 * Yields each whole line, and ends early if the connection does.
 * @param {Response} response
 * @returns {AsyncGenerator<any>}
 */
async function* jsonLines(response) {
  if (!response.body) return;
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const chunk = await reader.read().catch(() => null);
    if (!chunk || chunk.done) return;
    const lines = chunk.value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    for (const line of lines) yield JSON.parse(line);
  }
}

/** Requests that take a while: the server sends lines of progress, and then the answer. */

import { ApiError, send } from "./api.js";

/**
 * @typedef {object} Follower
 * @property {AbortSignal} [signal] aborting it closes the connection, which cancels the work
 * @property {(done: number, total: number) => void} [onProgress]
 */

const NDJSON = "application/x-ndjson";
const LOST = "The connection was lost before the server had answered.";

/**
 * Like api, with progress. A refusal in the last line is thrown like any other.
 * @param {string} method
 * @param {string} path
 * @param {unknown} body
 * @param {Follower & {headers?: Record<string, string>, whenLost?: string}} options
 * @returns {Promise<any>}
 */
export async function stream(method, path, body, { signal, onProgress, headers, whenLost = LOST }) {
  const response = await send(method, path, body, { signal, headers: { ...headers, Accept: NDJSON } });
  if (!response.headers.get("Content-Type")?.startsWith(NDJSON)) return response.json();
  for await (const line of jsonLines(response)) {
    if ("detail" in line) throw new ApiError(line.status, line.detail, line);
    if (!("done" in line)) return line;
    onProgress?.(line.done, line.total);
  }
  signal?.throwIfAborted();
  throw new ApiError(0, whenLost);
}

/**
 * Whether a layout was refused for being past a limit of its mode.
 * @param {unknown} error
 */
export function isPastLimit(error) {
  return error instanceof ApiError && error.body?.limit === true;
}

/**
 * Starts a bar that has no measure yet.
 * @param {HTMLProgressElement} bar
 * @returns {(done: number, total: number) => void} moves it
 */
export function startBar(bar) {
  bar.removeAttribute("value");
  return (done, total) => {
    if (total > 0) Object.assign(bar, { max: total, value: done });
  };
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

/** The one way the pages talk to the server. */

import { inLibrary } from "./base.js";

/** A refused or failed request. `detail` is a sentence that can be shown as it is. */
export class ApiError extends Error {
  /**
   * @param {number} status 0 if the server could not be reached
   * @param {string} detail
   * @param {any} [body] the whole answer, for fields such as `faults`
   */
  constructor(status, detail, body = {}) {
    super(detail);
    this.status = status;
    this.detail = detail;
    this.body = body;
  }

  /** Whether the request may or may not have been carried out: the server, or a proxy before it, failed. */
  get isUnanswered() {
    return this.status === 0 || this.status >= 500;
  }
}

/** @typedef {{headers?: Record<string, string>, signal?: AbortSignal}} RequestOptions */

/** The event that the window gets after each request that may have changed the library. */
export const WRITTEN = "eulermark-written";

/** The event that the window gets when a refusal or the end of a stream suggests that its reader's access has changed. */
export const REFUSED = "eulermark-refused";

export function csrfToken() {
  return document.querySelector('meta[name="csrf-token"]')?.getAttribute("content") ?? "";
}

/**
 * Sends a request and returns the response if it is a success. Otherwise throws an ApiError.
 * @param {string} method
 * @param {string} path within the page's library, such as /api/tags/
 * @param {unknown} [body] FormData and Blobs go as they are, anything else as JSON
 * @param {RequestOptions} [options]
 */
export async function send(method, path, body, { headers = {}, signal } = {}) {
  const isRaw = body === undefined || body instanceof FormData || body instanceof Blob;
  let response;
  try {
    response = await fetch(inLibrary(path), {
      method,
      signal,
      headers: { "X-CSRF-Token": csrfToken(), ...(isRaw ? {} : { "Content-Type": "application/json" }), ...headers },
      body: isRaw ? body : JSON.stringify(body),
    });
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new ApiError(0, "The server cannot be reached. Check the connection and try again.");
  }
  if (response.ok && method !== "GET") dispatchEvent(new Event(WRITTEN));
  if (response.ok) return response;
  if (response.status === 403 || response.status === 404) dispatchEvent(new Event(REFUSED));
  const answer = await response.json().catch(() => ({}));
  throw new ApiError(response.status, answer?.detail ?? explainBareStatus(method, response.status), answer);
}

/**
 * Eulermark explains its own refusals, so one without a reason is a proxy's.
 * A proxy that stops waiting does not stop the server.
 * @param {string} method
 * @param {number} status
 */
function explainBareStatus(method, status) {
  if (status === 413) return "A proxy in front of the server refused this as too large. Its limit needs raising.";
  if (status < 500) return `The server answered with status ${status}.`;
  const unanswered = `No answer came from the server (status ${status}).`;
  return method === "GET" ? unanswered : `${unanswered} It may still carry this out, so check before you try again.`;
}

/**
 * Like send, but returns the answer's JSON, or null if it has none.
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @param {RequestOptions} [options]
 * @returns {Promise<any>}
 */
export async function api(method, path, body, options) {
  return answerOf(await send(method, path, body, options));
}

/**
 * @param {Response} response
 * @returns {Promise<any>} its JSON, or null if it has none
 */
export async function answerOf(response) {
  if (response.status === 204) return null;
  return response.json().catch((error) => {
    throw error.name === "AbortError" ? error : new ApiError(0, "The server's answer did not arrive whole.");
  });
}

/**
 * The sentence to show for anything that was thrown.
 * @param {unknown} error
 */
export function explain(error) {
  const text = error instanceof Error ? error.message : String(error);
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The state of the connection to the server: whether it or the login is lost, and which writes got no answer. */

import { ApiError } from "../api.js";

/**
 * @typedef {object} FailedWrite
 * @property {string} method
 * @property {string} path
 * @property {any} body
 * @property {number} version of the library when it was sent
 * @property {(answer: any) => number | undefined} [diagramToShow]
 */

export const network = {
  isCutOff: false,
  isLoggedOut: false,
  failed: /** @type {Map<string, FailedWrite>} */ (new Map()),
};

let listener = () => {};

/** @param {() => void} show */
export function onNetworkChange(show) {
  listener = show;
}

/** @param {boolean} isCutOff */
export function setCutOff(isCutOff) {
  network.isCutOff = isCutOff;
  listener();
}

export function setLoggedOut() {
  network.isLoggedOut = true;
  listener();
}

/**
 * Writes with the same subject replace each other, so that a retry never brings back an older edit.
 * @param {FailedWrite} write
 */
function subjectOf({ method, path, body }) {
  const subject = method === "POST" ? (body?.url ?? body?.label ?? body) : Object.keys(body ?? {});
  return JSON.stringify([method, path, subject]);
}

/** @param {FailedWrite} write */
export function forget(write) {
  network.failed.delete(subjectOf(write));
  listener();
}

/**
 * Whether repeating a write changes nothing more. That holds for a drop, but not for an undo or a new diagram.
 * @param {FailedWrite} write
 */
export function isHarmlessTwice({ method, path }) {
  return method === "PATCH" || /\/(drops|unpark)\/$/.test(path);
}

/**
 * Waits for a write, and keeps it for a retry if the server neither took nor refused it.
 * @template T
 * @param {FailedWrite} write
 * @param {Promise<T>} answer
 */
export async function keptIfLost(write, answer) {
  try {
    const result = await answer;
    forget(write);
    return result;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (error.isUnanswered) network.failed.set(subjectOf(write), write);
    else network.failed.delete(subjectOf(write));
    listener();
    throw error;
  }
}

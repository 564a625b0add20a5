/** Keeps an open page of a team library in step with its reader's membership. */

import { ApiError, api, REFUSED } from "../api.js";
import { atRoot, libraryId } from "../base.js";
import { canEdit, showNewName, teamName } from "../membership.js";
import { leaveWithNotice } from "./notice.js";

/** @import {TeamLibrary} from "./libraries.js" */

/** A removal ends the page's stream of events, but a new role does not, and some pages have no stream. */
const POLL_MS = 5000;

let isWatching = true;
let isAsking = false;
let isAskedAgain = false;
/** @type {(library: TeamLibrary) => void} */
let listener = () => {};

/** @param {typeof listener} show is given the library each time that it has been looked at */
export function onMembership(show) {
  listener = show;
}

/** For a page that ends or changes the membership itself, and says so in its own words. */
export function pauseWatching(isPaused = true) {
  isWatching = !isPaused;
}

/** @param {TeamLibrary} library */
function follow(library) {
  if (library.name !== teamName) showNewName(library.name);
  if (canEdit === (library.role !== "viewer")) return listener(library);
  // What has been typed into a dialog can still be copied from it.
  const dialog = document.querySelector("dialog[open]");
  if (dialog) return dialog.addEventListener("close", checkMembership, { once: true });
  pauseWatching();
  leaveWithNotice(
    canEdit
      ? `You are now a viewer of “${teamName}”. You can read it, but no longer change it.`
      : `You can now change “${teamName}”.`,
  );
}

/** @param {unknown} error */
function onRefusal(error) {
  if (!(error instanceof ApiError) || error.status !== 404) return;
  pauseWatching();
  document.body.hidden = true; // at once, however long the next page takes
  const text = `You no longer have access to “${teamName}”. You were removed from it, or it was deleted.`;
  leaveWithNotice(text, atRoot("/libraries"));
}

export async function checkMembership() {
  if (!isWatching || document.hidden) return;
  // An answer that is on its way may be older than the reason to ask.
  isAskedAgain = isAsking;
  if (isAsking) return;
  isAsking = true;
  await api("GET", `/api/libraries/${libraryId}/`).then(
    (library) => isWatching && follow(library),
    (error) => isWatching && onRefusal(error),
  );
  isAsking = false;
  if (isAskedAgain) checkMembership();
}

export function watchMembership() {
  addEventListener(REFUSED, checkMembership);
  addEventListener("pageshow", (event) => event.persisted && checkMembership());
  document.addEventListener("visibilitychange", checkMembership);
  setInterval(checkMembership, POLL_MS);
}

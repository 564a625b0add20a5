/** Shows changes that were made elsewhere: in another tab, by a sync, or through the API. */

import { currentDraft } from "../edit/draft.js";
import { listen } from "../live.js";
import { isGestureActive } from "../view/gesture.js";
import { catchUp } from "./sync.js";

/** Gathers a burst of changes, and is how often to look whether a gesture has ended. */
const PAUSE_MS = 150;

export function followChanges() {
  let latest = 0;
  let timer = 0;

  function showLatest() {
    // The diagram must not change under a curve or a dot that is being dragged.
    timer = isGestureActive() || currentDraft() ? setTimeout(showLatest, PAUSE_MS) : 0;
    // If this fails, so has the stream, which tells the version again when it is back.
    if (!timer) catchUp(latest).catch(() => {});
  }

  listen("/api/events/", (version) => {
    latest = version;
    timer ||= setTimeout(showLatest, PAUSE_MS);
  });
}

/** Shows changes that were made elsewhere: in another tab, by a sync, or through the API. */

import { api } from "../api.js";
import { atRoot } from "../base.js";
import { currentDraft } from "../edit/draft.js";
import { listen } from "../live.js";
import { isGestureActive } from "../view/gesture.js";
import { setCutOff, setLoggedOut } from "./network.js";
import { catchUp, openDiagram } from "./sync.js";

/** Gathers a burst of changes, and is how often to look whether a gesture has ended. */
const PAUSE_MS = 150;
/** The server ends each stream after a while, and the browser is back in a second. Only a longer gap is a loss. */
const GRACE_MS = 3000;

export function followChanges() {
  let latest = 0;
  let timer = 0;
  let grace = 0;

  function showLatest() {
    // The diagram must not change under a curve or a dot that is being dragged.
    timer = isGestureActive() || currentDraft() ? setTimeout(showLatest, PAUSE_MS) : 0;
    if (!timer) catchUp(latest).catch(() => setCutOff(true));
  }

  /** @param {number} version every stream begins with one */
  function onVersion(version) {
    clearTimeout(grace);
    grace = 0;
    setCutOff(false);
    latest = version;
    timer ||= setTimeout(showLatest, PAUSE_MS);
  }

  function onBroken() {
    grace ||= setTimeout(() => {
      grace = 0;
      setCutOff(true);
    }, GRACE_MS);
  }

  // A stream does not say why it was refused.
  const onRefused = () => api("GET", "/api/history/").catch((error) => error.status === 401 && setLoggedOut());

  listen("/api/events/", onVersion, onRefused, onBroken);
  // A stream does not notice at once that the network has gone.
  addEventListener("offline", () => fetch(atRoot("/health")).catch(() => setCutOff(true)));
  addEventListener("online", () => openDiagram().catch(() => setCutOff(true)));
}

/** Shows changes that were made elsewhere: by another member, in another tab, by a sync, or through the API. */

import { ApiError, api } from "../api.js";
import { atRoot } from "../base.js";
import { currentDraft } from "../edit/draft.js";
import { followLibrary, lookAt } from "../events.js";
import { find } from "../ui/dom.js";
import { isGestureActive, repeatMove } from "../view/gesture.js";
import { setCutOff, setLoggedOut } from "./network.js";
import { state, watch } from "./state.js";
import { catchUp, openDiagram } from "./sync.js";

/** @import {Diagram} from "../types.js" */

/** A change is shown at once. Only in a burst does a pause follow, which grows by this much each time up to the most. */
const PAUSE_STEP_MS = 30;
const MOST_PAUSE_MS = 150;
/** How often to look whether a gesture that holds a change back has ended. */
const HELD_MS = 50;
/** The server ends each stream after a while, and the browser is back in a second. Only a longer gap is a loss. */
const GRACE_MS = 3000;

/** What the person is in the middle of. */
function occupation() {
  if (find("#mover").matches("[open]")) return "choosing";
  if (document.body.dataset.gesture === "carry" || !find("#drop-hint").hidden) return "aiming";
  if (isGestureActive() && !document.body.dataset.gesture) return "pressing";
  return isGestureActive() || currentDraft() ? "dragging" : "nothing";
}

/**
 * All that a drop can be aimed at, and where it is.
 * @param {Diagram} diagram
 */
function targetsOf({ curves, tray }) {
  return JSON.stringify([curves.map(({ stamp, label }) => [stamp, label]), tray.map(({ tags }) => tags)]);
}

/**
 * Whether a change can be shown without spoiling what the person is doing.
 * @param {Diagram | null} changed null on the map, or if the diagram is gone
 */
function mayShow(changed) {
  const shown = state.diagram;
  switch (occupation()) {
    case "nothing":
      return true;
    case "dragging": {
      const drafted = currentDraft()?.curve;
      return changed ? !drafted || changed.curves.some(({ id }) => id === drafted.id) : !shown;
    }
    case "aiming":
      // A zone that moved away under the pointer would have the drop land in another.
      return shown !== null && changed !== null && targetsOf(changed) === targetsOf(shown);
    default:
      return false;
  }
}

/** @param {number} duration in milliseconds */
function sleep(duration) {
  return new Promise((resume) => setTimeout(resume, duration));
}

export function followChanges() {
  let latest = 0;
  let isCatchingUp = false;
  let grace = 0;

  /** Shows the latest version, or waits for a gesture's end if that holds it back. */
  async function showLatest() {
    const version = latest;
    if (await catchUp(version, mayShow)) {
      repeatMove();
      return version;
    }
    const holder = occupation();
    do await sleep(HELD_MS);
    while (occupation() === holder && holder !== "nothing" && latest === version);
    return null;
  }

  async function keepUp() {
    isCatchingUp = true;
    try {
      for (let pause = 0; ; pause = Math.min(pause + PAUSE_STEP_MS, MOST_PAUSE_MS)) {
        const shown = await showLatest();
        await sleep(pause);
        if (shown === latest) break;
      }
    } catch (error) {
      if (error instanceof ApiError) setCutOff(true);
      else reportError(error);
    }
    isCatchingUp = false;
  }

  /** @param {number} version every stream begins with one */
  function onVersion(version) {
    clearTimeout(grace);
    grace = 0;
    setCutOff(false);
    latest = version;
    if (!isCatchingUp) keepUp();
  }

  function onBroken() {
    grace ||= setTimeout(() => {
      grace = 0;
      setCutOff(true);
    }, GRACE_MS);
  }

  // A stream does not say why it was refused.
  const onRefused = () => api("GET", "/api/history/").catch((error) => error.status === 401 && setLoggedOut());

  followLibrary({ onVersion, onRefused, onBroken });
  watch(["diagram"], () => lookAt(state.diagram?.id ?? 0));
  // A stream does not notice at once that the network has gone.
  addEventListener("offline", () => fetch(atRoot("/health")).catch(() => setCutOff(true)));
  addEventListener("online", () => openDiagram().catch(() => setCutOff(true)));
}

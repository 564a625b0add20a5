/** Keeps a visitor's page up to date with its share. */

import { ApiError, api } from "../api.js";
import { listen } from "../live.js";

/** @import {Shared} from "../types.js" */

/** A burst of changes costs the server one answer in this time. */
const PAUSE_MS = 400;
/** After a failure, which may be the rate limit. */
const RETRY_MS = 5000;

/**
 * @param {string} path /s/KEY
 * @param {number} digest the stream's number when the page was rendered
 * @param {{onData: (shared: Shared) => void, onEnd: () => void, onError: (error: unknown) => void}} handlers
 */
export function followShare(path, digest, { onData, onEnd, onError }) {
  let latest = digest;
  let isStale = false;
  let isFetching = false;

  async function refresh() {
    isStale = true;
    if (isFetching) return;
    isFetching = true;
    while (isStale) {
      isStale = false;
      let pause = PAUSE_MS;
      try {
        onData(await api("GET", `${path}/data`));
      } catch (error) {
        if (error instanceof ApiError && error.status === 404) {
          stop();
          return onEnd();
        }
        onError(error);
        [isStale, pause] = [true, RETRY_MS];
      }
      await new Promise((resume) => setTimeout(resume, pause));
    }
    isFetching = false;
  }

  const onValue = (/** @type {number} */ value) => {
    if (value !== latest) refresh();
    latest = value;
  };
  // A refused stream does not say why, but the data's status does.
  const stop = listen(`${path}/events`, onValue, refresh);
  refresh();
}

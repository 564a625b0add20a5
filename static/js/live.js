/** Listens to a stream of server-sent events for as long as the page is in sight. */

import { inLibrary } from "./base.js";

/** The browser gives up on a stream that was refused; a server that is restarting deserves another try. */
const RETRY_MS = 5000;

/**
 * A browser allows a site only six connections, so a hidden tab gives its own back.
 * @param {string} path within the page's library
 * @param {(value: number) => void} onValue
 * @param {() => void} [onRefused]
 * @param {() => void} [onBroken] called whenever the stream ends or cannot be opened
 * @returns {() => void} stops listening
 */
export function listen(path, onValue, onRefused, onBroken) {
  /** @type {EventSource | null} */
  let source = null;
  let isStopped = false;

  function connect() {
    source?.close();
    source = document.hidden || isStopped ? null : new EventSource(inLibrary(path));
    const own = source;
    own?.addEventListener("message", ({ data }) => onValue(Number(data)));
    own?.addEventListener("error", () => {
      onBroken?.();
      if (own.readyState !== EventSource.CLOSED) return;
      onRefused?.();
      setTimeout(() => source === own && connect(), RETRY_MS);
    });
  }

  document.addEventListener("visibilitychange", connect);
  addEventListener("pagehide", () => source?.close());
  addEventListener("pageshow", (event) => event.persisted && connect());
  connect();
  return () => {
    isStopped = true;
    connect();
  };
}

/** Listens to a stream of server-sent events for as long as the page is in sight. */

import { REFUSED } from "./api.js";
import { inLibrary } from "./base.js";

/** The browser gives up on a stream that was refused; a server that is restarting deserves another try. */
const RETRY_MS = 5000;
/** A stream that ends after this long has run its time. It is opened again at once, so that no change waits for it. */
const LASTED_MS = 60_000;

/**
 * A browser allows a site only six connections, so a hidden tab gives its own back.
 * @param {string} path within the page's library
 * @param {(value: number) => void} onValue
 * @param {() => void} [onRefused]
 * @param {() => void} [onBroken] called whenever the stream ends or cannot be opened
 * @param {Record<string, (data: any) => void>} [named] listeners to named events, whose data is JSON
 * @returns {() => void} stops listening
 */
export function listen(path, onValue, onRefused, onBroken, named = {}) {
  /** @type {EventSource | null} */
  let source = null;
  const listening = new AbortController();

  function connect() {
    source?.close();
    source = document.hidden || listening.signal.aborted ? null : new EventSource(inLibrary(path));
    const own = source;
    let opened = Infinity;
    own?.addEventListener("open", () => {
      opened = performance.now();
    });
    for (const [name, onData] of Object.entries(named))
      own?.addEventListener(name, ({ data }) => onData(JSON.parse(data)));
    own?.addEventListener("message", ({ data }) => onValue(Number(data)));
    own?.addEventListener("error", () => {
      dispatchEvent(new Event(REFUSED));
      onBroken?.();
      if (performance.now() - opened > LASTED_MS) return connect();
      if (own.readyState !== EventSource.CLOSED) return;
      onRefused?.();
      setTimeout(() => source === own && connect(), RETRY_MS);
    });
  }

  const options = { signal: listening.signal };
  document.addEventListener("visibilitychange", connect, options);
  addEventListener("pagehide", () => source?.close(), options);
  addEventListener("pageshow", (event) => event.persisted && connect(), options);
  connect();
  return () => {
    listening.abort();
    connect();
  };
}

/** The one stream on which a page hears of its library: each new version, and in a team library who is there. */

import { libraryId } from "./base.js";
import { listen } from "./live.js";

/**
 * @typedef {{user: string, diagram: number}} Person the diagram is 0 on the map and on other pages
 *
 * @typedef {object} Listener
 * @property {(version: number) => void} [onVersion] every stream begins with one
 * @property {(people: Person[]) => void} [onPeople]
 * @property {() => void} [onRefused]
 * @property {() => void} [onBroken] called whenever the stream ends or cannot be opened
 */

/** @type {Listener[]} */
const listeners = [];
/** @type {number | null} */
let version = null;
let diagram = 0;
let stop = () => {};

function connect() {
  stop();
  const tell = (/** @type {(listener: Listener) => void} */ call) => listeners.forEach(call);
  stop = listen(
    libraryId ? `/api/events/?presence=yes&diagram=${diagram}` : "/api/events/",
    (latest) => {
      version = latest;
      tell(({ onVersion }) => onVersion?.(latest));
    },
    () => tell(({ onRefused }) => onRefused?.()),
    () => tell(({ onBroken }) => onBroken?.()),
    { people: (people) => tell(({ onPeople }) => onPeople?.(people)) },
  );
}

/** @param {Listener} listener */
export function followLibrary(listener) {
  if (listeners.push(listener) === 1) connect();
  else if (version !== null) listener.onVersion?.(version);
}

/** @param {number} id the diagram that the others are to see this person at, or 0 for none */
export function lookAt(id) {
  if (id === diagram || !libraryId) return;
  diagram = id;
  if (listeners.length > 0) connect();
}

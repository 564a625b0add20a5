/** @import {TrayEntry} from "../../types.js" */
/** @import {Island, Matches, Region} from "./types.js" */
/** @typedef {{zones: TrayEntry[], ids: Set<number>}} Found */

/** @type {Found} */
const NOTHING = { zones: [], ids: new Set() };

/** The matches of one search, with those in each view fetched when it is first seen from near. */
export class Search {
  /** @type {Map<string, Found>} by place */
  #found;
  /** @type {Set<string>} */
  #asked = new Set();

  /**
   * @param {Matches} matches
   * @param {Search | null} earlier whose matches stay lit until these have come
   * @param {() => void} onFound
   */
  constructor(matches, earlier, onFound) {
    this.matches = matches;
    this.onFound = onFound;
    this.#found = new Map(earlier ? earlier.#found : []);
  }

  /** @param {Island} island */
  countIn({ id }) {
    return this.matches.islands.get(id) ?? 0;
  }

  /** @param {Region} region */
  within({ key, place, island }) {
    if (this.countIn(island) === 0) return NOTHING;
    if (!this.#asked.has(key)) {
      this.#asked.add(key);
      this.matches.within(place).then(
        ({ zones, ids }) => {
          this.#found.set(key, { zones, ids: new Set(ids) });
          this.onFound();
        },
        () => this.#asked.delete(key),
      );
    }
    return this.#found.get(key) ?? NOTHING;
  }
}

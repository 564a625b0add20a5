/** A pile, with what the person has made of it so far: the strays that they unticked, and the name that they typed. */

/**
 * @typedef {{name: string, tags: string[], new: boolean, bookmarks: number[], confidences?: number[],
 *   reason: string}} PileRecord
 */

export class Pile {
  /** @type {Set<number>} */
  #strays;
  /** @type {string} */
  name = "";

  /**
   * @param {PileRecord} record
   * @param {Pile} [earlier] the same pile before the library changed
   */
  constructor(record, earlier) {
    this.key = keyOf(record);
    this.isNew = record.new;
    this.tags = record.tags;
    this.ids = record.bookmarks;
    this.confidences = record.confidences ?? [];
    this.reason = record.reason;
    this.name = earlier?.name ?? record.name;
    this.#strays = earlier ? earlier.#strays : new Set();
  }

  get ticked() {
    return this.ids.filter((id) => !this.#strays.has(id));
  }

  get strays() {
    return this.ids.filter((id) => this.#strays.has(id));
  }

  /** The tags that its strays are rejected from. A proposed name is no tag, even if one has taken it meanwhile. */
  get knownTags() {
    return this.isNew ? [] : this.tags;
  }

  /** The share of its bookmarks that can be expected to belong, or null for a new pile. */
  get confidence() {
    const { confidences } = this;
    return confidences.length > 0 ? confidences.reduce((sum, each) => sum + each) / confidences.length : null;
  }

  /** @param {number} place */
  isTicked(place) {
    return !this.#strays.has(this.ids[place]);
  }

  /**
   * Ticks or unticks the rows between two places, both included and in either order.
   * @param {number} from
   * @param {number} to
   * @param {boolean} isTicked
   */
  tick(from, to, isTicked) {
    for (const id of this.ids.slice(Math.min(from, to), Math.max(from, to) + 1)) {
      if (isTicked) this.#strays.delete(id);
      else this.#strays.add(id);
    }
  }
}

/**
 * What tells a pile from the others, from one fetch to the next.
 * @param {PileRecord} record
 */
export function keyOf(record) {
  return `${record.new ? "new" : "tag"}:${record.tags.join()}`;
}

/**
 * A probability as a percentage, which never claims certainty.
 * @param {number} confidence
 */
export function formatConfidence(confidence) {
  return `${Math.min(Math.max(Math.round(100 * confidence), 1), 99)}%`;
}

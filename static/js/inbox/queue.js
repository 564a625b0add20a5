/** The untagged bookmarks, and the place that the person has reached among them. */

import { api } from "../api.js";

/**
 * @typedef {{name: string, confidence: number, reason: string}} Suggestion
 * @typedef {{id: number, tags: Suggestion[], bookmark: import("../types.js").Bookmark}} Entry
 */

/** A small batch lets the latest choices count soon. */
const BATCH = 10;

export class Queue {
  total = 0;
  position = 0;
  /** Whether it also has the bookmarks that are in piles. */
  hasPiled = false;
  /** The position of the first of the entries at hand. */
  #offset = 0;
  /** @type {Entry[]} */
  #entries = [];

  /** @returns {Entry | undefined} */
  get current() {
    return this.#entries[this.position - this.#offset];
  }

  /**
   * Fetches the entries afresh, and stays with a bookmark if it is still near its place.
   * @param {{id?: number, position: number}} [place]
   */
  async load({ id, position } = { id: this.current?.id, position: this.position }) {
    const offset = Math.max(position - BATCH / 2, 0);
    const limit = position - offset + BATCH;
    const query = `expand=true&unpiled=${!this.hasPiled}&offset=${offset}&limit=${limit}`;
    const { count, results } = await api("GET", `/api/suggestions/?${query}`);
    this.#offset = offset;
    this.#entries = results;
    this.total = count;
    const index = this.#entries.findIndex((entry) => entry.id === id);
    this.position = index >= 0 ? offset + index : position;
    if (this.position >= count) await this.#go(0);
  }

  /**
   * Past either end it goes round, so what was skipped comes up again.
   * @param {1 | -1} step
   */
  move(step) {
    return this.#go((this.position + step + this.total) % this.total);
  }

  /** Takes out the current entry, which has been dealt with. */
  remove() {
    this.#entries.splice(this.position - this.#offset, 1);
    this.total--;
    return this.#go(this.position < this.total ? this.position : 0);
  }

  /** @param {number} position */
  async #go(position) {
    if (this.total === 0 || this.#entries[position - this.#offset]) this.position = position;
    else await this.load({ position });
  }
}

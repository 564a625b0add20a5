/** The groups of likely twins that are no twins, as this browser remembers them. */

import { withStorage } from "../ui/storage.js";

/** @import {Tag} from "../types.js" */

const KEY = "eulermark-not-twins";

/**
 * A group that gains a spelling has another key, and is offered again.
 * @param {Tag[]} group
 */
function keyOf(group) {
  return group
    .map(({ id, name }) => `${id} ${name}`)
    .sort()
    .join();
}

export class KeptApart {
  /** @type {Set<string>} */
  #keys = withStorage((storage) => new Set(JSON.parse(storage.getItem(KEY) ?? "[]"))) ?? new Set();

  /** @param {Tag[]} group */
  has(group) {
    return this.#keys.has(keyOf(group));
  }

  /** @param {Tag[]} group */
  add(group) {
    this.#keys.add(keyOf(group));
    this.#store();
  }

  /** @param {Tag[][]} groups */
  forget(groups) {
    for (const group of groups) this.#keys.delete(keyOf(group));
    this.#store();
  }

  #store() {
    withStorage((storage) => storage.setItem(KEY, JSON.stringify([...this.#keys])));
  }
}

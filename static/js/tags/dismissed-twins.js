/** The groups of tags with near-equal names that the user chose not to merge. They are kept in this browser. */

import { libraryKey } from "../base.js";
import { withStorage } from "../ui/storage.js";

/** @import {Tag} from "../types.js" */

const KEY = libraryKey("eulermark-not-twins");

/**
 * The key changes when a tag joins the group, so that the group is offered again.
 * @param {Tag[]} group
 */
function keyOf(group) {
  return group
    .map(({ id, name }) => `${id} ${name}`)
    .sort()
    .join();
}

export class DismissedTwins {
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

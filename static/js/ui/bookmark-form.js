/** The fields of a bookmark, as the canvas's dialog and the save window both have them. */

import { api } from "../api.js";
import { splitTags } from "./text.js";

/** @import {Bookmark} from "../types.js" */

const TEXTS = /** @type {const} */ (["url", "title", "description", "notes"]);
/** People leave the scheme out. A port is not a scheme. */
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+(\/|$))/i;

/** @param {Bookmark} bookmark */
export function dayAdded({ date_added }) {
  return new Date(date_added).toLocaleDateString("en", { dateStyle: "long" });
}

export class BookmarkForm {
  /** @type {number | null} the bookmark that is being edited; null for a new one */
  id = null;
  /** @type {Record<string, unknown>} */
  #stored = {};

  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.form = form;
  }

  /** @param {string} name */
  field(name) {
    return /** @type {HTMLInputElement} */ (this.form.elements.namedItem(name));
  }

  read() {
    const url = this.field("url").value.trim();
    return {
      url: url === "" || SCHEME.test(url) ? url : `https://${url}`,
      title: this.field("title").value,
      description: this.field("description").value,
      notes: this.field("notes").value,
      tag_names: splitTags(this.field("tags").value),
      unread: this.field("unread").checked,
      shared: !this.field("private").checked,
      is_archived: this.field("archived").checked,
    };
  }

  /** @param {Partial<Bookmark>} bookmark a new one if it has no id */
  open(bookmark) {
    this.#fill(bookmark);
    this.id = bookmark.id ?? null;
    this.#stored = this.read();
  }

  /**
   * Opens a bookmark, and adds what the form had without replacing anything.
   * @param {Bookmark} known
   */
  mergeInto(known) {
    const typed = this.read();
    this.open(known);
    this.#fill({
      ...known,
      title: known.title || typed.title,
      description: known.description || typed.description,
      notes: [...new Set([known.notes, typed.notes])].filter(Boolean).join("\n\n"),
      tag_names: [...new Set([...known.tag_names, ...typed.tag_names])],
      unread: known.unread || typed.unread,
      shared: known.shared && typed.shared,
    });
  }

  /**
   * The bookmark that a new one would overwrite, if there is one.
   * @returns {Promise<Bookmark | null>}
   */
  async findKnown() {
    if (this.id !== null) return null;
    return (await api("GET", `/api/bookmarks/check/?${new URLSearchParams({ url: this.read().url })}`)).bookmark;
  }

  /**
   * The write that saves the form. An edit sends only what was changed here, so a change made elsewhere survives.
   * @returns {[method: string, path: string, body: object]}
   */
  request() {
    if (this.id === null) return ["POST", "/api/bookmarks/", this.read()];
    const changed = Object.entries(this.read()).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(this.#stored[key]),
    );
    return ["PATCH", `/api/bookmarks/${this.id}/`, Object.fromEntries(changed)];
  }

  /** @param {Partial<Bookmark>} bookmark */
  #fill(bookmark) {
    for (const name of TEXTS) this.field(name).value = bookmark[name] ?? "";
    this.field("tags").value = bookmark.tag_names?.map((tag) => `${tag}, `).join("") ?? "";
    this.field("unread").checked = Boolean(bookmark.unread);
    this.field("private").checked = !bookmark.shared;
    this.field("archived").checked = Boolean(bookmark.is_archived);
  }
}

/** Points out, in the form for a new bookmark, that the library has nearly the same URL. */

import { api } from "../api.js";
import { dayAdded } from "../ui/bookmark-form.js";
import { find } from "../ui/dom.js";
import { titleOf } from "../ui/text.js";

/** @import {Bookmark} from "../types.js" */
/** @import {BookmarkForm} from "../ui/bookmark-form.js" */

const TYPING_PAUSE_MS = 400;

export class NearDuplicateNotice {
  /** @type {Bookmark | null} */
  #shown = null;
  #fields;
  #notice;
  #typingTimer = 0;

  /**
   * @param {BookmarkForm} fields
   * @param {(earlier: Bookmark) => void} edit turns the form to the earlier bookmark
   */
  constructor(fields, edit) {
    this.#fields = fields;
    this.#notice = find(".near-duplicate", fields.form);
    find("button", this.#notice).addEventListener("click", () => this.#shown && edit(this.#shown));
    fields.field("url").addEventListener("input", () => {
      clearTimeout(this.#typingTimer);
      this.#typingTimer = setTimeout(() => this.look(), TYPING_PAUSE_MS);
    });
  }

  hide() {
    clearTimeout(this.#typingTimer);
    this.#shown = null;
    this.#notice.hidden = true;
  }

  /**
   * Shows the earliest near duplicate of the form's URL. It is only a help, so a failure counts as none.
   * @returns {Promise<boolean>} whether that is news, which a save should stop for
   */
  async look() {
    clearTimeout(this.#typingTimer);
    const { url } = this.#fields.read();
    if (this.#fields.id !== null) return false;
    const seen = this.#shown?.id;
    const path = `/api/duplicates/check/?${new URLSearchParams({ url, limit: "1" })}`;
    const { count, results } = await api("GET", path).catch(() => ({ count: 0, results: [] }));
    if (this.#fields.id !== null || url !== this.#fields.read().url) return false;
    if (count === 0) this.hide();
    else this.#show(results[0], count);
    return count > 0 && results[0].id !== seen;
  }

  /**
   * @param {Bookmark} earlier
   * @param {number} count
   */
  #show(earlier, count) {
    this.#shown = earlier;
    const times = count > 1 ? `${count} times, first ` : "";
    find(".when", this.#notice).textContent = `You saved nearly the same link ${times}on ${dayAdded(earlier)}:`;
    Object.assign(find("a", this.#notice), { href: earlier.url, textContent: titleOf(earlier) });
    find(".url", this.#notice).textContent = titleOf(earlier) === earlier.url ? "" : earlier.url;
    this.#notice.hidden = false;
    this.#notice.scrollIntoView({ block: "nearest" });
  }
}

/** What a rule would do to the bookmarks that are already saved. */

import { api, explain } from "../api.js";
import { clone, find } from "../ui/dom.js";
import { bookmarkCount, changeChips, formatCount, hostOf, titleOf } from "../ui/text.js";

/** @typedef {{query: string, tags: string[]}} Draft */
/** @typedef {{bookmark: {url: string, title: string, is_archived: boolean}, gains: string[]}} Gain */

const TYPING_PAUSE_MS = 150;
const PAGE_SIZE = 100;

/** @param {string[]} gained */
export function tagChips(gained) {
  return changeChips({ gained }, null);
}

/**
 * @param {{count: number, matches: number, withheld: number}} preview
 * @param {boolean} hasTags
 */
function describe({ count, matches, withheld }, hasTags) {
  if (matches === 0) return "No bookmark matches yet.";
  const found = `${bookmarkCount(matches)} ${matches === 1 ? "matches" : "match"}`;
  if (!hasTags) return `${found}. Name the tags to add.`;
  const spared = withheld > 0 ? ` A tag that you took off ${bookmarkCount(withheld)} stays off.` : "";
  return `${found}, and ${count === 0 ? "none" : formatCount(count)} would gain a tag.${spared}`;
}

/** @param {Gain} gain */
function rowOf({ bookmark, gains }) {
  const row = clone("rule-gain-template");
  find(".text", row).textContent = titleOf(bookmark);
  find(".muted", row).textContent = hostOf(bookmark.url) + (bookmark.is_archived ? " · archived" : "");
  find(".chips", row).append(...tagChips(gains));
  return row;
}

export class RulePreview {
  #status = find("#rule-preview p");
  #list = find("#rule-preview ul");
  #more = find("#rule-preview .more");
  /** @type {Draft} */
  #draft = { query: "", tags: [] };
  #timer = 0;
  #latest = new AbortController();

  /** @param {(gaining: number) => void} onCounted told how many bookmarks would gain a tag */
  constructor(onCounted) {
    this.onCounted = onCounted;
    this.#more.addEventListener("click", () => {
      this.#list.focus();
      this.#fetch(this.#list.children.length);
    });
  }

  /** @param {Draft} draft */
  show(draft) {
    this.#draft = draft;
    this.#latest.abort();
    this.#more.hidden = true;
    clearTimeout(this.#timer);
    if (draft.query) this.#timer = setTimeout(() => this.#fetch(0), TYPING_PAUSE_MS);
    else this.clear("Type a search to see what the rule would tag.");
  }

  /** @param {string} [reason] */
  clear(reason = "") {
    this.#status.textContent = reason;
    this.#list.replaceChildren();
    this.#list.hidden = true;
    this.#more.hidden = true;
    this.onCounted(0);
  }

  /** @param {number} offset */
  async #fetch(offset) {
    this.#latest.abort();
    this.#latest = new AbortController();
    const { signal } = this.#latest;
    try {
      const path = `/api/searches/preview/?limit=${PAGE_SIZE}&offset=${offset}`;
      const preview = await api("POST", path, this.#draft, { signal });
      if (offset === 0) this.#list.replaceChildren();
      this.#list.append(...preview.results.map(rowOf));
      this.#list.hidden = preview.count === 0;
      this.#more.hidden = !preview.next;
      this.#status.textContent = describe(preview, this.#draft.tags.length > 0);
      this.onCounted(preview.count);
    } catch (error) {
      if (!signal.aborted) this.clear(explain(error));
    }
  }
}

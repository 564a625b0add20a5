/** The save window's suggested tags. Each is a checkbox that puts its tag into the tags field, or takes it out. */

import { api } from "../api.js";
import { clone, find, findAs, showText } from "../ui/dom.js";
import { formatChance, hasTag, splitTags } from "../ui/text.js";

/** @import {BookmarkForm} from "../ui/bookmark-form.js" */
/** @typedef {{name: string, confidence: number, reason: string}} SuggestedTag */

/** As on the server: from here on a suggestion is sure. */
const SURE = 0.8;
/** Less likely ones are more in the way than they help. */
const WORTH_SHOWING = 0.1;

export class SuggestedTags {
  /** @type {Map<string, HTMLInputElement>} by tag */
  #boxes = new Map();
  /** @type {string[]} the tags that were ticked for the user, who has not touched the tags since */
  #preselected = [];
  /** The tags field as it was last seen before the user touched it. */
  #untouched = "";
  #loading = new AbortController();
  #isSaving = false;

  /**
   * @param {HTMLElement} section
   * @param {BookmarkForm} fields
   * @param {() => void} onChange
   */
  constructor(section, fields, onChange) {
    this.section = section;
    this.fields = fields;
    this.field = fields.field("tags");
    this.onChange = onChange;
  }

  /** Asks now, and again whenever what the link is about has been edited. */
  start() {
    this.#untouched = this.field.value;
    for (const name of ["url", "title", "description"]) {
      this.fields.field(name).addEventListener("change", () => this.#load(false));
    }
    this.fields.form.addEventListener("submit", () => {
      this.#isSaving = true;
    });
    this.#load(this.fields.id === null);
  }

  /** Ticks the suggestions that the field has. */
  mark() {
    const typed = splitTags(this.field.value);
    for (const [name, box] of this.#boxes) box.checked = hasTag(typed, name);
    const kept = this.#preselected.filter((name) => hasTag(typed, name));
    showText(find(".preselected", this.section), kept.length > 0 ? `Ticked for you: ${kept.join(", ")}` : "");
  }

  /** @param {boolean} mayPreselect only as the window opens, so that no tag slips in just before Save */
  async #load(mayPreselect) {
    this.#loading.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const { url, title, description, tag_names } = this.fields.read();
    // A suggestion that has been ticked must come again, or it could not be unticked.
    const tags = tag_names.filter((name) => !this.#boxes.has(name)).join(",");
    const query = new URLSearchParams({ url, title: clip(title), description: clip(description), tags });
    // Suggestions are only a help, so the window does without them if they cannot be had.
    const answer = await api("GET", `/api/suggestions/link/?${query}`, undefined, { signal }).catch(() => null);
    if (signal.aborted) return;
    /** @type {SuggestedTag[]} */
    const suggested = (answer?.tags ?? []).filter((/** @type {SuggestedTag} */ tag) => tag.confidence >= WORTH_SHOWING);
    this.#show(suggested);
    const isUntouched = this.field.value === this.#untouched && !this.#isSaving;
    if (mayPreselect && isUntouched) {
      this.#preselected = suggested.filter(({ confidence }) => confidence >= SURE).map(({ name }) => name);
      for (const name of this.#preselected) this.#set(name, true);
    }
    this.mark();
    this.section.ariaBusy = "false";
  }

  /** @param {SuggestedTag[]} suggested */
  #show(suggested) {
    const hadFocus = this.section.contains(document.activeElement);
    this.#boxes.clear();
    const lines = suggested.map(({ name, confidence, reason }) => {
      const line = clone("suggested-tag-template");
      const box = findAs("input", HTMLInputElement, line);
      find(".text", line).textContent = name;
      find(".muted", line).textContent = [formatChance(confidence), reason].filter(Boolean).join(" · ");
      line.title = reason;
      box.addEventListener("change", () => this.#set(name, box.checked));
      this.#boxes.set(name, box);
      return line;
    });
    find(".lines", this.section).replaceChildren(...lines);
    this.section.hidden = lines.length === 0;
    if (hadFocus) (this.section.querySelector("input") ?? this.field).focus();
  }

  /**
   * @param {string} name
   * @param {boolean} isWanted
   */
  #set(name, isWanted) {
    const others = splitTags(this.field.value).filter((tag) => !hasTag([name], tag));
    this.field.value = [...others, ...(isWanted ? [name] : [])].map((tag) => `${tag}, `).join("");
    this.onChange();
  }
}

/**
 * A long selection would not fit into an address, and its start says enough.
 * @param {string} text
 */
function clip(text) {
  return [...text].slice(0, 200).join("");
}

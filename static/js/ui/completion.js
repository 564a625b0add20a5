/** Completes tag names in a text field, as an ARIA combobox. */

import { clone, find } from "./dom.js";
import { formatCount, splitTags } from "./text.js";

/** @typedef {{name: string, count: number, note?: string}} Suggestion a tag; its note is shown in place of its count */

const MAX_SUGGESTIONS = 7;

/** @param {string} text */
export function fold(text) {
  return text.trim().normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export class Completion {
  /** @type {{tag: Suggestion, key: string}[]} */
  #tags = [];
  /** @type {Suggestion[]} */
  #shown = [];
  #active = -1;
  #prefersKnown = false;

  /**
   * @param {HTMLInputElement} input its aria-controls names the listbox
   * @param {{isList?: boolean, onPick?: () => void, onChange?: () => void}} [options] a list field holds many tags,
   *   with commas between
   */
  constructor(input, { isList = false, onPick, onChange } = {}) {
    this.input = input;
    this.listbox = find(`#${input.getAttribute("aria-controls")}`);
    this.isList = isList;
    this.onPick = onPick;
    this.onChange = onChange;
    input.addEventListener("input", () => this.#suggest());
    input.addEventListener("keydown", (event) => this.#onKey(event));
    if (isList) input.addEventListener("blur", () => this.#show([]));
    // Pressing a suggestion must not take the focus from the field.
    this.listbox.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** The highlighted suggestion, or else what was typed. */
  get choice() {
    return this.#shown[this.#active]?.name ?? this.input.value.trim();
  }

  /**
   * @param {Suggestion[]} tags the likeliest first
   * @param {boolean} [prefersKnown] whether the first that completes what is typed is chosen unasked
   */
  offer(tags, prefersKnown = false) {
    this.#prefersKnown = prefersKnown;
    this.#tags = tags.map((tag) => ({ tag, key: fold(tag.name) }));
    if (!this.isList || this.input.matches(":focus")) this.#suggest();
  }

  #suggest() {
    const parts = this.isList ? this.input.value.split(",") : [this.input.value];
    const typed = fold(parts.pop() ?? "");
    const taken = new Set(parts.map(fold));
    const rank = (/** @type {string} */ key) => (key === typed ? 0 : key.startsWith(typed) ? 1 : 2);
    const matches = this.#tags.filter(({ key }) => key.includes(typed) && !taken.has(key));
    matches.sort((a, b) => rank(a.key) - rank(b.key));
    // In a dialog the suggestions cover other fields, so they wait for a first letter.
    this.#show(this.isList && typed === "" ? [] : matches.slice(0, MAX_SUGGESTIONS).map(({ tag }) => tag));
    if (this.#prefersKnown && typed !== "" && matches.length > 0 && rank(matches[0].key) === 1) this.#activate(0);
  }

  /** @param {Suggestion[]} tags */
  #show(tags) {
    this.#shown = tags;
    this.listbox.replaceChildren(
      ...tags.map((tag, index) => {
        const option = clone("suggestion-template");
        option.id = `${this.listbox.id}-${index}`;
        find(".text", option).textContent = tag.name;
        find(".muted", option).textContent = tag.note ?? formatCount(tag.count);
        option.addEventListener("click", () => this.#pick(tag));
        return option;
      }),
    );
    this.listbox.hidden = tags.length === 0;
    this.input.ariaExpanded = String(tags.length > 0);
    this.#activate(-1);
  }

  /** @param {number} index -1 stands for what was typed */
  #activate(index) {
    this.#active = index;
    for (const [at, option] of [...this.listbox.children].entries()) option.ariaSelected = String(at === index);
    if (index < 0) this.input.removeAttribute("aria-activedescendant");
    else this.input.setAttribute("aria-activedescendant", `${this.listbox.id}-${index}`);
    this.onChange?.();
  }

  /** @param {Suggestion} tag */
  #pick({ name }) {
    const before = this.input.value.slice(0, this.input.value.lastIndexOf(",") + 1);
    this.input.value = this.isList ? `${[...splitTags(before), name].join(", ")}, ` : name;
    this.#show([]);
    this.onPick?.();
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const count = this.#shown.length;
    if (count === 0 || event.isComposing) return;
    if (event.key === "ArrowDown") this.#activate((this.#active + 1) % count);
    else if (event.key === "ArrowUp") this.#activate(this.#active < 0 ? count - 1 : this.#active - 1);
    else if (["Enter", "Tab"].includes(event.key) && this.#active >= 0) this.#pick(this.#shown[this.#active]);
    else if (event.key === "Escape" && this.isList) this.#show([]);
    else return;
    event.preventDefault();
  }
}

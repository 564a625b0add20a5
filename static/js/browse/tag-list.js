/** A list of tags with their counts. Its rows are made as they are scrolled to, so its length costs nothing. */

import { clone, closest, find } from "../ui/dom.js";
import { bookmarkCount, formatCount } from "../ui/text.js";

/** @import {TagCount} from "./results.js" */
/**
 * @typedef {object} TagListOwner
 * @property {(name: string) => void} choose
 * @property {(name: string) => boolean} isChosen
 * @property {(name: string) => string | undefined} colourOf
 */

/** A few screenfuls. */
const BATCH = 120;

export class TagList {
  /** @type {TagCount[]} */
  #tags = [];
  #element;
  #owner;
  #lastRowWatcher;

  /**
   * @param {HTMLElement} element a list that scrolls
   * @param {TagListOwner} owner
   */
  constructor(element, owner) {
    this.#element = element;
    this.#owner = owner;
    this.#lastRowWatcher = new IntersectionObserver(
      (rows) => rows.some(({ isIntersecting }) => isIntersecting) && this.#addRows(BATCH),
      { root: element, rootMargin: "400px" },
    );
    element.addEventListener("click", ({ target }) => {
      const button = closest(target, "button");
      if (button instanceof HTMLButtonElement) owner.choose(button.value);
    });
    element.addEventListener("keydown", (event) => this.#moveFocus(event));
  }

  /**
   * @param {TagCount[]} tags
   * @param {boolean} keepsPlace whether to stay scrolled as far as before
   */
  show(tags, keepsPlace) {
    const { scrollTop, childElementCount } = this.#element;
    const focused = this.#buttons().find((button) => button === document.activeElement);
    this.#tags = tags;
    this.#element.replaceChildren();
    this.#addRows(Math.max(BATCH, keepsPlace ? childElementCount : 0));
    this.#element.scrollTop = keepsPlace ? scrollTop : 0;
    const current = this.#buttons().find(({ value }) => value === focused?.value) ?? this.first();
    if (current) current.tabIndex = 0;
    if (focused) current?.focus({ preventScroll: keepsPlace });
  }

  markChosen() {
    for (const button of this.#buttons()) button.ariaPressed = String(this.#owner.isChosen(button.value));
  }

  first() {
    return this.#element.querySelector("button");
  }

  #buttons() {
    return [...this.#element.querySelectorAll("button")];
  }

  /** @param {number} count */
  #addRows(count) {
    const from = this.#element.childElementCount;
    const rows = this.#tags.slice(from, from + count).map((tag) => this.#rowOf(tag));
    this.#element.append(...rows);
    this.#lastRowWatcher.disconnect();
    if (from + count < this.#tags.length) this.#lastRowWatcher.observe(rows[count - 1]);
  }

  /** @param {TagCount} tag */
  #rowOf({ name, count }) {
    const row = clone("browse-tag-template");
    const button = Object.assign(find("button", row), {
      value: name,
      title: `${name}: ${bookmarkCount(count)}`,
      tabIndex: -1,
      ariaPressed: String(this.#owner.isChosen(name)),
    });
    find(".text", row).textContent = name;
    find(".muted", row).textContent = formatCount(count);
    const colour = this.#owner.colourOf(name);
    if (colour) {
      button.classList.add("tinted");
      button.style.setProperty("--tag", colour);
    }
    return row;
  }

  /**
   * The list is one stop for Tab, and the arrows move within it.
   * @param {KeyboardEvent} event
   */
  #moveFocus(event) {
    const columns = getComputedStyle(this.#element).gridTemplateColumns.split(" ").length;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    const buttons = this.#buttons();
    const next = buttons[buttons.findIndex((button) => button.matches(":focus")) + step];
    if (!next) return;
    for (const button of buttons) button.tabIndex = button === next ? 0 : -1;
    next.focus();
  }
}

/** The list of all tags. Rows are made as they are scrolled to, so its length does not matter. */

import { inLibrary } from "../base.js";
import { tagTerm } from "../find/query.js";
import { fold } from "../ui/completion.js";
import { clone, find, findAs } from "../ui/dom.js";
import { bookmarkCount, formatCount } from "../ui/text.js";

/** @import {Tag} from "../types.js" */

/** A few screens of rows. */
const BATCH = 80;

const collator = new Intl.Collator(undefined, { numeric: true });

export class TagList {
  #section = find("#all-tags");
  #rows = find("ul", this.#section);
  #more = find(".more", this.#section);
  #filter = findAs("#tag-filter", HTMLInputElement);
  #sort = findAs("#tag-sort", HTMLSelectElement);
  /** @type {{tag: Tag, key: string}[]} */
  #all = [];
  /** @type {Tag[]} */
  #matches = [];
  /** @type {Set<string>} the names of those that are hidden from the map */
  #hidden = new Set();

  /** @param {Record<string, (tag: Tag) => void>} actions by the `data-do` of their buttons */
  constructor(actions) {
    this.actions = actions;
    for (const field of [this.#filter, this.#sort]) field.addEventListener("input", () => this.#show(BATCH));
    this.#more.addEventListener("click", () => this.#extend(BATCH));
    const onSight = (/** @type {IntersectionObserverEntry[]} */ seen) =>
      seen.at(-1)?.isIntersecting && this.#extend(BATCH);
    new IntersectionObserver(onSight, { rootMargin: "600px" }).observe(this.#more);
  }

  /** @param {Tag[]} tags the commonest first */
  render(tags) {
    this.#all = tags.map((tag) => ({ tag, key: fold(tag.name) }));
    this.#show(Math.max(BATCH, this.#rows.children.length));
  }

  /**
   * Takes the focus to a tag's row or, if it is gone, to the row that has its place.
   * @param {{id: number, index: number}} place
   */
  focus({ id, index }) {
    const rows = this.#rows.children;
    const row = rows[this.indexOf(id)] ?? rows[Math.min(index, rows.length - 1)];
    (row?.querySelector("a") ?? find("h2", this.#section)).focus({ preventScroll: true });
  }

  /** @param {string[]} names of the tags that are hidden from the map */
  showHidden(names) {
    this.#hidden = new Set(names);
    for (const [index, row] of [...this.#rows.children].entries()) this.#markHidden(row, this.#matches[index]);
  }

  /** @param {Tag} tag */
  isHidden({ name }) {
    return this.#hidden.has(name);
  }

  /**
   * @param {Element} row
   * @param {Tag} tag
   */
  #markHidden(row, tag) {
    find('[data-do="hide"]', row).ariaPressed = String(this.isHidden(tag));
  }

  /** @param {number} id */
  indexOf(id) {
    return this.#matches.findIndex((tag) => tag.id === id);
  }

  /** @param {number} count of rows */
  #show(count) {
    const typed = fold(this.#filter.value).replace(/^#/, "");
    this.#matches = this.#all.filter(({ key }) => key.includes(typed)).map(({ tag }) => tag);
    if (this.#sort.value === "name") this.#matches.sort((a, b) => collator.compare(a.name, b.name));
    const [found, total] = [this.#matches.length, this.#all.length];
    find("h2 .muted", this.#section).textContent = (typed ? `${formatCount(found)} of ` : "") + formatCount(total);
    find("#no-tags").hidden = total > 0;
    find("#no-match").hidden = total === 0 || found > 0;
    this.#rows.replaceChildren();
    this.#extend(count);
  }

  /** @param {number} count */
  #extend(count) {
    const from = this.#rows.children.length;
    this.#rows.append(...this.#matches.slice(from, from + count).map((tag) => this.#row(tag)));
    this.#more.hidden = from + count >= this.#matches.length;
  }

  /** @param {Tag} tag */
  #row(tag) {
    const row = clone("tag-row-template");
    const href = inLibrary(`/?q=${encodeURIComponent(tagTerm(tag.name))}`);
    Object.assign(find("a", row), { textContent: tag.name, title: tag.name, href });
    Object.assign(find(".count", row), { textContent: formatCount(tag.count), title: bookmarkCount(tag.count) });
    const swatch = find(".tag-swatch", row);
    swatch.classList.toggle("tinted", tag.colour !== "");
    swatch.style.setProperty("--tag", tag.colour);
    for (const button of row.querySelectorAll("button")) {
      button.ariaLabel = `${button.ariaLabel ?? button.textContent} ${tag.name}`;
      button.addEventListener("click", () => this.actions[button.dataset.do ?? ""](tag));
    }
    this.#markHidden(row, tag);
    return row;
  }
}

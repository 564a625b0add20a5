/** The view of one untagged bookmark at a time, with the likeliest of all tags. */

import { canEdit } from "../membership.js";
import { clone, find, findAs, showText } from "../ui/dom.js";
import { chip, formatCount, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { formatConfidence } from "./pile.js";
import { Queue } from "./queue.js";
import { askForTags } from "./tag-dialog.js";

/** @import {Inbox, Place} from "./page.js" */
/** @import {Entry, Suggestion} from "./queue.js" */

/** If the best suggestion is less sure than this, the page says that no tag is likely. */
const LIKELY = 0.3;
/** A suggestion that is less sure than this is not worth reading. */
const WORTH_SHOWING = 0.02;
const MOST_SUGGESTIONS = 5;
/** A title is cut to this many characters in a toast. */
const TOAST_TITLE = 40;

export class OneByOne {
  queue = new Queue();
  hint = "Click a zone to put the bookmark there";
  #card = find("#inbox-entry");
  /** The bookmarks that have been dealt with during this visit. */
  #cleared = new Set();
  #inbox;

  /** @type {Record<string, () => void>} by the data-action of their buttons */
  actions = {
    back: () => this.#move(-1),
    skip: () => this.#move(1),
    open: () => this.queue.current && find("h2 a", this.#card).click(),
    none: () => this.#withEntry((entry) => this.#reject(entry)),
    zone: () => this.queue.current && this.#inbox.diagrams.chooseZone((zone) => this.pick(zone)),
    tag: () => this.#withEntry(async (entry) => this.#askForTags(entry)),
    archive: () => this.#withEntry((e) => this.#settle(e, ["POST", `/api/bookmarks/${e.id}/archive/`], "Archived")),
    delete: () => this.#withEntry((e) => this.#settle(e, ["DELETE", `/api/bookmarks/${e.id}/`], "Moved to the trash")),
  };

  /** @type {Record<string, () => void>} the keys that only move, and so may be held down */
  moves = { j: this.actions.skip, arrowright: this.actions.skip, k: this.actions.back, arrowleft: this.actions.back };

  /** @type {Record<string, () => void>} the other keys that have no button */
  keys = canEdit ? { delete: this.actions.delete } : {};

  /** @param {Inbox} inbox */
  constructor(inbox) {
    this.#inbox = inbox;
    for (let index = 0; canEdit && index < MOST_SUGGESTIONS; index++) this.keys[index + 1] = () => this.#choose(index);
    const piledToo = findAs("#piled-too", HTMLInputElement);
    this.queue.hasPiled = piledToo.checked;
    piledToo.addEventListener("change", () => {
      this.queue.hasPiled = piledToo.checked;
      inbox.steps.hold(() => this.queue.load({ position: 0 }).then(inbox.show)).catch(report);
    });
  }

  /** @param {Place} [place] */
  load(place) {
    return this.queue.load(place?.entry);
  }

  show() {
    const card = this.#card;
    const { current: entry, position, total } = this.queue;
    const suggestions = entry ? shownOf(entry) : [];
    card.hidden = !entry;
    find("#all-piled").hidden = total > 0;
    this.#inbox.board.mark(suggestions.map(({ name }) => [name]));
    if (!entry) return;
    this.#cleared.delete(entry.id);
    const cleared = this.#cleared.size;
    const place = `${formatCount(position + 1)} of ${formatCount(total)}`;
    find(".inbox-progress").textContent = cleared > 0 ? `${place} · ${formatCount(cleared)} cleared` : place;
    Object.assign(findAs("progress", HTMLProgressElement, card), { max: cleared + total, value: cleared });
    const { bookmark } = entry;
    Object.assign(find("h2 a", card), { textContent: titleOf(bookmark), href: bookmark.url });
    find(".address", card).textContent = bookmark.url.replace(/^https?:\/\/(www\.)?/, "");
    showText(find(".description", card), bookmark.description);
    this.#showSuggestions(suggestions);
  }

  /** @param {string[]} zone that was clicked */
  pick(zone) {
    this.#withEntry((entry) => this.#give(entry, this.#inbox.board.tagsOf(zone)));
  }

  /** @param {Suggestion[]} suggestions */
  #showSuggestions(suggestions) {
    const card = this.#card;
    find(".verdict", card).textContent = verdictOn(suggestions);
    find("[data-action=none]", card).toggleAttribute("disabled", suggestions.length === 0);
    const list = find("ol", card);
    list.classList.toggle("unlikely", !(suggestions[0]?.confidence >= LIKELY));
    const focused = [...list.children].findIndex((item) => item.matches(":focus-within"));
    list.replaceChildren(
      ...suggestions.map(({ name, confidence, reason }, index) => {
        const item = clone("choice-template");
        const button = find("button", item);
        button.ariaKeyShortcuts = find(".inbox-mark", item).textContent = String(index + 1);
        find(".chips", item).append(chip(name, this.#inbox.board.scene.diagram));
        button.title = find(".reason", item).textContent = reason;
        find(".confidence", item).textContent = formatConfidence(confidence);
        button.toggleAttribute("disabled", !canEdit);
        button.addEventListener("click", () => this.#choose(index));
        return item;
      }),
    );
    list.children[focused]?.querySelector("button")?.focus();
  }

  /** @param {(entry: Entry) => Promise<unknown>} task */
  #withEntry(task) {
    const entry = this.queue.current;
    if (entry) this.#inbox.steps.run(() => task(entry));
  }

  /** @param {1 | -1} step */
  #move(step) {
    this.#withEntry(() => this.queue.move(step).then(this.#inbox.show));
  }

  /** @param {number} index of a suggestion */
  #choose(index) {
    this.#withEntry(async (entry) => {
      const suggestion = shownOf(entry)[index];
      if (suggestion) await this.#give(entry, [suggestion.name]);
    });
  }

  /** @param {Entry} entry */
  #askForTags(entry) {
    askForTags(titleOf(entry.bookmark), (tags) => this.#inbox.steps.hold(() => this.#give(entry, tags)));
  }

  /**
   * @param {Entry} entry
   * @param {string[]} tags
   */
  #give(entry, tags) {
    const body = { bookmarks: [entry.id], tags };
    return this.#settle(entry, ["POST", "/api/piles/accept/", body], `Tagged ${tags.join(" + ")}`);
  }

  /**
   * Turns down all that is suggested. The bookmark stays untagged, and comes round again after the last.
   * @param {Entry} entry
   */
  async #reject(entry) {
    const tags = shownOf(entry).map(({ name }) => name);
    if (tags.length === 0) return;
    await this.#write(entry, ["POST", "/api/rejections/", { bookmarks: [entry.id], tags }], "Rejected the suggestions");
    entry.tags = [];
    await this.queue.move(1).finally(this.#inbox.show);
  }

  /**
   * Sends the write that takes a bookmark out of the inbox, and goes on to the next.
   * @param {Entry} entry
   * @param {[method: string, path: string, body?: unknown]} request
   * @param {string} outcome
   */
  async #settle(entry, request, outcome) {
    const { queue } = this;
    await this.#write(entry, request, outcome);
    this.#cleared.add(entry.id);
    const next = entry.id === queue.current?.id ? queue.remove() : queue.load();
    await Promise.all([next, this.#inbox.diagrams.load()]).finally(this.#inbox.show);
    if (queue.total === 0) await this.#inbox.load(); // to learn whether any piles are left
  }

  /**
   * @param {Entry} entry
   * @param {[method: string, path: string, body?: unknown]} request
   * @param {string} outcome
   */
  #write({ id, bookmark }, request, outcome) {
    const letters = [...titleOf(bookmark)];
    const title = letters.slice(0, TOAST_TITLE).join("") + (letters.length > TOAST_TITLE ? "…" : "");
    const entry = { id, position: this.queue.position };
    return this.#inbox.steps.write(request, `${outcome}: ${title}`, { view: "one", entry });
  }
}

/** @param {Entry} entry */
function shownOf({ tags }) {
  return tags.filter(({ confidence }) => confidence >= WORTH_SHOWING).slice(0, MOST_SUGGESTIONS);
}

/** @param {Suggestion[]} suggestions */
function verdictOn(suggestions) {
  if (suggestions.length === 0) return `No tag is likely.${canEdit ? " Type your own, or skip it." : ""}`;
  return suggestions[0].confidence >= LIKELY ? "The likeliest tags" : "No tag is likely. These are long shots.";
}

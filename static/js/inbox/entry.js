/** The card of the bookmark whose turn it is. */

import { clone, find, findAs, showText } from "../ui/dom.js";
import { chip, formatCount, titleOf } from "../ui/text.js";

/** @import {Diagram} from "../types.js" */
/** @import {Entry, Queue} from "./queue.js" */

const card = find("#inbox-entry");

/**
 * @param {Queue} queue
 * @param {number} cleared how many have left the inbox during this visit
 */
export function showProgress({ position, total }, cleared) {
  const place = `${formatCount(position + 1)} of ${formatCount(total)} untagged`;
  find(".inbox-progress", card).textContent = cleared > 0 ? `${place} · ${formatCount(cleared)} cleared` : place;
  Object.assign(findAs("progress", HTMLProgressElement, card), { max: cleared + total, value: cleared });
}

/**
 * @param {Entry} entry
 * @param {Diagram | null} diagram
 * @param {(tags: string[]) => void} onPick
 */
export function showEntry(entry, diagram, onPick) {
  Object.assign(find("h2 a", card), { textContent: titleOf(entry), href: entry.url });
  find(".address", card).textContent = entry.url.replace(/^https?:\/\/(www\.)?/, "");
  showText(find(".description", card), entry.description);
  const list = find("ol", card);
  const focused = [...list.children].findIndex((item) => item.matches(":focus-within"));
  list.replaceChildren(
    ...entry.suggestions.map((tags, index) => {
      const item = clone("choice-template");
      const button = find("button", item);
      button.ariaKeyShortcuts = find(".inbox-mark", item).textContent = String(index + 1);
      find(".chips", item).append(...tags.map((tag) => chip(tag, diagram)));
      button.addEventListener("click", () => onPick(tags));
      return item;
    }),
  );
  list.children[focused]?.querySelector("button")?.focus();
}

/** A group of near duplicates, as the page lists it. */

import { dayAdded } from "../ui/bookmark-form.js";
import { clone, find, findAs, showText } from "../ui/dom.js";
import { chip, titleOf } from "../ui/text.js";

/** @import {Bookmark} from "../types.js" */

/** @typedef {{bookmarks: number[], details: Bookmark[]}} Group */

/** @type {Set<number>} The bookmarks that were chosen to stay. They outlast a reload of the list. */
const chosen = new Set();

/**
 * The bookmark that stays: the chosen one, or the server's first.
 * @param {Group} group
 */
export function keptOf({ details }) {
  return details.find(({ id }) => chosen.has(id)) ?? details[0];
}

/**
 * @param {Group} group
 * @param {Bookmark} bookmark
 */
function choiceOf(group, bookmark) {
  const row = clone("duplicate-template");
  const radio = findAs("input", HTMLInputElement, row);
  radio.name = `group-${group.bookmarks[0]}`;
  radio.checked = bookmark === keptOf(group);
  radio.addEventListener("change", () => {
    for (const id of group.bookmarks) chosen.delete(id);
    chosen.add(bookmark.id);
  });
  const flags = [!bookmark.shared && "private", bookmark.unread && "unread", bookmark.is_archived && "archived"];
  find(".url", row).textContent = bookmark.url;
  showText(find(".title", row), bookmark.title);
  showText(find(".remarks", row), [bookmark.description, bookmark.notes].filter(Boolean).join(" · "));
  find(".facts", row).textContent = [dayAdded(bookmark), ...flags].filter(Boolean).join(" · ");
  find(".chips", row).append(...bookmark.tag_names.map((tag) => chip(tag, null)));
  Object.assign(find("a", row), { href: bookmark.url, ariaLabel: `Open ${bookmark.url}` });
  return row;
}

/**
 * @param {Group} group
 * @param {() => void} merge
 */
export function rowOf(group, merge) {
  const row = clone("duplicate-group-template");
  const title = titleOf(group.details[0]);
  const choices = find("[role=radiogroup]", row);
  choices.ariaLabel = `The address that stays for ${title}`;
  choices.append(...group.details.map((bookmark) => choiceOf(group, bookmark)));
  find("button", row).ariaLabel = `Merge ${title}`;
  find("button", row).addEventListener("click", merge);
  return row;
}

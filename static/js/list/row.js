/** One bookmark as a row. A page puts its own controls into the row's `.row-actions` and `.row-end`. */

import { clone, find, showText } from "../ui/dom.js";
import { siteIcon } from "../ui/site-icon.js";
import { chip, hostOf, titleOf } from "../ui/text.js";

/** @import {Bookmark, Diagram, Link} from "../types.js" */
/**
 * @typedef {object} RowOptions
 * @property {Diagram | null} [diagram] colours the tags that it draws
 * @property {string[]} [tags] the bookmark's own, in another order
 * @property {{time: string, verb: string}} [date] in place of the day on which it was added
 * @property {string} [reason] why it is listed, in place of its description
 * @property {boolean} [hasBox]
 */

const DAY = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric" });
const DAY_AND_YEAR = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "long", timeStyle: "short" });

/**
 * @param {Bookmark | Link} bookmark
 * @param {RowOptions} [options]
 */
export function rowOf(bookmark, { diagram = null, tags, date, reason, hasBox = true } = {}) {
  const row = clone("row-template");
  const title = titleOf(bookmark);
  const own = "date_added" in bookmark ? bookmark : null;
  const names = tags ?? ("tags" in bookmark ? bookmark.tags : bookmark.tag_names) ?? [];
  row.dataset.id = String(bookmark.id);
  row.classList.toggle("unread", Boolean(own?.unread));
  find(".row-icon", row).append(siteIcon(bookmark));
  Object.assign(find(".title", row), { textContent: title, title, href: bookmark.url });
  showText(find(".description", row), bookmark.description);
  showText(find(".row-notes", row), own?.notes.trim() ?? "");
  find(".host", row).textContent = hostOf(bookmark.url);
  showDate(find("time", row), date?.time ?? ("added" in bookmark ? bookmark.added : bookmark.date_added), date?.verb);
  find(".mark-unread", row).hidden = !own?.unread;
  find(".mark-private", row).hidden = !own || own.shared;
  find(".mark-notes", row).hidden = !own?.notes.trim();
  find(".chips", row).append(...names.map((tag) => chip(tag, diagram)));
  find(".chips", row).title = names.join(", ");
  find(".more", row).ariaLabel = `More for ${title}`;
  Object.assign(find("input", row), { ariaLabel: `Select ${title}`, ariaDescription: reason ?? null });
  if (!hasBox) find("input", row).remove();
  if (reason) Object.assign(find(".reason", row), { hidden: false, textContent: reason, title: reason });
  return row;
}

/**
 * @param {HTMLElement} element
 * @param {string} time
 * @param {string} [verb]
 */
function showDate(element, time, verb) {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return;
  const day = (date.getFullYear() === new Date().getFullYear() ? DAY : DAY_AND_YEAR).format(date);
  Object.assign(element, { dateTime: time, textContent: verb ? `${verb} ${day}` : day, title: MOMENT.format(date) });
}

/**
 * Adds a copy of a template to a part of a row.
 * @param {HTMLElement} row
 * @param {".row-actions" | ".row-end"} part the actions show on hover, and the end always
 * @param {string} templateId
 */
export function addToRow(row, part, templateId) {
  const added = clone(templateId);
  find(part, row).prepend(added);
  return added;
}

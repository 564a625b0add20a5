/** Shows what a copy would bring. Its rows cut nothing short, unlike those of other lists, so all of it can be read. */

import { clone, find, showText } from "../ui/dom.js";
import { siteIcon } from "../ui/site-icon.js";
import { bookmarkCount, chip, formatCount, titleOf } from "../ui/text.js";
import { Scene } from "../view/scene.js";

/** @import {Shared} from "../types.js" */
/**
 * @typedef {{url: string, title: string, description: string, notes: string, tags: string[], private: boolean,
 *   known: boolean, icon?: string}} CopiedBookmark
 */
/**
 * @typedef {{digest: string, count: number, known: number, private: number, notes: number, other_tags: number,
 *   passwords: number, tags: {name: string, count: number, known: boolean}[], bookmarks: CopiedBookmark[],
 *   diagram: Shared | null, known_diagram: boolean}} CopyPreview
 */

const dialog = find("#copy-dialog");
const canvas = find("#copy-canvas");
const list = find(".links ul", dialog);
const more = find(".show-more", dialog);
const scene = new Scene(canvas);

/**
 * @param {CopyPreview | null} preview null while it is on its way
 * @param {boolean} isForTeam
 */
export function showPreview(preview, isForTeam) {
  const diagram = preview?.diagram ?? null;
  find(".preview h3 .text", dialog).textContent = isForTeam ? "What its members will see" : "What you will get";
  find(".preview h3 .muted", dialog).textContent = preview ? describeContent(preview) : "";
  showText(find(".outcome", dialog), preview ? describeOutcome(preview).join(" ") : "Checking…");
  for (const name of /** @type {const} */ (["private", "notes", "other_tags"])) {
    find(`[data-count="${name}"]`, dialog).textContent = preview ? formatCount(preview[name]) : "";
  }
  const tags = preview?.tags ?? [];
  find(".tags", dialog).hidden = tags.length === 0;
  find(".tags .chips", dialog).replaceChildren(...tags.map(({ name }) => chip(name, diagram)));

  // The canvas keeps its room while a tick is being previewed.
  if (preview || !dialog.matches("[open]")) canvas.hidden = !diagram;
  scene.render(diagram, false);
  if (diagram) scene.fit(false);
  list.replaceChildren();
  more.hidden = true;
  if (preview) appendBookmarks(preview, preview.bookmarks);
}

/**
 * @param {CopyPreview} preview
 * @param {CopiedBookmark[]} bookmarks its next page
 */
export function appendBookmarks({ count, diagram }, bookmarks) {
  list.append(...bookmarks.map((bookmark) => rowOf(bookmark, diagram)));
  const left = count - list.childElementCount;
  if (left <= 0 && more.matches(":focus")) find(".links", dialog).focus();
  showText(more, left > 0 ? `Show more (${formatCount(left)} left)` : "");
}

/**
 * @param {CopiedBookmark} bookmark
 * @param {Shared | null} diagram
 */
function rowOf(bookmark, diagram) {
  const row = clone("copied-template");
  find(".copied-icon", row).append(siteIcon(bookmark));
  find(".text", row).textContent = titleOf(bookmark);
  find(".address", row).textContent = bookmark.url;
  showText(find(".description", row), bookmark.description.trim());
  showText(find(".copied-notes", row), bookmark.notes.trim());
  find(".known", row).hidden = !bookmark.known;
  find(".private", row).hidden = !bookmark.private;
  find(".chips", row).prepend(...bookmark.tags.map((tag) => chip(tag, diagram)));
  return row;
}

/** @param {CopyPreview} preview */
function describeContent({ count, diagram }) {
  if (!diagram) return bookmarkCount(count);
  const inTray = diagram.tray.reduce((sum, entry) => sum + entry.count, 0);
  const within = diagram.scope.length > 0 ? ` within ${diagram.scope.join(" + ")}` : "";
  const tray = inTray > 0 ? `, ${formatCount(inTray)} of them in the tray` : "";
  return `The diagram “${diagram.name}”${within}, and ${bookmarkCount(count)}${tray}`;
}

/** @param {number} count */
const counted = (count) => `${formatCount(count)} ${count === 1 ? "is" : "are"}`;

/** @param {CopyPreview} preview */
function describeOutcome(preview) {
  const { count, known, passwords } = preview;
  const takesPrivate = find('[name="private"]', dialog).matches(":checked");
  const privacy = takesPrivate
    ? "private, which keeps them from public shares but not from members"
    : "private and left out";
  return [
    count === 0 && "There is no bookmark to copy.",
    count > known && `${bookmarkCount(count - known)} will be added.`,
    known > 0 && `${counted(known)} there already and will be merged.`,
    preview.private > 0 && `${counted(preview.private)} ${privacy}.`,
    preview.known_diagram && "The diagram is there already, and keeps its own curves.",
    passwords > 0 && `A password in a link is taken out of ${bookmarkCount(passwords)}.`,
  ].filter(Boolean);
}

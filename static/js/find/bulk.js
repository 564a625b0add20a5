/** Changing all the selected bookmarks at once. */

import { copyBookmarksItem } from "../copy/items.js";
import { deleteBookmarks, editBookmarks } from "../state/bookmarks.js";
import { picks } from "../state/selection.js";
import { state, update } from "../state/state.js";
import { allTags } from "../state/tags.js";
import { Completion } from "../ui/completion.js";
import { find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { openMenu } from "../ui/menu.js";
import { bookmarkCount, splitTags } from "../ui/text.js";
import { report } from "../ui/toast.js";

const dialog = findAs("#bulk-dialog", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const toAdd = findAs('[name="add"]', HTMLInputElement, form);
const toRemove = findAs('[name="remove"]', HTMLInputElement, form);
const completions = [toAdd, toRemove].map((field) => new Completion(field, { isList: true }));

const pickedIds = () => [...state.picked.keys()];

/** @param {HTMLInputElement} field the one to start in */
async function editTags(field) {
  const ids = pickedIds();
  form.reset();
  showError(form, "");
  find("h2", form).textContent = `Tags of ${bookmarkCount(ids.length)}`;
  form.onsubmit = async (event) => {
    event.preventDefault();
    const changes = { add_tags: splitTags(toAdd.value), remove_tags: splitTags(toRemove.value) };
    if (changes.add_tags.length + changes.remove_tags.length === 0) showError(form, "Name a tag to add or remove.");
    else if (await attempt(form, () => editBookmarks(ids, changes))) dialog.close();
  };
  dialog.showModal();
  field.focus();
  const tags = await allTags();
  for (const completion of completions) completion.offer(tags);
}

/**
 * These marks move no bookmark, so the selection stays for the next change.
 * @param {{unread?: boolean, shared?: boolean}} changes
 */
async function mark(changes) {
  const { picked, zone, filter, query } = state;
  await editBookmarks(pickedIds(), changes);
  const hasMovedOn = state.picked.size > 0 || zone !== state.zone || filter !== state.filter || query !== state.query;
  if (!hasMovedOn && filter !== "unread" && !query.toLowerCase().includes("!unread")) update({ picked });
}

/** What can be done to the selected bookmarks. */
export function bulkMenu() {
  const item = (/** @type {string} */ label, /** @type {() => Promise<unknown>} */ run) => ({
    label,
    edits: true,
    run: () => run().catch(report),
  });
  const archiving = [false, true]
    .filter((isArchived) => picks().some((bookmark) => bookmark.isArchived === isArchived))
    .map((was) => item(was ? "Unarchive" : "Archive", () => editBookmarks(pickedIds(), { is_archived: !was })));
  return [
    [item("Add tags…", () => editTags(toAdd)), item("Remove tags…", () => editTags(toRemove))],
    [item("Mark as read", () => mark({ unread: false })), item("Mark as unread", () => mark({ unread: true }))],
    [item("Make private", () => mark({ shared: false })), item("Make not private", () => mark({ shared: true }))],
    [copyBookmarksItem(pickedIds())],
    [...archiving, { ...item("Move to the trash", () => deleteBookmarks(pickedIds())), isDanger: true }],
  ];
}

export function enableBulk() {
  const more = find("#bulk-more");
  find("#bulk-tags").addEventListener("click", () => editTags(toAdd));
  more.addEventListener("click", () => openMenu(more, bulkMenu()));
}

/** The dialog that adds and edits a bookmark. */

import { api } from "../api.js";
import { NearDuplicateNotice } from "../duplicates/notice.js";
import { deleteBookmarks } from "../state/bookmarks.js";
import { announce } from "../state/history.js";
import { state } from "../state/state.js";
import { write } from "../state/sync.js";
import { allTags } from "../state/tags.js";
import { BookmarkForm, dayAdded } from "../ui/bookmark-form.js";
import { Completion } from "../ui/completion.js";
import { find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";

/** @import {Bookmark} from "../types.js" */

const dialog = findAs("#bookmark-dialog", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const knownNotice = find(".known", form);
const fields = new BookmarkForm(form);
const completion = new Completion(fields.field("tags"), { isList: true });
const nearDuplicate = new NearDuplicateNotice(fields, editKnown);

/** @param {string[]} [tags] */
export function addBookmark(tags = state.zone ?? []) {
  fields.open({ tag_names: [...tags, ...(state.diagram?.scope ?? [])], shared: true });
  show(null);
}

/** @param {number} id */
export function editBookmark(id) {
  api("GET", `/api/bookmarks/${id}/`).then((bookmark) => {
    fields.open(bookmark);
    show(bookmark);
  }, report);
}

/** @param {Bookmark | null} edited */
function show(edited) {
  find("h2", form).textContent = edited ? "Edit bookmark" : "Add a bookmark";
  find(".added", form).textContent = edited ? `Added on ${dayAdded(edited)}` : "";
  find(".delete", form).hidden = !edited;
  knownNotice.hidden = true;
  nearDuplicate.hide();
  showError(form, "");
  if (!dialog.open) dialog.showModal();
  fields.field(edited ? "tags" : "url").focus();
  allTags().then((tags) => completion.offer(tags));
}

/** @param {Bookmark} known */
function editKnown(known) {
  fields.mergeInto(known);
  show(known);
  knownNotice.hidden = false;
}

/** @returns {Promise<boolean>} false if there is more to decide */
async function save() {
  const known = await fields.findKnown();
  if (known) {
    editKnown(known);
    return false;
  }
  if (await nearDuplicate.look()) return false;
  const { step, answer } = await write(...fields.request());
  if (step) announce({ step, message: `${fields.id === null ? "Added" : "Saved"} “${titleOf(answer)}”` });
  return true;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(form, async () => (await save()) && dialog.close());
});

find(".delete", form).addEventListener("click", async () => {
  const { id } = fields;
  if (id && (await attempt(form, () => deleteBookmarks([id])))) dialog.close();
});

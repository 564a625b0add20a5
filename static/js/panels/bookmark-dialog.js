/** The dialog that adds and edits a bookmark. */

import { api } from "../api.js";
import { deleteBookmarks } from "../state/bookmarks.js";
import { announce } from "../state/history.js";
import { state } from "../state/state.js";
import { write } from "../state/sync.js";
import { allTags } from "../state/tags.js";
import { Completion } from "../ui/completion.js";
import { find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { splitTags, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";

/** @import {Bookmark} from "../types.js" */

const dialog = findAs("#bookmark-dialog", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const knownNotice = find(".known", form);
const field = (/** @type {string} */ name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
const completion = new Completion(field("tags"), { isList: true });

/** @type {{id: number, shown: Record<string, unknown>} | null} */
let editing = null;

/** @param {string[]} [tags] */
export function addBookmark(tags = state.zone ?? []) {
  editing = null;
  open({ tag_names: [...tags, ...(state.diagram?.scope ?? [])], shared: true });
}

/** @param {number} id */
export function editBookmark(id) {
  api("GET", `/api/bookmarks/${id}/`).then(edit, report);
}

/** @param {Bookmark} bookmark */
function edit(bookmark) {
  editing = { id: bookmark.id, shown: {} };
  open(bookmark);
  editing.shown = read();
}

/** @param {Partial<Bookmark>} bookmark */
function open(bookmark) {
  find("h2", form).textContent = editing ? "Edit bookmark" : "Add a bookmark";
  find(".delete", form).hidden = !editing;
  knownNotice.hidden = true;
  showError(form, "");
  field("url").value = bookmark.url ?? "";
  field("title").value = bookmark.title ?? "";
  field("description").value = bookmark.description ?? "";
  field("notes").value = bookmark.notes ?? "";
  field("tags").value = bookmark.tag_names?.map((tag) => `${tag}, `).join("") ?? "";
  field("unread").checked = Boolean(bookmark.unread);
  field("private").checked = !bookmark.shared;
  field("archived").checked = Boolean(bookmark.is_archived);
  if (!dialog.open) dialog.showModal();
  field(editing ? "tags" : "url").focus();
  allTags().then((tags) => completion.offer(tags));
}

function read() {
  const url = field("url").value.trim();
  return {
    // People leave the scheme out. A port is not a scheme.
    url: /^[a-z][a-z\d+.-]*:(?!\d+(\/|$))/i.test(url) ? url : `https://${url}`,
    title: field("title").value,
    description: field("description").value,
    notes: field("notes").value,
    tag_names: splitTags(field("tags").value),
    unread: field("unread").checked,
    shared: !field("private").checked,
    is_archived: field("archived").checked,
  };
}

/** @returns {Promise<boolean>} false if there is more to decide */
async function save() {
  const typed = read();
  if (editing) {
    // Only what was changed here is sent, so a change made elsewhere meanwhile survives.
    const { id, shown } = editing;
    const changed = Object.entries(typed).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(shown[key]),
    );
    const { step, answer } = await write("PATCH", `/api/bookmarks/${id}/`, Object.fromEntries(changed));
    if (step) announce({ step, summary: `Saved “${titleOf(answer)}”` });
    return true;
  }
  // Posting a known URL would overwrite its bookmark, so the two are shown merged instead.
  const { bookmark: known } = await api("GET", `/api/bookmarks/check/?${new URLSearchParams({ url: typed.url })}`);
  if (known) {
    edit(known);
    for (const name of /** @type {const} */ (["title", "description"])) field(name).value ||= typed[name];
    field("notes").value = [...new Set([known.notes, typed.notes])].filter(Boolean).join("\n\n");
    field("tags").value = [...new Set([...known.tag_names, ...typed.tag_names])].join(", ");
    field("private").checked ||= !typed.shared;
    knownNotice.hidden = false;
    return false;
  }
  const { step, answer } = await write("POST", "/api/bookmarks/", typed);
  announce({ step, summary: `Added “${titleOf(answer)}”` });
  return true;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(form, async () => (await save()) && dialog.close());
});

find(".delete", form).addEventListener("click", async () => {
  const id = editing?.id;
  if (id && (await attempt(form, () => deleteBookmarks([id])))) dialog.close();
});

/** The save window, which a bookmarklet or a phone's share sheet opens. */

import { api } from "../api.js";
import { Completion } from "../ui/completion.js";
import { closest, find, findAs, showText } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { hostOf, splitTags, titleOf } from "../ui/text.js";
import { ZonePicker } from "./zones.js";

/** @import {Bookmark} from "../types.js" */

/** The commonest are offered. Rarer ones can still be typed. */
const MAX_TAGS = 5000;

const form = findAs("#save-form", HTMLFormElement);
const details = findAs("details", HTMLDetailsElement, form);
const field = (/** @type {string} */ name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
const picker = new ZonePicker(find("#save-zones"), field("tags"));
const completion = new Completion(field("tags"), { isList: true, onPick: () => picker.mark() });

/** @type {{id: number, stored: Record<string, unknown>} | null} */
let editing = null;

function read() {
  return {
    url: field("url").value.trim(),
    title: field("title").value,
    description: field("description").value,
    notes: field("notes").value,
    tag_names: splitTags(field("tags").value),
    unread: field("unread").checked,
    shared: !field("private").checked,
    is_archived: field("archived").checked,
  };
}

/** @param {Omit<Bookmark, "id">} bookmark */
function show(bookmark) {
  for (const name of /** @type {const} */ (["url", "title", "description", "notes"]))
    field(name).value = bookmark[name];
  field("tags").value = bookmark.tag_names.map((tag) => `${tag}, `).join("");
  field("unread").checked = bookmark.unread;
  field("private").checked = !bookmark.shared;
  field("archived").checked = bookmark.is_archived;
  find(".host", details).textContent = hostOf(bookmark.url);
  details.open ||= bookmark.notes !== "";
  picker.mark();
}

/**
 * Opens a bookmark, and adds what the form had without replacing anything.
 * @param {Bookmark & {date_added: string}} known
 */
function edit(known) {
  const offered = read();
  show(known);
  editing = { id: known.id, stored: read() };
  show({
    ...known,
    title: known.title || offered.title,
    description: known.description || offered.description,
    notes: [...new Set([known.notes, offered.notes])].filter(Boolean).join("\n\n"),
    tag_names: [...new Set([...known.tag_names, ...offered.tag_names])],
    unread: known.unread || offered.unread,
    shared: known.shared && offered.shared,
  });
  const day = new Date(known.date_added).toLocaleDateString("en", { dateStyle: "long" });
  showText(find(".known", form), `You saved this link on ${day}.`);
  find("h1", form).textContent = "Edit bookmark";
  find(".archived", form).hidden = false;
}

/** @returns {Promise<Bookmark | null>} null if there is more to decide */
async function save() {
  const typed = read();
  if (editing) {
    // Only what was changed here is sent, so a change made elsewhere meanwhile survives.
    const { id, stored } = editing;
    const changed = Object.entries(typed).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(stored[key]),
    );
    return api("PATCH", `/api/bookmarks/${id}/`, Object.fromEntries(changed));
  }
  // The URL may have been edited, or saved elsewhere since the window opened, and posting it would overwrite.
  const { bookmark: known } = await api("GET", `/api/bookmarks/check/?${new URLSearchParams({ url: typed.url })}`);
  if (!known) return api("POST", "/api/bookmarks/", typed);
  edit(known);
  return null;
}

/** @param {Bookmark} saved */
function finish(saved) {
  const done = find("#save-done");
  const tags = saved.tag_names.length > 0 ? `tagged ${saved.tag_names.join(", ")}` : "untagged";
  find(".what", done).textContent = `“${titleOf(saved)}”, ${tags}.`;
  form.hidden = true;
  done.hidden = false;
  done.focus();
  // Browsers close a popup, and leave a tab that has been somewhere else before.
  window.close();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(form, async () => {
    showError(form, "");
    const saved = await save().catch((error) => {
      details.open ||= Boolean(error.body?.url);
      throw error;
    });
    if (saved) finish(saved);
  });
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.defaultPrevented || event.isComposing) return;
  const hasItsOwnUse = closest(event.target, "textarea, summary, select, a");
  if (hasItsOwnUse && !event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  form.requestSubmit();
});

const known = JSON.parse(form.dataset.known ?? "null");
if (known) edit(known);
else show(read());
// On a phone the keyboard would cover the diagram.
if (!matchMedia("(pointer: coarse)").matches) field("tags").focus();
findAs("[type=submit]", HTMLButtonElement, form).disabled = false;
// Completion is only a help, so the window does without it if the tags cannot be had.
api("GET", `/api/tags/?sort=count&limit=${MAX_TAGS}`).then(
  ({ results }) => completion.offer(results),
  () => {},
);

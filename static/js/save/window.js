/** The save window, which a bookmarklet or a phone's share sheet opens. */

import { api } from "../api.js";
import { NearDuplicateNotice } from "../duplicates/notice.js";
import { canEdit } from "../membership.js";
import { BookmarkForm, dayAdded } from "../ui/bookmark-form.js";
import { Completion } from "../ui/completion.js";
import { closest, find, findAs, showText } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { hostOf, titleOf } from "../ui/text.js";
import { enableLibraryChoice } from "./library-choice.js";
import { SuggestedTags } from "./suggestions.js";
import { ZonePicker } from "./zones.js";

/** @import {Bookmark} from "../types.js" */

/** The commonest are offered. Rarer ones can still be typed. */
const MAX_TAGS = 5000;

const form = findAs("#save-form", HTMLFormElement);
const details = findAs("details", HTMLDetailsElement, form);
const fields = new BookmarkForm(form);
const tagField = fields.field("tags");
const picker = new ZonePicker(find("#save-zones"), tagField, markTags);
const suggested = new SuggestedTags(find("#save-suggested"), fields, markTags);
const completion = new Completion(tagField, { isList: true, onPick: markTags });
const nearDuplicate = new NearDuplicateNotice(fields, (earlier) => {
  edit(earlier);
  showFields();
  findAs("[type=submit]", HTMLButtonElement, form).focus();
});

/** The zones and the suggestions both show what the tags field has. */
function markTags() {
  picker.mark();
  suggested.mark();
}

function showFields() {
  const { url, notes } = fields.read();
  find(".host", details).textContent = hostOf(url);
  details.open ||= notes !== "";
  markTags();
}

/** @param {Bookmark} known */
function edit(known) {
  fields.mergeInto(known);
  nearDuplicate.hide();
  showText(find(".known", form), `You saved this link on ${dayAdded(known)}.`);
  find("h1", form).textContent = "Edit bookmark";
  find(".archived", form).hidden = false;
}

/** @returns {Promise<Bookmark | null>} null if there is more to decide */
async function save() {
  // The URL may have been edited, or saved elsewhere since the window opened.
  const known = await fields.findKnown();
  if (!known) return (await nearDuplicate.look()) ? null : api(...fields.request());
  edit(known);
  showFields();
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
  if (!canEdit) return;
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
else fields.open(fields.read());
showFields();
enableLibraryChoice(form, () => Boolean(fields.id));
suggested.start();
nearDuplicate.look();
tagField.addEventListener("input", markTags);
// On a phone the keyboard would cover the diagram.
if (!matchMedia("(pointer: coarse)").matches) tagField.focus();
findAs("[type=submit]", HTMLButtonElement, form).disabled = false;
// Completion is only a help, so the window does without it if the tags cannot be had.
api("GET", `/api/tags/?sort=count&limit=${MAX_TAGS}`).then(
  ({ results }) => completion.offer(results),
  () => {},
);
document.documentElement.classList.add("saving");

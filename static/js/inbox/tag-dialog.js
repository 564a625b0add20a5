/** The dialog in which any tags are typed, for a pile or for one bookmark. */

import { formDialog } from "../tags/dialog.js";
import { listAll } from "../tags/steps.js";
import { Completion } from "../ui/completion.js";
import { find, findAs } from "../ui/dom.js";
import { splitTags } from "../ui/text.js";
import { report } from "../ui/toast.js";

/** @type {(tags: string[]) => Promise<unknown>} */
let save;

const dialog = formDialog("#inbox-tags", () => {
  const tags = splitTags(typed.value);
  if (tags.length === 0) throw new Error("Type at least one tag.");
  return save(tags);
});
const typed = findAs("[name=tags]", HTMLInputElement, dialog.form);
const completion = new Completion(typed, { isList: true });

/**
 * @param {string} subject what is being tagged
 * @param {(tags: string[]) => Promise<unknown>} onSave
 */
export function askForTags(subject, onSave) {
  save = onSave;
  find(".subject", dialog.form).textContent = subject;
  dialog.open();
  listAll("/api/tags/?sort=count").then((tags) => completion.offer(tags), report);
}

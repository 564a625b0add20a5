/** The dialog that renames a diagram or a topic. */

import { find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";

const dialog = findAs("#diagram-dialog", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const input = findAs('[name="name"]', HTMLInputElement, form);

/**
 * @param {string} title
 * @param {string} name the present one
 * @param {(name: string) => Promise<unknown>} save
 */
export function askName(title, name, save) {
  showError(form, "");
  find("h2", form).textContent = title;
  input.value = name;
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (await attempt(form, () => save(input.value.trim()))) dialog.close();
  };
  dialog.showModal();
  input.select();
}

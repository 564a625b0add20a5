/** The question that comes before what cannot be undone. */

import { find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";

const dialog = findAs("#team-confirm", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const typed = findAs("input", HTMLInputElement, form);

/** @param {string} text */
const plain = (text) => text.normalize("NFC").replace(/\s+/g, " ").trim().toLowerCase();

/**
 * @param {{title: string, about: string, verb: string, mustType?: string}} question
 * @param {() => Promise<unknown>} act its refusal is shown in the dialog
 */
export function confirmThen({ title, about, verb, mustType = "" }, act) {
  form.reset();
  showError(form, "");
  find("h2", form).textContent = title;
  find(".about", form).textContent = about;
  find(".field", form).hidden = !mustType;
  find("[type=submit]", form).textContent = verb;
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (plain(typed.value) !== plain(mustType)) showError(form, `Type “${mustType}” to confirm.`);
    else if (await attempt(form, act)) dialog.close();
  };
  dialog.showModal();
}

find(".cancel", form).addEventListener("click", () => dialog.close());

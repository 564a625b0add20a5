/** Forms that save through the API. */

import { explain } from "../api.js";
import { find, showText } from "./dom.js";

/**
 * Runs a form's save, once at a time. A refusal is shown in the form, which keeps what was typed.
 * @param {HTMLFormElement} form
 * @param {() => Promise<unknown>} save
 * @returns {Promise<boolean>} whether it was saved
 */
export async function attempt(form, save) {
  if (form.ariaBusy === "true") return false;
  form.ariaBusy = "true";
  try {
    await save();
    return true;
  } catch (error) {
    showError(form, explain(error));
    return false;
  } finally {
    form.ariaBusy = "false";
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {string} text empty hides the notice
 */
export function showError(form, text) {
  showText(find(".notice.error", form), text);
}

import { find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";

/**
 * Wires a dialog that holds one form. It closes once the form is saved.
 * @param {string} selector
 * @param {(button: HTMLElement | null) => Promise<unknown>} save is told which button sent the form
 */
export function formDialog(selector, save) {
  const dialog = findAs(selector, HTMLDialogElement);
  const form = findAs("form", HTMLFormElement, dialog);
  find(".cancel", form).addEventListener("click", () => dialog.close());
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (await attempt(form, () => save(event.submitter))) dialog.close();
  });
  return {
    form,
    open() {
      form.reset();
      showError(form, "");
      dialog.showModal();
    },
  };
}

/** The dialog that lists hidden tags and dismissed topics, and brings them back. */

import { state, watch } from "../state/state.js";
import { clone, find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { hideTag, restoreTopic } from "./commands.js";

const dialog = findAs("#map-hidden", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);

/**
 * @param {string} name
 * @param {() => Promise<unknown>} bringBack
 */
function rowOf(name, bringBack) {
  const row = clone("hidden-template");
  const button = find("button", row);
  find(".text", row).textContent = name;
  button.ariaLabel = `Bring back ${name}`;
  button.addEventListener("click", () => attempt(form, bringBack));
  return row;
}

function render() {
  const { hidden = [], dismissed = [] } = state.map ?? {};
  const lists = {
    tags: hidden.map((tag) => rowOf(tag, () => hideTag(tag, false))),
    topics: dismissed.map((topic) => rowOf(topic.name, () => restoreTopic(topic))),
  };
  for (const [name, rows] of Object.entries(lists)) {
    find(`.${name} ul`, form).replaceChildren(...rows);
    find(`.${name} p`, form).hidden = rows.length > 0;
  }
  if (dialog.open && !dialog.contains(document.activeElement)) find("button", form).focus();
}

export function openHidden() {
  showError(form, "");
  render();
  dialog.showModal();
}

export function enableHiddenDialog() {
  watch(["map"], () => dialog.open && render());
}

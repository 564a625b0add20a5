/** The menu that opens, creates, renames and deletes diagrams. */

import { switchTo } from "../state/diagrams.js";
import { announce } from "../state/history.js";
import { state, update, watch } from "../state/state.js";
import { write } from "../state/sync.js";
import { find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { openMenu } from "../ui/menu.js";
import { report } from "../ui/toast.js";
import { composeDiagram } from "./composer.js";

/** @import {DiagramSummary} from "../types.js" */

const button = find("#switcher");
const dialog = findAs("#diagram-dialog", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const nameInput = findAs('[name="name"]', HTMLInputElement, form);

/** @param {DiagramSummary} diagram */
function scopeOf({ name, scope }) {
  // A zone's diagram is named after its scope, which need not be said twice.
  const words = name.split(" + ");
  return scope.some((tag) => !words.includes(tag)) ? `inside ${scope.join(", ")}` : "";
}

/** @param {DiagramSummary} diagram */
function rename({ id, name }) {
  showError(form, "");
  nameInput.value = name;
  form.onsubmit = async (event) => {
    event.preventDefault();
    const save = () => write("PATCH", `/api/diagrams/${id}/`, { name: nameInput.value.trim() });
    if (await attempt(form, save)) dialog.close();
  };
  dialog.showModal();
  nameInput.select();
}

/** @param {DiagramSummary} diagram */
async function remove({ id, name }) {
  const { step } = await write("DELETE", `/api/diagrams/${id}/`);
  announce({ step, message: `Deleted the diagram “${name}”. Its bookmarks keep their tags.` });
}

function showMenu() {
  const current = state.diagram;
  const forCurrent = current
    ? [
        { label: "Rename…", run: () => rename(current) },
        { label: "Delete diagram", isDanger: true, run: () => remove(current).catch(report) },
      ]
    : [];
  openMenu(button, [
    state.diagrams.map((diagram) => ({
      label: diagram.name,
      note: scopeOf(diagram),
      isCurrent: diagram.id === current?.id,
      run: () => switchTo(diagram),
    })),
    [
      { label: "Proposed diagrams…", run: () => update({ isProposing: true, tool: "select" }) },
      { label: "New diagram…", run: composeDiagram },
    ],
    forCurrent,
  ]);
}

export function enableSwitcher() {
  button.addEventListener("click", showMenu);
  watch(["diagram"], () => {
    const { diagram } = state;
    find(".text", button).textContent = diagram?.name ?? "Diagrams";
    find(".muted", button).textContent = diagram ? scopeOf(diagram) : "";
    document.title = diagram ? `${diagram.name} · Eulermark` : "Eulermark";
  });
}

/** The menu that opens, creates, renames and deletes diagrams. The open diagram's id is in the address. */

import { announce } from "../state/history.js";
import { state, watch } from "../state/state.js";
import { openDiagram, write } from "../state/sync.js";
import { allTags } from "../state/tags.js";
import { Completion } from "../ui/completion.js";
import { find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { openMenu } from "../ui/menu.js";
import { splitTags } from "../ui/text.js";
import { report } from "../ui/toast.js";

/** @import {DiagramSummary} from "../types.js" */

const button = find("#switcher");
const dialog = findAs("#diagram-dialog", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const nameInput = findAs('[name="name"]', HTMLInputElement, form);
const scopeInput = findAs('[name="scope"]', HTMLInputElement, form);
const completion = new Completion(scopeInput, { isList: true });

export function diagramInAddress() {
  return Number(new URLSearchParams(location.search).get("diagram")) || undefined;
}

/** @param {number} [id] */
function addressOf(id) {
  return id ? `/?diagram=${id}` : "/";
}

/** @param {DiagramSummary} diagram */
function scopeOf({ scope }) {
  return scope?.length ? `inside ${scope.join(", ")}` : "";
}

/** @param {DiagramSummary | null} diagram null asks for a new one */
function askAbout(diagram) {
  find("h2", form).textContent = diagram ? "Rename diagram" : "New diagram";
  find('[type="submit"]', form).textContent = diagram ? "Rename" : "Create";
  find(".scope", form).hidden = diagram !== null;
  showError(form, "");
  nameInput.value = diagram?.name ?? "";
  scopeInput.value = "";
  form.onsubmit = async (event) => {
    event.preventDefault();
    const name = nameInput.value.trim();
    const rename = () => write("PATCH", `/api/diagrams/${diagram?.id}/`, { name });
    if (await attempt(form, diagram ? rename : () => create(name, splitTags(scopeInput.value)))) dialog.close();
  };
  dialog.showModal();
  nameInput.select();
  if (!diagram) allTags().then((tags) => completion.offer(tags));
}

/**
 * @param {string} name
 * @param {string[]} scope
 */
function create(name, scope) {
  return write("POST", "/api/diagrams/", { name, scope }, ({ id }) => {
    history.pushState(null, "", addressOf(id));
    return id;
  });
}

/** @param {DiagramSummary} diagram */
async function remove({ id, name }) {
  const { step } = await write("DELETE", `/api/diagrams/${id}/`);
  announce({ step, summary: `Deleted the diagram “${name}”. Its bookmarks keep their tags.` });
}

/** @param {number} id */
function switchTo(id) {
  if (id === state.diagram?.id) return;
  history.pushState(null, "", addressOf(id));
  openDiagram(id).catch(report);
}

function showMenu() {
  const current = state.diagram;
  const forCurrent = current
    ? [
        { label: "Rename…", run: () => askAbout(current) },
        { label: "Delete diagram", isDanger: true, run: () => remove(current).catch(report) },
      ]
    : [];
  openMenu(button, [
    state.diagrams.map((diagram) => ({
      label: diagram.name,
      note: scopeOf(diagram),
      isCurrent: diagram.id === current?.id,
      run: () => switchTo(diagram.id),
    })),
    [{ label: "New diagram…", run: () => askAbout(null) }, ...forCurrent],
  ]);
}

export function enableSwitcher() {
  button.addEventListener("click", showMenu);
  addEventListener("popstate", () => openDiagram(diagramInAddress()).catch(report));
  watch(["diagram"], () => {
    const { diagram } = state;
    find(".text", button).textContent = diagram?.name ?? "Diagrams";
    find(".muted", button).textContent = diagram ? scopeOf(diagram) : "";
    document.title = diagram ? `${diagram.name} · Eulermark` : "Eulermark";
    if (diagram?.id !== diagramInAddress()) history.replaceState(null, "", addressOf(diagram?.id));
  });
}

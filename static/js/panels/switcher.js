/** The menu that opens, creates, renames and deletes diagrams. */

import { copyDiagramItems } from "../copy/items.js";
import { titleFor } from "../membership.js";
import { switchTo } from "../state/diagrams.js";
import { announce } from "../state/history.js";
import { parentOf } from "../state/parents.js";
import { isMapShown, SURFACE, state, watch } from "../state/state.js";
import { write } from "../state/sync.js";
import { find } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { report } from "../ui/toast.js";
import { composeDiagram } from "./composer.js";
import { askName } from "./name-dialog.js";

/** @import {DiagramSummary} from "../types.js" */

const button = find("#switcher");

/** @param {DiagramSummary} diagram */
function scopeOf({ name, scope }) {
  // A zone's diagram is named after its scope, which need not be said twice.
  const words = name.split(" + ");
  return scope.some((tag) => !words.includes(tag)) ? `inside ${scope.join(", ")}` : "";
}

/** @param {DiagramSummary} diagram */
function rename({ id, name }) {
  askName("Rename diagram", name, (name) => write("PATCH", `/api/diagrams/${id}/`, { name }));
}

/** @param {DiagramSummary} diagram */
async function remove(diagram) {
  const { id, name } = diagram;
  const others = state.diagrams.filter((other) => other.id !== id);
  const next = parentOf(diagram, others) ?? others.at(0);
  const { step } = await write("DELETE", `/api/diagrams/${id}/`, undefined, () => next?.id);
  announce({ step, message: `Deleted the diagram “${name}”. Its bookmarks keep their tags.` });
}

function showMenu() {
  const current = state.diagram;
  const forCurrent = current
    ? [
        { label: "Rename…", edits: true, run: () => rename(current) },
        ...copyDiagramItems(),
        { label: "Delete diagram", edits: true, isDanger: true, run: () => remove(current).catch(report) },
      ]
    : [];
  openMenu(button, [
    state.diagrams.map((diagram) => ({
      label: diagram.name,
      note: scopeOf(diagram),
      isCurrent: diagram.id === current?.id,
      run: () => switchTo(diagram),
    })),
    [{ label: "New diagram…", edits: true, run: composeDiagram }],
    forCurrent,
  ]);
}

export function enableSwitcher() {
  button.addEventListener("click", showMenu);
  watch(SURFACE, () => {
    const { diagram } = state;
    find(".text", button).textContent = diagram?.name ?? (isMapShown() ? "Map" : "Diagrams");
    find(".muted", button).textContent = diagram ? scopeOf(diagram) : "";
    document.title = titleFor(diagram?.name);
  });
}

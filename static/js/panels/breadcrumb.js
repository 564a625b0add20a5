/** The way back from a zone's diagram to the diagrams that it lies in. */

import { switchTo } from "../state/diagrams.js";
import { ancestorsOf } from "../state/parents.js";
import { state, watch } from "../state/state.js";
import { addressOf } from "../ui/address.js";
import { clone, find } from "../ui/dom.js";

/** @import {DiagramSummary} from "../types.js" */

/** @param {DiagramSummary} diagram */
function crumb(diagram) {
  const link = clone("crumb-template");
  link.setAttribute("href", addressOf(diagram.id));
  link.title = `Back to ${diagram.name}`;
  find(".text", link).textContent = diagram.name;
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    switchTo(diagram);
  });
  return link;
}

export function enableBreadcrumb() {
  const nav = find("#trail");
  watch(["diagram", "diagrams"], () => {
    const trail = state.diagram ? ancestorsOf(state.diagram, state.diagrams) : [];
    nav.replaceChildren(...trail.map(crumb));
    nav.hidden = trail.length === 0;
  });
}

/** The way back to the map, and from a zone's diagram to the diagrams that it lies in. */

import { showMap, switchTo } from "../state/diagrams.js";
import { ancestorsOf } from "../state/parents.js";
import { SURFACE, state, watch } from "../state/state.js";
import { addressOf } from "../ui/address.js";
import { clone, find } from "../ui/dom.js";
import { report } from "../ui/toast.js";
import { focusStage } from "./stage.js";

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
  const home = find("#to-map");
  home.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    showMap().then(focusStage, report);
  });
  watch(SURFACE, () => {
    home.hidden = !state.diagram && !state.isSketching;
  });
  watch(["diagram", "diagrams"], () => {
    const trail = state.diagram ? ancestorsOf(state.diagram, state.diagrams) : [];
    nav.replaceChildren(...trail.map(crumb));
    nav.hidden = trail.length === 0;
  });
}

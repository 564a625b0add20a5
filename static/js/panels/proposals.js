/** The gallery on the canvas page. It covers the stage. */

import { Gallery } from "../gallery/gallery.js";
import { createDiagram, switchTo } from "../state/diagrams.js";
import { state, update, watch } from "../state/state.js";
import { find } from "../ui/dom.js";
import { composeDiagram } from "./composer.js";
import { withProgress } from "./progress.js";

/** @import {NewDiagram} from "../types.js" */

/**
 * A proposal that was kept before opens, instead of being made a second time.
 * @param {NewDiagram} diagram
 */
async function keep(diagram) {
  const kept = keptWith(diagram.tags ?? diagram.curves?.map(({ label }) => label) ?? []);
  if (kept) switchTo(kept);
  else await withProgress(`Drawing “${diagram.name}”…`, (follower) => createDiagram(diagram, follower));
}

/**
 * A diagram of the whole library that draws all these tags.
 * @param {string[]} wanted
 */
function keptWith(wanted) {
  // The list of diagrams does not follow the edits of the open one.
  const diagrams = state.diagrams.map((listed) => (listed.id === state.diagram?.id ? state.diagram : listed));
  return diagrams.find(({ scope, tags }) => scope.length === 0 && wanted.every((tag) => tags?.includes(tag)));
}

export function enableProposals() {
  const root = find("#gallery");
  const close = find(".close", root);
  const gallery = new Gallery(root, keep, (tags) => keptWith(tags) !== undefined);
  find(".compose", root).addEventListener("click", composeDiagram);
  close.addEventListener("click", () => update({ isProposing: false }));
  watch(["tool"], () => state.tool === "draw" && update({ isProposing: false }));
  watch(["isProposing"], async () => {
    if (!state.isProposing) return gallery.close();
    close.hidden = !state.diagram;
    find('[data-action="draw"]', root).hidden = Boolean(state.diagram);
    const hasTopics = await gallery.open();
    if (!hasTopics && !state.diagram) update({ tool: "draw" });
  });
}

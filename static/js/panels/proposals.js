/** The gallery on the canvas page. It covers the stage. */

import { Gallery } from "../gallery/gallery.js";
import { createDiagram } from "../state/diagrams.js";
import { state, update, watch } from "../state/state.js";
import { find } from "../ui/dom.js";
import { composeDiagram } from "./composer.js";
import { withProgress } from "./progress.js";

export function enableProposals() {
  const root = find("#gallery");
  const close = find(".close", root);
  const gallery = new Gallery(root, (diagram) =>
    withProgress(`Drawing “${diagram.name}”…`, (follower) => createDiagram(diagram, follower)),
  );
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

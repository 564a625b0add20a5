/** What an empty canvas says: the empty library's two offers, or how to draw the first curve. */

import { currentDraft, onDraft } from "../edit/draft.js";
import { canEdit } from "../membership.js";
import { isMapShown, SURFACE, state, update, watch } from "../state/state.js";
import { write } from "../state/sync.js";
import { find, findAs } from "../ui/dom.js";
import { report } from "../ui/toast.js";

const welcome = find("#welcome");
const firstCurve = find("#first-curve");
const sample = findAs("#load-sample", HTMLButtonElement);

function isBlank() {
  return !state.diagram?.curves.length && !state.diagram?.items.length;
}

function show() {
  const needsHelp = state.hasBookmarks !== null && isBlank() && !currentDraft() && !isMapShown();
  welcome.hidden = !(needsHelp && !state.hasBookmarks && state.tool === "select");
  find("#nothing-yet").hidden = canEdit || !needsHelp;
  firstCurve.hidden = !needsHelp || !welcome.hidden;
  find("button", firstCurve).hidden = state.tool === "draw";
}

export function enableGuidance() {
  // On a blank diagram there is nothing to select, so the pen is ready.
  let opened = "";
  watch(["diagram", "hasBookmarks"], () => {
    const now = `${state.diagram?.id} ${Boolean(state.hasBookmarks)}`;
    if (now !== opened && !currentDraft()) {
      update({ tool: canEdit && isBlank() && state.hasBookmarks && !isMapShown() ? "draw" : "select" });
    }
    opened = now;
  });
  // The pen, taken on the map, begins a new diagram.
  watch(["tool"], () => state.tool === "draw" && isMapShown() && update({ isSketching: true, spot: null }));
  watch([...SURFACE, "tool"], show);
  onDraft(show);
  sample.addEventListener("click", async () => {
    sample.disabled = true;
    await write("POST", "/api/sample/", undefined, ({ diagrams }) => diagrams[0]).catch(report);
    sample.disabled = false;
  });
}

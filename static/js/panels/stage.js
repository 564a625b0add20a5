import { isMapShown } from "../state/state.js";
import { find } from "../ui/dom.js";

/** Gives the focus to the map or to the diagram, whichever is shown. */
export function focusStage() {
  find(isMapShown() ? "#map" : "#canvas").focus();
}

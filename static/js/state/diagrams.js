/** Going from one diagram to another. The open diagram's id is in the address. */

import { addressOf } from "../ui/address.js";
import { report } from "../ui/toast.js";
import { state, update } from "./state.js";
import { openDiagram, write } from "./sync.js";

/** @import {Follower} from "../stream.js" */
/** @import {NewDiagram} from "../types.js" */

export function diagramInAddress() {
  return Number(new URLSearchParams(location.search).get("diagram")) || undefined;
}

/**
 * Puts a diagram that is about to be shown in the browser's history.
 * @param {{id: number}} diagram
 */
export function visit({ id }) {
  history.pushState(null, "", addressOf(id));
  return id;
}

/** @param {{id: number}} diagram */
export function switchTo(diagram) {
  if (diagram.id === state.diagram?.id) update({ isProposing: false });
  else openDiagram(visit(diagram)).catch(report);
}

/**
 * @param {NewDiagram} diagram
 * @param {Follower} follower
 */
export function createDiagram(diagram, follower) {
  return write("POST", "/api/diagrams/", diagram, visit, follower);
}

/** Going between the map and the diagrams. The open diagram's id is in the address. */

import { addressOf } from "../ui/address.js";
import { report } from "../ui/toast.js";
import { state, update } from "./state.js";
import { MAP, openDiagram, write } from "./sync.js";

/** @import {Follower} from "../stream.js" */
/** @import {NewDiagram} from "../types.js" */

export function diagramInAddress() {
  return Number(new URLSearchParams(location.search).get("diagram")) || MAP;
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
  if (diagram.id !== state.diagram?.id) openDiagram(visit(diagram)).catch(report);
}

export async function showMap() {
  update({ tool: "select", isSketching: false });
  if (state.diagram) await openDiagram(visit({ id: MAP }));
}

/**
 * @param {NewDiagram} diagram
 * @param {Follower} follower
 */
export function createDiagram(diagram, follower) {
  return write("POST", "/api/diagrams/", diagram, visit, follower);
}

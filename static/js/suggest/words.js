/** How suggestions are put into words on the canvas page. */

import { state } from "../state/state.js";
import { formatChance } from "../ui/text.js";
import { zoneKey } from "../view/zones.js";

/** @import {Suggested} from "../state/state.js" */
/** @import {Suggestion} from "../types.js" */

/** @param {Suggestion} suggestion */
export function hasZone({ zone }) {
  return !zone || Boolean(state.diagram?.zones.some(({ tags }) => zoneKey(tags) === zoneKey(zone)));
}

/**
 * Only a ghost's confidence is a probability. That of a similar bookmark just orders the list.
 * @param {Suggestion} suggestion
 */
export function reasonOf(suggestion) {
  const { confidence, reason, zone } = suggestion;
  const parts = [zone && confidence && formatChance(confidence), !hasZone(suggestion) && "to the tray", reason];
  return parts.filter(Boolean).join(" · ");
}

/** @param {Suggested} suggested */
export function headingOf({ kind, like }) {
  return { candidates: "Probably belong in", mentions: "Bookmarks that mention", similar: `More like ${like}` }[kind];
}

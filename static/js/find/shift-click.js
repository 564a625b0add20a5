/** Adds a label, zone or tray entry to the search when it is Shift-clicked. */

import { revealList } from "../list/frame.js";
import { drawnTags, state, update } from "../state/state.js";
import { closest, find } from "../ui/dom.js";
import { tagTerm, toggleTag, toggleZone } from "./query.js";

/**
 * Sets the search, and clears the selection and filter because they would hide some of its matches.
 * @param {string} query
 */
function ask(query) {
  update({ query, filter: "all", zone: null, spot: null, lassoed: null, curveId: null, picked: new Map() });
}

/** @param {string} tag */
export function listTag(tag) {
  ask(tagTerm(tag));
  revealList();
}

/** @param {string} site */
export function listSite(site) {
  ask(`site:${site}`);
}

/** @param {string} tag */
export function searchTag(tag) {
  ask(toggleTag(state.query, tag));
}

/** @param {string[]} tags */
export function searchZone(tags) {
  ask(toggleZone(state.query, tags, drawnTags()));
}

export function enableTraySearch() {
  /** @param {MouseEvent} event */
  function intercept(event) {
    const zone = closest(event.target, ".tray-entry")?.dataset.zone;
    if (!event.shiftKey || !zone) return;
    event.stopPropagation();
    if (event.type === "click") searchZone(JSON.parse(zone));
  }
  find("#tray").addEventListener("click", intercept, { capture: true });
  find("#tray").addEventListener("dblclick", intercept, { capture: true });
}

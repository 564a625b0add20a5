/** What can be done with a zone or tray entry: its toolbar, and its part of a menu. */

import { copyZoneItem } from "../copy/items.js";
import { explore, makeRoom } from "../edit/layout.js";
import { searchZone } from "../find/shift-click.js";
import { openLinkCheck } from "../links/open.js";
import { bookmarksIn } from "../state/bookmarks.js";
import { pick, selectZone, zonesOfPicks } from "../state/selection.js";
import { state, watch } from "../state/state.js";
import { find } from "../ui/dom.js";
import { chip } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { zoneKey } from "../view/zones.js";
import { openExport } from "./export-dialog.js";

/** @import {MenuItem} from "../ui/menu.js" */

/** @param {string[]} zone */
function isInTray(zone) {
  return state.diagram?.tray.some(({ tags }) => zoneKey(tags) === zoneKey(zone)) ?? false;
}

/**
 * @param {string[]} tags none for the outside, where there is nothing to do
 * @returns {MenuItem[]}
 */
export function zoneItems(tags) {
  if (tags.length === 0) return [];
  return [
    { label: "Explore this zone", note: "E", run: () => explore(tags) },
    ...(isInTray(tags) ? [{ label: "Make room", edits: true, run: () => makeRoom(tags) }] : []),
    { label: "Add to or take from the search", note: "Shift+click", run: () => searchZone(tags) },
    { label: "Check this zone's links…", edits: true, run: () => openLinkCheck(tags) },
    { label: "Export this zone…", run: () => openExport(tags) },
    copyZoneItem(tags),
  ];
}

/** The zone that all the selected bookmarks are in, or with none selected, the selected zone. */
export function zoneInHand() {
  if (state.picked.size === 0) return state.zone;
  const zones = zonesOfPicks();
  return new Set(zones.map(zoneKey)).size === 1 && zones[0].length > 0 ? zones[0] : null;
}

export function enableZoneBar() {
  const bar = find("#zone-bar");
  const room = find(".room", bar);
  room.addEventListener("click", () => state.zone && makeRoom(state.zone));
  find(".select", bar).addEventListener("click", () => state.zone && bookmarksIn(state.zone).then(pick, report));
  find(".export", bar).addEventListener("click", () => state.zone && openExport(state.zone));
  find(".copy", bar).addEventListener("click", () => state.zone && copyZoneItem(state.zone).run());
  find(".close", bar).addEventListener("click", () => selectZone(null));
  watch(["diagram", "zone", "picked", "curveId"], () => {
    const { zone } = state;
    find('#bookmark-bar [data-action="explore"]').hidden = !state.diagram || !zoneInHand();
    bar.hidden = !zone || state.picked.size > 0 || state.curveId !== null;
    if (!zone) return;
    find(".select", bar).hidden =
      state.diagram?.zones.some(({ tags, count }) => count === 0 && zoneKey(tags) === zoneKey(zone)) ?? false;
    room.hidden = !isInTray(zone);
    find(".chips", bar).replaceChildren(...zone.map((tag) => chip(tag, state.diagram)));
  });
}

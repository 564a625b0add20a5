/** The tray: combinations of tags that have bookmarks but no zone. An entry works like a zone. */

import { selectZone } from "../state/selection.js";
import { state, watch } from "../state/state.js";
import { clone, find } from "../ui/dom.js";
import { bookmarkCount, chip, formatCount } from "../ui/text.js";
import { track } from "../view/gesture.js";
import { zoneKey } from "../view/zones.js";

/** @import {TrayEntry} from "../types.js" */
/** @import {Drag} from "../view/gesture.js" */

const tray = find("#tray");
const entries = find(".entries", tray);

/**
 * Gives the class to these entries and takes it from the others.
 * @param {"lit" | "target"} name
 * @param {string[][]} zones
 */
export function markTray(name, zones) {
  const keys = new Set(zones.map(zoneKey));
  for (const entry of entries.children) entry.classList.toggle(name, keys.has(entry.getAttribute("data-zone") ?? ""));
  if (name === "lit") entries.querySelector(".lit")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** @param {(entry: TrayEntry) => Drag} dragOf */
export function enableTray(dragOf) {
  /** @param {TrayEntry} entry */
  function button(entry) {
    const element = clone("tray-template");
    element.dataset.zone = zoneKey(entry.tags);
    element.ariaLabel = `${entry.tags.join(" and ")}, ${bookmarkCount(entry.count)}`;
    find(".chips", element).append(...entry.tags.map((tag) => chip(tag, state.diagram)));
    find(".count", element).textContent = formatCount(entry.count);
    element.addEventListener("click", () => selectZone(entry.tags));
    element.addEventListener(
      "pointerdown",
      (event) => event.button === 0 && track(event, { drag: () => dragOf(entry) }),
    );
    return element;
  }

  watch(["diagram"], () => {
    const sorted = [...(state.diagram?.tray ?? [])].sort((a, b) => b.count - a.count);
    tray.hidden = sorted.length === 0;
    entries.replaceChildren(...sorted.map(button));
  });
}

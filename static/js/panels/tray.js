/** The tray: combinations of tags that have bookmarks but no zone. An entry works like a zone. */

import { explore } from "../edit/layout.js";
import { selectZone } from "../state/selection.js";
import { state, watch } from "../state/state.js";
import { find } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { pointerOf, track } from "../view/gesture.js";
import { enableTrayStrip, renderTray } from "../view/tray.js";
import { zoneItems } from "./zone-bar.js";

/** @import {TrayEntry} from "../types.js" */
/** @import {Drag} from "../view/gesture.js" */

/**
 * @param {(entry: TrayEntry) => Drag} dragOf
 * @param {() => void} onExpand called when the tray has been opened or closed, which resizes the canvas
 */
export function enableTray(dragOf, onExpand) {
  /**
   * @param {HTMLElement} element
   * @param {TrayEntry} entry
   */
  function wire(element, entry) {
    element.addEventListener("click", () => selectZone(entry.tags));
    element.addEventListener("dblclick", () => explore(entry.tags));
    const showMenu = (/** @type {MouseEvent} */ event) => {
      selectZone(entry.tags);
      openMenu(pointerOf(event), [zoneItems(entry.tags)]);
    };
    element.addEventListener("contextmenu", (event) => {
      event.preventDefault();
      if (event.pointerType !== "touch") showMenu(event);
    });
    element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      // A tap that follows a quick drag gets no click event: the browser spends it on stopping the fling.
      track(event, { click: () => selectZone(entry.tags), drag: () => dragOf(entry), hold: () => showMenu(event) });
    });
  }

  watch(["diagram"], () => {
    find("#tray").hidden = !state.diagram?.tray.length;
    renderTray(state.diagram, wire);
  });
  enableTrayStrip(onExpand);
}

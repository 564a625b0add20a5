/** The tray: combinations of tags that have bookmarks but no zone. An entry works like a zone. */

import { explore } from "../edit/layout.js";
import { movable } from "../gestures/finger.js";
import { selectZone } from "../state/selection.js";
import { state, watch } from "../state/state.js";
import { find } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { bookmarkCount } from "../ui/text.js";
import { pointerOf, track } from "../view/gesture.js";
import { enableTrayStrip, renderTray } from "../view/tray.js";
import { zoneKey } from "../view/zones.js";
import { zoneItems } from "./zone-bar.js";

/** @import {TrayEntry} from "../types.js" */
/** @import {Drag} from "../view/gesture.js" */

/** @param {(entry: TrayEntry) => Drag} dragOf */
export function enableTray(dragOf) {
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
      const press = { click: () => selectZone(entry.tags), drag: () => dragOf(entry), hold: () => showMenu(event) };
      const isSelected = state.zone !== null && zoneKey(state.zone) === zoneKey(entry.tags);
      const thing = { name: bookmarkCount(entry.count), isSelected };
      track(
        event,
        movable(press, thing, () => null, event.pointerType === "touch"),
      );
    });
  }

  watch(["diagram"], () => {
    find("#tray").hidden = !state.diagram?.tray.length;
    renderTray(state.diagram, wire);
  });
  enableTrayStrip();
}

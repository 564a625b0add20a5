/** Carrying a pile to a zone of the diagram. */

import { find, float } from "../ui/dom.js";
import { bookmarkCount, chip } from "../ui/text.js";
import { track } from "../view/gesture.js";

/** @import {Board} from "./board.js" */

/**
 * Follows a press that may become a drag.
 * @param {PointerEvent} down
 * @param {Board} board
 * @param {number} count of the bookmarks that are carried
 * @param {(zone: string[]) => void} onDrop
 */
export function carry(down, board, count, onDrop) {
  const note = find("#carried");
  const { scene } = board;
  const finish = () => {
    note.hidden = true;
    scene.zones.mark("target", []);
    // Letting go over the card where the drag began must not open it.
    const signal = AbortSignal.timeout(0);
    addEventListener("click", (event) => event.stopPropagation(), { capture: true, signal });
  };
  track(down, {
    drag: () => ({
      cursor: "carry",
      move(pointer) {
        const zone = board.zoneAt(pointer);
        const tags = zone ? board.tagsOf(zone) : [];
        scene.zones.mark("target", zone ? [zone] : []);
        find(".text", note).textContent = bookmarkCount(count);
        find(".chips", note).replaceChildren(...tags.map((tag) => chip(tag, scene.diagram, "gained")));
        note.hidden = false;
        float(note, pointer);
      },
      end(pointer) {
        const zone = board.zoneAt(pointer);
        finish();
        if (zone) onDrop(zone);
      },
      cancel: finish,
    }),
  });
}

/** The read-only list of a share's bookmarks, for its visitors and for its owner's preview. */

import { BookmarkList } from "./list.js";
import { rowOf } from "./row.js";

/** @import {Diagram, Link} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

/** @extends {BookmarkList<Link>} */
export class SharedList extends BookmarkList {
  /** @type {Diagram | null} */
  #diagram = null;

  /**
   * @param {HTMLElement} scroller
   * @param {Scene} scene shows which dot the row under the pointer is
   */
  constructor(scroller, scene) {
    super(scroller, {
      rowOf: (link) => rowOf(link, { diagram: this.#diagram, hasBox: false }),
      extrasOf: () => this.#diagram?.curves.map(({ colour }) => colour),
    });
    this.enableKeys();
    for (const type of ["pointerover", "focusin"]) {
      scroller.addEventListener(type, (event) => scene.dots.mark("hovered", [this.bookmarkAt(event)?.id ?? -1]));
    }
    scroller.addEventListener("pointerleave", () => scene.dots.mark("hovered", []));
  }

  /**
   * @param {Link[]} links
   * @param {Diagram | null} diagram
   * @param {string} [key] stays the same while only the data changes, under someone who is reading
   */
  render(links, diagram, key = "") {
    this.#diagram = diagram;
    this.show({ key, count: links.length, at: (place) => links[place] });
  }
}

/** A read-only list of shared bookmarks. It grows as it is scrolled, so thousands cost no more than a screenful. */

import { clone, closest, find, showText } from "../ui/dom.js";
import { chip, hostOf, titleOf } from "../ui/text.js";

/** @import {Diagram, Link} from "../types.js" */
/** @import {Scene} from "./scene.js" */

/** More rows than the tallest window shows. */
const BATCH = 60;
/** The next batch is added while this many pixels of the last are still to come. */
const LOOKAHEAD = 800;

export class LinkList {
  /** @type {Link[]} */
  #links = [];
  /** @type {Diagram | null} */
  #diagram = null;

  /**
   * @param {HTMLElement} scroller holds the list
   * @param {Scene} scene shows which dot the row under the pointer is
   */
  constructor(scroller, scene) {
    this.scroller = scroller;
    this.list = find(".links", scroller);
    scroller.addEventListener("scroll", () => {
      const toCome = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight;
      if (toCome < LOOKAHEAD) this.#growTo(this.list.children.length + BATCH);
    });
    for (const type of ["pointerover", "focusin"]) {
      scroller.addEventListener(type, ({ target }) => {
        scene.dots.mark("hovered", [Number(closest(target, "li")?.dataset.id)]);
      });
    }
    scroller.addEventListener("pointerleave", () => scene.dots.mark("hovered", []));
  }

  /**
   * @param {Link[]} links
   * @param {Diagram | null} diagram
   * @param {boolean} [keepsPlace] true if only the data changed, under someone who is reading
   */
  render(links, diagram, keepsPlace = false) {
    const { scrollTop } = this.scroller;
    const focused = closest(document.activeElement, ".links a")?.getAttribute("href");
    const count = Math.max(BATCH, keepsPlace ? this.list.children.length : 0);
    this.#links = links;
    this.#diagram = diagram;
    this.list.replaceChildren();
    this.#growTo(count);
    this.scroller.scrollTop = keepsPlace ? scrollTop : 0;
    if (keepsPlace && focused) {
      this.list.querySelectorAll("a")[links.findIndex(({ url }) => url === focused)]?.focus({ preventScroll: true });
    }
  }

  /** @param {number} count */
  #growTo(count) {
    this.list.append(...this.#links.slice(this.list.children.length, count).map((link) => this.#rowOf(link)));
  }

  /** @param {Link} link */
  #rowOf(link) {
    const row = clone("link-template");
    row.dataset.id = String(link.id);
    find("a", row).setAttribute("href", link.url);
    find(".title", row).textContent = titleOf(link);
    showText(find(".description", row), link.description);
    find(".host", row).textContent = hostOf(link.url);
    find(".chips", row).append(...link.tags.map((tag) => chip(tag, this.#diagram)));
    return row;
  }
}

/** The rows of the side list: drawing them, selecting them and starting drags from them. */

import { carryingBookmarks } from "../gestures/carrying.js";
import { pick, pickForDrag, picks, togglePick } from "../state/selection.js";
import { asPicked, drawnTags, state, watch } from "../state/state.js";
import { clone, closest, find, findAs } from "../ui/dom.js";
import { chip, hostOf, titleOf } from "../ui/text.js";
import { track } from "../view/gesture.js";
import { editBookmark } from "./bookmark-dialog.js";

/** @import {Bookmark} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

/** More would not fit on a row's one line. */
const MAX_CHIPS = 6;

export class Rows {
  /** @type {Map<number, {bookmark: Bookmark, element: HTMLElement, look: string}>} */
  #rows = new Map();
  /** Where a Shift-click's range starts. */
  #anchorId = 0;

  /**
   * @param {HTMLElement} list
   * @param {Scene} scene
   */
  constructor(list, scene) {
    this.list = list;
    this.scene = scene;
    list.addEventListener("pointerdown", (event) => this.#onPress(event));
    list.addEventListener("click", (event) => this.#onClick(event));
    list.addEventListener("pointerover", (event) => {
      const bookmark = this.#bookmarkAt(event);
      scene.dots.mark("hovered", bookmark ? [bookmark.id] : []);
    });
    list.addEventListener("pointerleave", () => scene.dots.mark("hovered", []));
    watch(["picked"], () => this.#showPicks());
  }

  /**
   * Rows that look the same keep their elements, and with them the focus and any press on them.
   * @param {Bookmark[]} bookmarks
   */
  render(bookmarks) {
    const palette = state.diagram?.curves.map(({ label, colour }) => label + colour).join();
    const before = this.#rows;
    this.#rows = new Map();
    for (const bookmark of bookmarks) {
      const look = JSON.stringify(bookmark) + palette;
      const old = before.get(bookmark.id);
      this.#rows.set(bookmark.id, old?.look === look ? old : { bookmark, look, element: rowOf(bookmark) });
    }
    for (const [id, row] of before) if (this.#rows.get(id) !== row) row.element.remove();
    let next = this.list.firstElementChild;
    for (const { element } of this.#rows.values()) {
      if (element === next) next = element.nextElementSibling;
      else this.list.insertBefore(element, next);
    }
    this.#showPicks();
  }

  #showPicks() {
    for (const [id, { element }] of this.#rows) {
      const isPicked = state.picked.has(id);
      element.classList.toggle("picked", isPicked);
      findAs("input", HTMLInputElement, element).checked = isPicked;
    }
  }

  /** @param {Event} event */
  #bookmarkAt(event) {
    return this.#rows.get(Number(closest(event.target, ".row")?.dataset.id))?.bookmark;
  }

  /** @param {PointerEvent} event */
  #onPress(event) {
    const bookmark = this.#bookmarkAt(event);
    if (!bookmark || event.button !== 0 || closest(event.target, "a, button")) return;
    // A finger scrolls the list, except on the grip. Archived bookmarks are not drawn, so they have nowhere to go.
    const canDrag = !bookmark.is_archived && (event.pointerType !== "touch" || closest(event.target, ".row-grip"));
    const isOnBox = closest(event.target, "label") !== null;
    track(event, {
      drag: () => (canDrag ? carryingBookmarks(this.scene, pickForDrag(asPicked(bookmark)), !state.zone) : null),
      click: () => isOnBox || this.#select(bookmark, event.shiftKey, event.ctrlKey || event.metaKey),
    });
  }

  /** @param {MouseEvent} event */
  #onClick(event) {
    const bookmark = this.#bookmarkAt(event);
    if (!bookmark) return;
    if (closest(event.target, ".edit")) editBookmark(bookmark.id);
    else if (closest(event.target, "input")) this.#select(bookmark, event.shiftKey, true);
  }

  /**
   * @param {Bookmark} bookmark
   * @param {boolean} isRange
   * @param {boolean} isToggle
   */
  #select(bookmark, isRange, isToggle) {
    const all = [...this.#rows.values()].map((row) => row.bookmark);
    const [from, to] = [this.#anchorId, bookmark.id].map((wanted) => all.findIndex(({ id }) => id === wanted));
    if (isRange && from >= 0 && state.picked.size > 0) {
      return pick([...picks(), ...all.slice(Math.min(from, to), Math.max(from, to) + 1).map(asPicked)]);
    }
    this.#anchorId = bookmark.id;
    if (isToggle) togglePick(asPicked(bookmark));
    else pick([asPicked(bookmark)]);
  }
}

/** @param {Bookmark} bookmark */
function rowOf(bookmark) {
  const row = clone("row-template");
  const title = titleOf(bookmark);
  const drawn = drawnTags();
  const tags = [...bookmark.tag_names].sort((a, b) => Number(drawn.includes(b)) - Number(drawn.includes(a)));
  row.dataset.id = String(bookmark.id);
  row.classList.toggle("unread", bookmark.unread);
  find(".title", row).textContent = title;
  find(".title", row).title = title;
  find(".host", row).textContent = hostOf(bookmark.url);
  find(".chips", row).append(...tags.slice(0, MAX_CHIPS).map((tag) => chip(tag, state.diagram)));
  find(".chips", row).title = tags.join(", ");
  find("input", row).ariaLabel = `Select ${title}`;
  find(".edit", row).ariaLabel = `Edit ${title}`;
  Object.assign(find(".open", row), { href: bookmark.url, ariaLabel: `Open ${title}` });
  return row;
}

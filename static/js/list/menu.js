/** A row's menu, which a right click, a long press, the menu key or the row's "…" button opens. */

import { copyText } from "../ui/copy.js";
import { closest } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { toast } from "../ui/toast.js";
import { cancelGesture, HOLD_MS, pointerOf, TOUCH_DRAG_THRESHOLD } from "../view/gesture.js";
import { placeOf } from "./list.js";

/** @import {Point} from "../types.js" */
/** @import {MenuItem} from "../ui/menu.js" */
/** @import {BookmarkList} from "./list.js" */

/**
 * What every row's menu starts with.
 * @param {{url: string}} bookmark
 * @returns {MenuItem[]}
 */
export function linkItems({ url }) {
  const copy = async () => {
    if (await copyText(url)) toast("Copied the address");
    else toast(`The browser would not copy ${url}`, { isError: true });
  };
  return [
    { label: "Open", run: () => window.open(url, "_blank", "noopener,noreferrer") },
    { label: "Copy address", run: copy },
  ];
}

/**
 * @template {{id: number}} T
 * @param {BookmarkList<T>} list
 * @param {(bookmark: T, place: number) => MenuItem[][]} menuOf
 */
export function enableRowMenu(list, menuOf) {
  const { element } = list;
  let isFingerDown = false;
  let wasHeld = false;

  /**
   * @param {Event} event
   * @param {Point | HTMLElement} anchor
   */
  function open(event, anchor) {
    const bookmark = list.bookmarkAt(event);
    const place = placeOf(event.target);
    if (!bookmark) return;
    if (list.focused !== place) list.focus(place); // where the menu gives the focus back
    openMenu(anchor, menuOf(bookmark, place));
  }

  element.addEventListener("contextmenu", (event) => {
    // Notes keep the browser's menu, to copy from.
    if (!list.bookmarkAt(event) || closest(event.target, ".row-notes")) return;
    event.preventDefault();
    if (!isFingerDown) open(event, pointerOf(event));
  });
  element.addEventListener(
    "click",
    (event) => {
      const button = closest(event.target, ".more");
      // Lifting the finger after a long press must not follow the link under it.
      if (!button && !(wasHeld && event.detail > 0)) return;
      event.preventDefault();
      event.stopPropagation();
      if (button instanceof HTMLElement && !wasHeld) open(event, button);
      wasHeld = false;
    },
    { capture: true },
  );
  // Safari sends no contextmenu for a finger, so the long press is timed here.
  element.addEventListener("pointerdown", (down) => {
    wasHeld = false;
    isFingerDown = down.pointerType === "touch";
    if (!isFingerDown || closest(down.target, ".row-notes, .row-grip")) return;
    const timer = setTimeout(() => {
      wasHeld = true;
      cancelGesture();
      open(down, pointerOf(down));
    }, HOLD_MS);
    const press = new AbortController();
    const end = () => {
      isFingerDown = false;
      clearTimeout(timer);
      press.abort();
    };
    const hasMoved = (/** @type {PointerEvent} */ { x, y }) =>
      Math.hypot(x - down.x, y - down.y) >= TOUCH_DRAG_THRESHOLD;
    addEventListener("pointermove", (event) => hasMoved(event) && end(), { signal: press.signal });
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, end, { signal: press.signal });
  });
}

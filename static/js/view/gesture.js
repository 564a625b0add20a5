/** Follows one press to its end, as a click, a long press or a drag. Esc or a second finger cancels it. */

import { HoldRing } from "./hold-ring.js";

/** @import {Point} from "../types.js" */

/**
 * @typedef {Point & {shift: boolean, alt: boolean}} Pointer a place in the window, and the keys that are held
 *
 * @typedef {object} Drag the state of a drag; it works from what it saw at its start, never from its last move
 * @property {(pointer: Pointer) => void} move
 * @property {(pointer: Pointer) => void} end
 * @property {() => void} cancel
 * @property {(pixels: number) => void} [wheel] takes the wheel over while the drag lasts
 * @property {string} [cursor] a value of the page's data-gesture attribute
 *
 * @typedef {object} Press
 * @property {() => Drag | null} [drag]
 * @property {() => void} [click]
 * @property {() => void} [hold] a finger has rested and let go. Nothing happens sooner, since a pinch may yet follow
 * @property {() => Drag} [heldDrag] takes the place of `drag` for a finger that has rested first
 * @property {string} [advice] tells a resting finger what that drag does
 */

/** A hand moves a little during a click, and a finger more. */
const DRAG_THRESHOLD = 4;
export const TOUCH_DRAG_THRESHOLD = 8;
export const HOLD_MS = 500;
/** Some browsers count the wheel in lines. */
const PIXELS_PER_LINE = 16;

/** @type {(() => void) | null} */
let cancelCurrent = null;

let moveAgain = () => {};

/** Has a drag look again at what is under the pointer, which has changed. */
export function repeatMove() {
  moveAgain();
}

export function cancelGesture() {
  cancelCurrent?.();
}

export function isGestureActive() {
  return cancelCurrent !== null;
}

/**
 * @param {MouseEvent} event
 * @returns {Pointer}
 */
export function pointerOf(event) {
  return { x: event.clientX, y: event.clientY, shift: event.shiftKey, alt: event.altKey };
}

/**
 * @param {WheelEvent} event
 * @returns {Point}
 */
export function wheelPixels({ deltaX, deltaY, deltaMode }) {
  const unit = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
  return { x: deltaX * unit, y: deltaY * unit };
}

/** The browser may take a short hold for a tap, whose click would land on the menu that the hold opens. */
function preventTap() {
  const over = new AbortController();
  const options = { signal: over.signal, capture: true, passive: false };
  addEventListener("touchend", (event) => event.cancelable && event.preventDefault(), options);
  addEventListener("pointerdown", () => over.abort(), options);
}

/**
 * @param {PointerEvent} down
 * @param {Press} press
 */
export function track(down, press) {
  cancelGesture();
  const isTouch = down.pointerType === "touch";
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true, passive: false };
  let pointer = pointerOf(down);
  /** @type {Drag | null} */
  let drag = null;

  const ring = isTouch && press.hold ? new HoldRing(pointer) : null;
  let hasRested = false;
  const rest = () => {
    hasRested = true;
    ring?.close(press.advice ? `${press.advice}\nLet go for the menu` : "Let go for the menu");
    preventTap();
  };
  const holdTimer = ring ? setTimeout(rest, HOLD_MS) : undefined;
  // On a busy page the timer can run before the moves of a quick swipe have been delivered.
  const isHeld = (/** @type {Event} */ { timeStamp }) => hasRested && timeStamp - down.timeStamp >= HOLD_MS;
  const stopWaiting = () => {
    clearTimeout(holdTimer);
    ring?.remove();
  };
  const finish = () => {
    listening.abort();
    stopWaiting();
    cancelCurrent = null;
    delete document.body.dataset.gesture;
  };
  const cancel = () => {
    finish();
    drag?.cancel();
  };
  cancelCurrent = cancel;
  moveAgain = () => listening.signal.aborted || drag?.move(pointer);

  /** @param {PointerEvent} event */
  const onMove = (event) => {
    if (event.pointerId !== down.pointerId) return;
    pointer = pointerOf(event);
    if (!drag) {
      const distance = Math.hypot(pointer.x - down.clientX, pointer.y - down.clientY);
      if (distance < (isTouch ? TOUCH_DRAG_THRESHOLD : DRAG_THRESHOLD)) return;
      stopWaiting();
      drag = ((isHeld(event) && press.heldDrag) || press.drag)?.() ?? null;
      if (!drag) return finish();
      document.body.dataset.gesture = drag.cursor ?? "grab";
    }
    drag.move(pointer);
  };

  /** @param {PointerEvent} event */
  const onUp = (event) => {
    if (event.pointerId !== down.pointerId) return;
    finish();
    if (drag) drag.end(pointer);
    else if (isHeld(event)) press.hold?.();
    else press.click?.();
  };

  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    event.stopPropagation();
    if (event.key === "Escape") return cancel();
    if (event.key !== "Shift" && event.key !== "Alt") return;
    event.preventDefault(); // Alt alone would open the browser's menu.
    pointer = { ...pointer, shift: event.shiftKey, alt: event.altKey };
    drag?.move(pointer);
  };

  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    if (drag?.wheel && !event.ctrlKey) {
      event.preventDefault();
      event.stopPropagation();
      const { x, y } = wheelPixels(event);
      drag.wheel(y || x);
    }
    // Otherwise the camera is about to move under the pointer.
    requestAnimationFrame(repeatMove);
  };

  addEventListener("pointermove", onMove, options);
  addEventListener("pointerup", onUp, options);
  addEventListener("pointercancel", cancel, options);
  if (isTouch) addEventListener("pointerdown", cancel, options);
  addEventListener("blur", cancel, { signal: listening.signal });
  addEventListener("keydown", onKey, options);
  addEventListener("keyup", (event) => event.key === " " || onKey(event), options);
  addEventListener("wheel", onWheel, options);
}

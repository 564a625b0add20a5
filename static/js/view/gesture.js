/** Follows one press from pointer down to its end, as a click, a long press or a drag. Esc cancels it. */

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
 * @property {() => void} [hold] a long press of a finger
 */

/** A hand moves a little during a click, and a finger more. */
const DRAG_THRESHOLD = 4;
export const TOUCH_DRAG_THRESHOLD = 8;
export const HOLD_MS = 500;
/** Some browsers count the wheel in lines. */
const PIXELS_PER_LINE = 16;

/** @type {(() => void) | null} */
let cancelCurrent = null;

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

  const hold = () => {
    finish();
    press.hold?.();
  };
  const holdTimer = isTouch && press.hold ? setTimeout(hold, HOLD_MS) : undefined;
  const finish = () => {
    listening.abort();
    clearTimeout(holdTimer);
    cancelCurrent = null;
    delete document.body.dataset.gesture;
  };
  const cancel = () => {
    finish();
    drag?.cancel();
  };
  cancelCurrent = cancel;

  /** @param {PointerEvent} event */
  const onMove = (event) => {
    if (event.pointerId !== down.pointerId) return;
    pointer = pointerOf(event);
    if (!drag) {
      const distance = Math.hypot(pointer.x - down.clientX, pointer.y - down.clientY);
      if (distance < (isTouch ? TOUCH_DRAG_THRESHOLD : DRAG_THRESHOLD)) return;
      clearTimeout(holdTimer);
      drag = press.drag?.() ?? null;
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
    requestAnimationFrame(() => listening.signal.aborted || drag?.move(pointer));
  };

  addEventListener("pointermove", onMove, options);
  addEventListener("pointerup", onUp, options);
  addEventListener("pointercancel", cancel, options);
  addEventListener("blur", cancel, { signal: listening.signal });
  addEventListener("keydown", onKey, options);
  addEventListener("keyup", (event) => event.key === " " || onKey(event), options);
  addEventListener("wheel", onWheel, options);
}

import { closest } from "./dom.js";

/**
 * Makes a double click on a `data-once` button count as one click. By its second half the next row
 * has slid under the pointer, or the button has turned into its own confirmation.
 * @param {HTMLElement} root
 */
export function ignoreSecondClicks(root) {
  const ignore = (/** @type {MouseEvent} */ event) => {
    if (event.detail < 2 || !closest(event.target, "[data-once]")) return;
    event.preventDefault();
    event.stopPropagation();
  };
  root.addEventListener("click", ignore, { capture: true });
}

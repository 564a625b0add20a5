/** The message at the foot of the canvas. There is one at a time, and screen readers announce it. */

import { ApiError, explain } from "../api.js";
import { clone, find } from "./dom.js";

/** Long enough to read a line and reach for Undo. Errors and notes stay until they are closed or replaced. */
const LIFE_MS = 8000;

const region = find("#toasts");

/**
 * @typedef {object} ToastOptions
 * @property {Element[]} [chips]
 * @property {string[]} [notes] sentences below the message
 * @property {{label: string, run: () => void}} [action]
 * @property {boolean} [isError]
 */

/**
 * @param {string} text
 * @param {ToastOptions} [options]
 */
export function toast(text, { chips = [], notes = [], action, isError = false } = {}) {
  const element = clone("toast-template");
  element.classList.toggle("error", isError);
  find(".text", element).textContent = text;
  find(".chips", element).append(...chips);
  find(".notes", element).textContent = notes.join("\n");
  find(".close", element).addEventListener("click", () => element.remove());
  const button = find(".action", element);
  button.hidden = !action;
  button.textContent = action?.label ?? "";
  button.addEventListener("click", () => {
    element.remove();
    action?.run();
  });
  region.replaceChildren(element);

  const expire = () => {
    if (element.matches(":hover, :focus-within")) setTimeout(expire, LIFE_MS);
    else element.remove();
  };
  if (!isError && notes.length === 0) setTimeout(expire, LIFE_MS);
}

export function clearToast() {
  region.replaceChildren();
}

/**
 * Shows why something failed.
 * @param {unknown} error
 */
export function report(error) {
  const isLoggedOut = error instanceof ApiError && (error.status === 401 || error.status === 403);
  const action = isLoggedOut ? { label: "Reload", run: () => location.reload() } : undefined;
  toast(explain(error), { isError: true, action });
}

/** A message that outlasts the loading of a page, and is shown under the next top bar. */

import { find } from "../ui/dom.js";

const KEY = "eulermark-notice";

/**
 * @param {string} text
 * @param {string} [address] without one, the page is loaded again
 */
export function leaveWithNotice(text, address) {
  try {
    sessionStorage.setItem(KEY, text);
  } catch {
    alert(text); // The browser allows no storage.
  }
  if (address) location.replace(address);
  else location.reload();
}

function takeNotice() {
  try {
    const text = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    return text;
  } catch {
    return null;
  }
}

export function showNotice() {
  const text = takeNotice();
  if (!text) return;
  const notice = find("#library-notice");
  notice.hidden = false;
  find("p", notice).textContent = text;
  find("button", notice).addEventListener("click", () => notice.remove());
}

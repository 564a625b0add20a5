/** The links that a diagram has, in the share dialog. */

import { copyOnClick } from "../ui/copy.js";
import { clone, find, findAs } from "../ui/dom.js";
import { formatTime } from "../ui/text.js";

/** @import {Share} from "../types.js" */

/** Hosts that mean each visitor's own computer. */
const LOOPBACK = /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/;
const STATES = { active: "Active", expired: "Expired", suspended: "Suspended" };

/** @param {Share} share */
function termsOf({ frozen, added, expires, state }) {
  if (state === "suspended") return "A tag of its scope is gone, so it shows nothing. Undo brings it back.";
  const kind = `${frozen ? "Frozen" : "Live since"} ${formatTime(added)}`;
  return expires ? `${kind} · ${state === "expired" ? "expired" : "expires"} ${formatTime(expires)}` : kind;
}

/** @param {Share} share */
function snippetOf({ url, title }) {
  const escaped = title.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<iframe src="${url}/embed" title="${escaped}" width="100%" height="520" style="border:0" loading="lazy"></iframe>`;
}

/**
 * @param {Share} share
 * @param {() => void} revoke
 */
export function shareRow(share, revoke) {
  const row = clone("share-template");
  const field = findAs("input", HTMLInputElement, row);
  Object.assign(row.dataset, { id: share.id, state: share.state });
  find(".text", row).textContent = share.title;
  find(".state", row).textContent = STATES[share.state];
  find(".terms", row).textContent = termsOf(share);
  find(".local", row).hidden = share.state !== "active" || !LOOPBACK.test(new URL(share.url).hostname);
  field.value = share.url;
  field.addEventListener("focus", () => field.select());
  copyOnClick(find(".copy", row), field, share.url);
  copyOnClick(find(".embed", row), field, snippetOf(share));
  find(".open", row).setAttribute("href", share.url);
  find(".feed", row).setAttribute("href", `${share.url}/feed.xml`);

  // Undo cannot bring a revoked link back, so a working one asks first.
  const button = find(".revoke", row);
  let isSure = share.state === "expired";
  button.addEventListener("click", () => {
    if (isSure) return revoke();
    isSure = true;
    button.textContent = "Revoke for good?";
  });
  return row;
}

/** A team library's invitation links, for its manager. */

import { api } from "../api.js";
import { libraryId } from "../base.js";
import { copyText } from "../ui/copy.js";
import { clone, find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { formatTime } from "../ui/text.js";
import { fetchAll, ROLE_NAMES } from "./libraries.js";

/** @import {Role} from "../membership.js" */
/** @typedef {{id: number, role: Role, creates_account: boolean, key_start: string, expires: string}} Invitation */

const PATH = `/api/libraries/${libraryId}/invitations/`;

const section = find("#invitations");
const form = findAs("form", HTMLFormElement, section);
const fresh = find(".fresh", section);
const link = findAs("input", HTMLInputElement, fresh);
const copy = find("button", fresh);
let freshId = 0;
let shown = "";

/** @param {Invitation} invitation */
function rowOf({ id, role, creates_account, key_start, expires }) {
  const row = clone("invitation-template");
  find(".name", row).textContent = ROLE_NAMES[role] + (creates_account ? ", with a new account" : "");
  find("code", row).textContent = `${key_start}…`;
  find(".until", row).textContent = `${new Date(expires) < new Date() ? "Expired" : "Expires"} ${formatTime(expires)}`;
  Object.assign(find("button", row), { ariaLabel: `Revoke the link ${key_start}`, onclick: () => revoke(id) });
  return row;
}

export async function loadInvitations() {
  /** @type {Invitation[]} */
  const invitations = await fetchAll(PATH);
  fresh.hidden = !invitations.some(({ id }) => id === freshId);
  if (JSON.stringify(invitations) === shown) return;
  shown = JSON.stringify(invitations);
  find("ul", section).replaceChildren(...invitations.map(rowOf));
}

/** @param {number} id */
function revoke(id) {
  showError(form, "");
  attempt(form, async () => {
    await api("DELETE", `${PATH}${id}/`);
    await loadInvitations();
    find("h2", section).focus();
  });
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = new FormData(form);
  showError(form, "");
  attempt(form, async () => {
    const made = await api("POST", PATH, { role: fields.get("role"), creates_account: fields.has("creates_account") });
    freshId = made.id;
    link.value = made.url;
    copy.textContent = "Copy";
    fresh.hidden = false;
    link.focus();
    link.select();
    await loadInvitations();
  });
});

copy.addEventListener("click", async () => {
  link.select();
  copy.textContent = (await copyText(link.value)) ? "Copied" : "Selected";
});

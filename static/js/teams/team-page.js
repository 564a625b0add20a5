/** The page of one team library: its members and invitations, its name, and the ways to leave or delete it. */

import { api, explain } from "../api.js";
import { atRoot, libraryId } from "../base.js";
import { accountName, canEdit } from "../membership.js";
import { find, findAs, showText } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { enableIconFetch } from "../ui/icon-fetch.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { confirmThen } from "./confirm.js";
import { loadInvitations } from "./invitations.js";
import { ROLE_RIGHTS } from "./libraries.js";
import { MemberList } from "./members.js";
import { leaveWithNotice } from "./notice.js";
import { checkMembership, onMembership, pauseWatching } from "./standing.js";

/** @import {TeamLibrary} from "./libraries.js" */

const PATH = `/api/libraries/${libraryId}/`;

const renaming = findAs("#rename", HTMLFormElement);
const members = new MemberList(load);

/** @param {TeamLibrary} library */
async function show(library) {
  const isManager = library.role === "manager";
  find("#team-role").textContent = `${bookmarkCount(library.count)}. ${ROLE_RIGHTS[library.role]}`;
  for (const part of document.querySelectorAll("[data-manager]")) part.toggleAttribute("hidden", !isManager);
  find("#leaving").hidden = isManager;
  find("#leave").onclick = () => leave(library);
  find("#delete").onclick = () => remove(library);
  members.render(library);
  if (isManager) await loadInvitations();
}

async function load() {
  try {
    await show(await api("GET", PATH));
    showText(find("#team-error"), "");
  } catch (error) {
    showText(find("#team-error"), explain(error));
  }
  find("main").ariaBusy = "false";
}

/**
 * Deletes the reader's membership or the whole library, and goes to the list of those that are left.
 * @param {string} path
 * @param {string} outcome
 */
async function depart(path, outcome) {
  pauseWatching();
  await api("DELETE", path).catch((error) => {
    pauseWatching(false);
    throw error;
  });
  leaveWithNotice(outcome, atRoot("/libraries"));
}

/** @param {TeamLibrary} library */
function leave({ name, members }) {
  const own = members.find(({ user }) => user === accountName);
  const about = "What you have added stays in the library. To come back, you need its manager or an invitation.";
  confirmThen({ title: `Leave “${name}”?`, about, verb: "Leave" }, () =>
    depart(`${PATH}members/${own?.id}/`, `You have left “${name}”.`),
  );
}

/** @param {TeamLibrary} library */
function remove({ name, count, members }) {
  const whose = members.length > 1 ? `, for all ${formatCount(members.length)} members` : "";
  const about = `This deletes ${bookmarkCount(count)} with all diagrams and shared links${whose}. It cannot be undone.`;
  confirmThen({ title: `Delete “${name}”?`, about, verb: "Delete for good", mustType: name }, () =>
    depart(PATH, `Deleted the library “${name}”.`),
  );
}

renaming.addEventListener("submit", (event) => {
  event.preventDefault();
  const status = find("[role=status]", renaming);
  status.textContent = "";
  showError(renaming, "");
  attempt(renaming, async () => {
    const { name } = await api("PATCH", PATH, { name: findAs("input", HTMLInputElement, renaming).value });
    status.textContent = `The library is now called “${name}”.`;
    await checkMembership();
  });
});

// Somebody may join by a link, or be handed the library, while the page is open.
onMembership((library) => show(library).catch(() => {}));
if (canEdit) enableIconFetch();
load();

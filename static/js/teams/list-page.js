/** The Libraries page: the team libraries that one belongs to, and the form for a new one. */

import { api, explain } from "../api.js";
import { clone, find, findAs, showText } from "../ui/dom.js";
import { attempt } from "../ui/form.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { fetchLibraries, inTeam, ROLE_NAMES } from "./libraries.js";

/** @import {TeamLibrary} from "./libraries.js" */

const form = findAs("#new", HTMLFormElement);
const nameField = findAs("input", HTMLInputElement, form);

/** @param {TeamLibrary} library */
function rowOf(library) {
  const { name, role, count, members } = library;
  const row = clone("library-row-template");
  Object.assign(find(".name", row), { textContent: name, href: inTeam(library, "/") });
  const people = members.length === 1 ? "only you" : `${formatCount(members.length)}\u00a0members`;
  find(".muted", row).textContent = `${ROLE_NAMES[role]} · ${bookmarkCount(count)} · ${people}`;
  const verb = role === "manager" ? "Manage" : "Members";
  Object.assign(find(".button", row), {
    textContent: verb,
    ariaLabel: `${verb}: ${name}`,
    href: inTeam(library, "/team"),
  });
  return row;
}

async function load() {
  try {
    const libraries = await fetchLibraries();
    find("#team-libraries").replaceChildren(...libraries.map(rowOf));
    find("#no-teams").hidden = libraries.length > 0;
    showText(find("#libraries-error"), "");
  } catch (error) {
    showText(find("#libraries-error"), explain(error));
  }
  find("main").ariaBusy = "false";
}

function focusIfAsked() {
  if (location.hash === "#new") nameField.focus();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(form, async () => {
    const made = await api("POST", "/api/libraries/", { name: nameField.value });
    form.reset();
    location.assign(inTeam(made, "/team"));
  });
});

addEventListener("hashchange", focusIfAsked);
addEventListener("pageshow", (event) => event.persisted && load());
await load();
focusIfAsked();

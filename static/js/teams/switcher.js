/** Fills the top bar's menu of libraries. The server has put one's own library and the present one there. */

import { libraryId } from "../base.js";
import { clone, find } from "../ui/dom.js";
import { fetchLibraries, inTeam, ROLE_NAMES } from "./libraries.js";

/** @import {TeamLibrary} from "./libraries.js" */

const menu = find("#library-menu");
const teams = find(".teams", menu);
let shown = "";

/** @param {TeamLibrary} library */
function linkTo(library) {
  const link = clone("library-link-template");
  link.setAttribute("href", inTeam(library, menu.dataset.place ?? "/"));
  link.ariaCurrent = library.id === libraryId ? "true" : null;
  find(".text", link).textContent = library.name;
  find(".muted", link).textContent = ROLE_NAMES[library.role];
  return link;
}

/** A failure leaves the menu as it is, and its last link leads to a page that can explain. */
export async function refreshSwitcher() {
  const libraries = await fetchLibraries().catch(() => null);
  const listed = JSON.stringify(libraries?.map(({ id, name, role }) => [id, name, role]));
  // Links that stay keep the focus.
  if (!libraries || listed === shown) return;
  shown = listed;
  teams.replaceChildren(...libraries.map(linkTo));
}

export function enableLibrarySwitcher() {
  // The list is asked for on the way to the button, so that it is there when the menu opens.
  for (const type of ["pointerenter", "focus", "click"])
    find("#library-switcher").addEventListener(type, refreshSwitcher);
}

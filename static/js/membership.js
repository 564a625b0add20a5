/** Whose library the page shows, and what its reader may do there. */

/** @typedef {"manager" | "editor" | "viewer"} Role */

// A share's page has none of these, and tests of single modules have no page.
const facts = globalThis.document?.documentElement?.dataset ?? {};

export const accountName = facts.account ?? "";

/** Empty in one's own library. */
export let teamName = facts.team ?? "";

export const isTeam = teamName !== "";

export const role = /** @type {Role} */ (facts.role ?? "manager");

/**
 * Whatever changes the library says so: a control by the attribute `data-edits`, a menu item or an action by `edits`,
 * and a gesture by asking this. A viewer is offered none of them.
 */
export const canEdit = role !== "viewer";

/**
 * Whether the reader may use a menu item or an action.
 * @param {{edits?: boolean}} choice
 */
export function isOffered({ edits }) {
  return canEdit || !edits;
}

/** @param {string} name that the team library has been given since the page was loaded */
export function showNewName(name) {
  const subject = document.title.slice(0, -titleFor().length);
  teamName = name;
  document.title = subject + titleFor();
  for (const label of document.querySelectorAll("[data-team-name]")) label.textContent = name;
}

/**
 * The window's title, which names a team library.
 * @param {string} [subject]
 */
export function titleFor(subject) {
  return [subject, teamName, "Eulermark"].filter(Boolean).join(" · ");
}

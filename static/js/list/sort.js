/** The orders of a list, and the button that chooses among them. */

import { find } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";

/** @typedef {keyof typeof SORTS} Sort as the API names it */

const SORTS = {
  relevance: { short: "Best match", label: "Best match first" },
  added_desc: { short: "Newest", label: "Newest first" },
  added_asc: { short: "Oldest", label: "Oldest first" },
  title_asc: { short: "A to Z", label: "Title, A to Z" },
  title_desc: { short: "Z to A", label: "Title, Z to A" },
  site_asc: { short: "Site", label: "Site, A to Z" },
};

/** @type {Sort} */
export const DEFAULT_SORT = "added_desc";

const ALL = /** @type {Sort[]} */ (Object.keys(SORTS));
const button = find("#sort");

/** @param {string | null} name */
export function sortNamed(name) {
  return ALL.find((sort) => sort === name) ?? DEFAULT_SORT;
}

/**
 * @param {Sort} current
 * @param {boolean} hasRelevance
 * @param {(sort: Sort) => void} choose
 */
export function showSort(current, hasRelevance, choose) {
  find(".text", button).textContent = SORTS[current].short;
  button.title = button.ariaLabel = `Sort: ${SORTS[current].short}`;
  const offered = ALL.filter((sort) => hasRelevance || sort !== "relevance");
  const items = offered.map((sort) => ({
    label: SORTS[sort].label,
    isCurrent: sort === current,
    run: () => choose(sort),
  }));
  button.onclick = () => openMenu(button, [items]);
}

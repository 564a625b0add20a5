/** Sorting a share, in the browser. */

import { hostOf, titleOf } from "../ui/text.js";

/** @import {Sort} from "../list/sort.js" */
/** @import {Link} from "../types.js" */

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });

/**
 * @param {Link[]} links newest first
 * @param {Sort} sort
 */
export function sorted(links, sort) {
  if (sort === "added_desc") return links;
  if (sort === "added_asc") return links.toReversed();
  const direction = sort === "title_desc" ? -1 : 1;
  return links
    .map((link) => ({ link, key: sort === "site_asc" ? hostOf(link.url) : titleOf(link) }))
    .sort((a, b) => direction * collator.compare(a.key, b.key))
    .map(({ link }) => link);
}

/** Shows a file's first links as they will be stored. */

import { clone, find } from "../ui/dom.js";
import { chip, fill, part } from "./elements.js";

/** @import {Link} from "./upload.js" */

/** @param {Link[]} links */
export function showFirstLinks(links) {
  part("first").hidden = links.length === 0;
  part("first-links").replaceChildren(...links.map(rowOf));
}

/** @param {Link} link */
function rowOf(link) {
  const row = clone("import-link");
  const { title, url, description, notes } = link;
  fill(row, {
    title: title || "(no title)",
    url,
    description,
    notes: notes && `Notes: ${notes}`,
    facts: factsOf(link),
  });
  find(".import-link-facts", row).prepend(...link.tags.map(chip));
  return row;
}

/** @param {Link} link */
function factsOf(link) {
  const added = new Date(link.added).toLocaleDateString(undefined, { dateStyle: "medium" });
  const facts = [
    `Added ${added}`,
    link.private && "private",
    link.unread && "unread",
    link.archived && "archived",
    link.known && "already in your library",
  ];
  return facts.filter(Boolean).join(" · ");
}

/** The preview of merging all near duplicates, from which groups can be left out. */

import { formDialog } from "../tags/dialog.js";
import { groupCount } from "../tags/merge-all.js";
import { clone, find, findAs } from "../ui/dom.js";
import { chip } from "../ui/text.js";
import { keptOf } from "./group.js";

/** @import {Group} from "./group.js" */

const SHOWN_AT_A_TIME = 200;

/**
 * @param {(groups: Group[]) => Promise<unknown>} save
 * @returns {(groups: Group[]) => void} opens the dialog
 */
export function mergeAllDialog(save) {
  /** @type {Group[]} */
  let groups = [];
  /** @type {Set<Group>} */
  let ticked = new Set();
  const { form, open } = formDialog("#merge-duplicates", () => save([...ticked]));
  const list = find("ul", form);
  const more = find(".more", form);
  const submit = findAs("[type=submit]", HTMLButtonElement, form);

  function showCount() {
    submit.disabled = ticked.size === 0;
    submit.textContent = `Merge ${groupCount(ticked.size)}`;
  }

  /** @param {Group} group */
  function previewOf(group) {
    const row = clone("duplicate-merge-template");
    const kept = keptOf(group);
    const others = group.details.filter((bookmark) => bookmark !== kept);
    const gained = new Set(others.flatMap((b) => b.tag_names).filter((tag) => !kept.tag_names.includes(tag)));
    find("b", row).textContent = kept.url;
    find(".others", row).textContent = others.map(({ url }) => url).join("\n");
    find(".chips", row).append(...[...gained].map((tag) => chip(tag, null, "gained")));
    if (kept.shared && others.some(({ shared }) => !shared)) find(".chips", row).append("becomes private");
    row.addEventListener("change", () => {
      if (!ticked.delete(group)) ticked.add(group);
      showCount();
    });
    return row;
  }

  function showMore() {
    const shown = list.children.length;
    list.append(...groups.slice(shown, shown + SHOWN_AT_A_TIME).map(previewOf));
    more.hidden = list.children.length === groups.length;
    if (shown > 0) find("input", list.children[shown]).focus();
  }

  more.addEventListener("click", showMore);
  return (all) => {
    groups = all;
    ticked = new Set(all);
    list.replaceChildren();
    showMore();
    showCount();
    open();
  };
}

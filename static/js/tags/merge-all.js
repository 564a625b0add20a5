/** The preview of merging all likely twins, from which groups can be left out. */

import { clone, find, findAs } from "../ui/dom.js";
import { formatCount } from "../ui/text.js";
import { formDialog } from "./dialog.js";

/** @import {Tag} from "../types.js" */

/** @typedef {{tags: Tag[], into: Tag}} Merge */

/** @param {number} count */
export function groupCount(count) {
  return `${formatCount(count)} ${count === 1 ? "group" : "groups"}`;
}

/** @param {Tag} tag */
function counted({ name, count }) {
  return `${name} (${formatCount(count)})`;
}

/**
 * @param {(merges: Merge[]) => Promise<unknown>} save
 * @returns {(merges: Merge[]) => void} opens the dialog
 */
export function mergeAllDialog(save) {
  /** @type {{merge: Merge, box: HTMLInputElement}[]} */
  let choices = [];
  const chosen = () => choices.filter(({ box }) => box.checked).map(({ merge }) => merge);
  const { form, open } = formDialog("#merge-all", () => save(chosen()));
  const list = find("ul", form);
  const all = findAs(".all input", HTMLInputElement, form);
  const submit = findAs("[type=submit]", HTMLButtonElement, form);

  function showCount() {
    const { length } = chosen();
    all.checked = length === choices.length;
    all.indeterminate = length > 0 && !all.checked;
    submit.disabled = length === 0;
    submit.textContent = `Merge ${groupCount(length)}`;
  }

  list.addEventListener("change", showCount);
  all.addEventListener("change", () => {
    for (const { box } of choices) box.checked = all.checked;
    showCount();
  });
  return (merges) => {
    list.replaceChildren();
    choices = merges.map((merge) => {
      const row = clone("merge-template");
      find(".merged", row).textContent = merge.tags.map(counted).join(", ");
      find("b", row).textContent = counted(merge.into);
      list.append(row);
      return { merge, box: findAs("input", HTMLInputElement, row) };
    });
    open();
    showCount();
  };
}

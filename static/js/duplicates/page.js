/** The page that lists near duplicates, to merge one group or all. */

import { api } from "../api.js";
import { groupCount } from "../tags/merge-all.js";
import { isUndoKey, listAll, Steps } from "../tags/steps.js";
import { closest, find } from "../ui/dom.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { keptOf, rowOf } from "./group.js";
import { mergeAllDialog } from "./merge-all.js";

/** @import {Group} from "./group.js" */

const PAGE = 50;

const card = find("#duplicate-groups");
const list = find("ul", card);
const none = find("#no-duplicates");
const more = find(".more", card);

let limit = PAGE;

async function load() {
  /** @type {{count: number, results: Group[]}} */
  const { count, results } = await api("GET", `/api/duplicates/?limit=${limit}`);
  list.replaceChildren(...results.map((group, i) => rowOf(group, () => steps.run(() => merge([group], i)))));
  find("#duplicate-count").textContent = groupCount(count);
  card.hidden = count === 0;
  none.hidden = count > 0;
  more.hidden = count <= results.length;
}

/**
 * The rows are new after each load, so the focus needs a new home.
 * @param {number} index
 */
function focusRow(index) {
  const row = list.children[Math.min(index, list.children.length - 1)];
  (row ? find("button", row) : none).focus({ preventScroll: true });
}

/**
 * @param {Group[]} groups
 * @param {number} index of the row that then takes the focus
 */
async function merge(groups, index) {
  const merges = groups.map((group) => ({ bookmarks: group.bookmarks, into: keptOf(group).id }));
  const count = groups.reduce((sum, { bookmarks }) => sum + bookmarks.length, 0);
  const summary = `Merged ${bookmarkCount(count)} into ${formatCount(groups.length)}`;
  await steps.write(["POST", "/api/duplicates/merge/", { merges }], summary);
  await load();
  setTimeout(() => focusRow(index)); // once the dialog has closed
}

const steps = new Steps(load);
const preview = mergeAllDialog((groups) => steps.hold(() => merge(groups, 0)));

find(".merge-all", card).addEventListener("click", () =>
  steps.run(async () => preview(await listAll("/api/duplicates/"))),
);
more.addEventListener("click", () =>
  steps.run(async () => {
    limit += PAGE;
    await load();
    focusRow(limit - PAGE);
  }),
);
addEventListener("keydown", (event) => {
  if (!isUndoKey(event) || closest(event.target, "dialog")) return;
  event.preventDefault();
  steps.undo();
});
steps.start();

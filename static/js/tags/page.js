/** The tags page. */

import { fetchMap, hiding } from "../map/overview.js";
import { closest, find, isTyping } from "../ui/dom.js";
import { bookmarkCount } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { editDialog, mergeDialog } from "./editing.js";
import { TagList } from "./list.js";
import { groupCount, mergeAllDialog } from "./merge-all.js";
import { isUndoKey, listAll, Steps } from "./steps.js";
import { TwinList } from "./twins.js";

/** @import {Tag} from "../types.js" */

/** @type {Tag[]} */
let tags = [];

async function load() {
  const [all, groups] = await Promise.all([listAll("/api/tags/?sort=count"), listAll("/api/tags/twins/")]);
  tags = all;
  list.render(tags);
  twins.render(groups);
  // The map may have to be planned first, which the list does not wait for.
  fetchMap().then(({ hidden }) => list.showHidden(hidden), report);
}

/**
 * @param {Tag[]} merged
 * @param {Tag} into
 */
function merge(merged, into) {
  const summary = `Merged ${merged.map(({ name }) => `“${name}”`).join(", ")} into “${into.name}”`;
  return steps.write(["POST", "/api/tags/merge/", { tags: merged.map(({ id }) => id), into: into.id }], summary);
}

/**
 * Changes a tag. Its row is replaced, so the focus needs a new home once any dialog has closed.
 * @param {Tag} tag
 * @param {() => Promise<unknown>} write
 */
async function change({ id }, write) {
  const index = list.indexOf(id);
  await write();
  await load();
  setTimeout(() => list.focus({ id, index }));
}

/** @type {import("./editing.js").Editor} */
const editor = {
  tags: () => tags,
  merge: (merged, into) => steps.hold(() => change(merged[0], () => merge(merged, into))),
  edit(tag, fields) {
    const name = fields.name.trim();
    const summary = name === tag.name ? `Recoloured “${name}”` : `Renamed “${tag.name}” to “${name}”`;
    return steps.hold(() => change(tag, () => steps.write(["PATCH", `/api/tags/${tag.id}/`, fields], summary)));
  },
};

/** @param {import("./merge-all.js").Merge[]} chosen */
async function mergeAll(chosen) {
  const merges = chosen.map(({ tags, into }) => ({ tags: tags.map(({ id }) => id), into: into.id }));
  await steps.write(["POST", "/api/tags/merges/", { merges }], `Merged ${groupCount(merges.length)} of twins`);
  await load();
  setTimeout(() => twins.focus(0)); // once the dialog has closed
}

const steps = new Steps(load);
const list = new TagList({
  edit: editDialog(editor),
  merge: mergeDialog(editor),
  hide(tag) {
    const { request, message } = hiding(tag.name, !list.isHidden(tag));
    steps.run(async () => list.showHidden((await steps.write(request, message)).hidden));
  },
  delete(tag) {
    const summary = `Deleted the tag “${tag.name}” from ${bookmarkCount(tag.count)}`;
    steps.run(() => change(tag, () => steps.write(["DELETE", `/api/tags/${tag.id}/`], summary)));
  },
});
const twins = new TwinList(
  (merged, into, index) =>
    steps.run(async () => {
      await merge(merged, into);
      await load();
      twins.focus(index);
    }),
  mergeAllDialog((merges) => steps.hold(() => mergeAll(merges))),
);

addEventListener("keydown", (event) => {
  if (closest(event.target, "dialog") || (isTyping(event) && !closest(event.target, "#twins"))) return;
  if (isUndoKey(event)) steps.undo();
  else if (event.key === "/") find("#tag-filter").focus();
  else return;
  event.preventDefault();
});
steps.start();

/** The trash page: deleted bookmarks, to restore or to delete for good. */

import { api } from "../api.js";
import { BookmarkList, placeOf } from "../list/list.js";
import { enableRowMenu, linkItems } from "../list/menu.js";
import { Pages } from "../list/pages.js";
import { addToRow, rowOf } from "../list/row.js";
import { isUndoKey, Steps } from "../tags/steps.js";
import { closest, find, findAs } from "../ui/dom.js";
import { bookmarkCount, formatCount, titleOf } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";

/** @import {Span} from "../list/list.js" */
/** @typedef {import("../types.js").Bookmark & {date_deleted: string}} Deleted */

/** What a request for every id asks for at a time. The server may give fewer. */
const BULK_PAGE = 5000;

/** @extends {Pages<Deleted>} */
class Trash extends Pages {
  key = "trash";

  /** @param {Span} span */
  load(span) {
    return this.fetch(span, (offset, most) => api("GET", `/api/trash/?limit=${most}&offset=${offset}`));
  }
}

const selectAll = findAs("#trash-all", HTMLInputElement);
const confirmation = findAs("#trash-confirm", HTMLDialogElement);
const button = (/** @type {string} */ name) => findAs(`#trash-${name}`, HTMLButtonElement);

const steps = new Steps(load);
const list = new BookmarkList(find("#trash-rows"), {
  rowOf: deletedRow,
  isTicked: (place) => ticked.has(trash.at(place)?.id ?? 0),
});

let trash = new Trash();
/** @type {Set<number>} */
let ticked = new Set();

/** @param {Deleted} bookmark */
function deletedRow(bookmark) {
  const row = rowOf(bookmark, { date: { time: bookmark.date_deleted, verb: "Deleted" } });
  addToRow(row, ".row-end", "restore-template").ariaLabel = `Restore ${titleOf(bookmark)}`;
  return row;
}

function showTicks() {
  const { size } = ticked;
  selectAll.checked = size > 0 && size === trash.count;
  selectAll.indeterminate = size > 0 && !selectAll.checked;
  for (const name of ["restore", "purge"]) button(name).hidden = size === 0;
  for (const name of ["restore-all", "empty"]) button(name).hidden = size > 0;
  find("#trash-count").textContent = size > 0 ? `${formatCount(size)} selected` : bookmarkCount(trash.count);
  list.showTicks();
}

async function load() {
  const fresh = new Trash();
  await fresh.load(list.opening(fresh));
  if (ticked.size > 0) {
    const left = fresh.rows.size < fresh.count ? await everyId() : [...fresh.rows.values()].map(({ id }) => id);
    ticked = new Set(left.filter((id) => ticked.has(id)));
  }
  trash = fresh;
  find("#trash-full").hidden = trash.count === 0;
  find("#trash-none").hidden = trash.count > 0;
  list.show(trash);
  showTicks();
}

/**
 * Makes a change and lists the trash again. The button that was pressed may be gone, and then the focus moves on.
 * @param {() => Promise<unknown>} change
 */
function act(change) {
  return steps.run(async () => {
    await change();
    await load();
    if (list.focused < 0) (trash.count === 0 ? find("#trash-none a") : selectAll).focus({ preventScroll: true });
  });
}

/** @param {number[]} bookmarks */
function restore(bookmarks) {
  return steps.write(["POST", "/api/trash/restore/", { bookmarks }], `Restored ${bookmarkCount(bookmarks.length)}`);
}

async function everyId() {
  /** @type {number[]} */
  const ids = [];
  for (;;) {
    const { results, next } = await api("GET", `/api/trash/?limit=${BULK_PAGE}&offset=${ids.length}`);
    for (const { id } of results) ids.push(id);
    if (!next || results.length === 0) return ids;
  }
}

/**
 * @param {number} howMany
 * @param {{bookmarks: number[]} | {all: true}} which
 */
function purge(howMany, which) {
  find("h2", confirmation).textContent = `Delete ${bookmarkCount(howMany)} for good?`;
  find(".danger", confirmation).onclick = () =>
    act(async () => {
      await api("POST", "/api/trash/empty/", which);
      toast(`Deleted ${bookmarkCount(howMany)} for good`);
    });
  confirmation.showModal();
}

list.enableKeys();
enableRowMenu(list, (bookmark) => [
  linkItems(bookmark),
  [{ label: "Restore", edits: true, run: () => act(() => restore([bookmark.id])) }],
  [{ label: "Delete for good…", edits: true, isDanger: true, run: () => purge(1, { bookmarks: [bookmark.id] }) }],
]);
list.element.addEventListener("click", (event) => {
  const { target } = event;
  const id = list.bookmarkAt(event)?.id;
  // A click on the label comes again as a click on its box.
  if (!id || closest(target, "a, .row-notes") || (closest(target, "label") && !closest(target, "input"))) return;
  if (closest(target, ".restore")) return act(() => restore([id]));
  if (!ticked.delete(id)) ticked.add(id);
  list.focus(placeOf(target));
  list.open(ticked.size === 1 ? [...ticked][0] : null);
  showTicks();
});
selectAll.addEventListener("change", async () => {
  ticked = new Set(selectAll.checked ? ((await everyId().catch(report)) ?? []) : []);
  list.open(null);
  showTicks();
});
button("restore").addEventListener("click", () => act(() => restore([...ticked])));
button("restore-all").addEventListener("click", () => act(async () => restore(await everyId())));
button("purge").addEventListener("click", () => purge(ticked.size, { bookmarks: [...ticked] }));
button("empty").addEventListener("click", () => purge(trash.count, { all: true }));
addEventListener("keydown", (event) => {
  if (!isUndoKey(event) || closest(event.target, "dialog")) return;
  event.preventDefault();
  steps.undo();
});
steps.start();

/** The trash page: deleted bookmarks, to restore or to delete for good. */

import { api } from "../api.js";
import { isUndoKey, Steps } from "../tags/steps.js";
import { clone, closest, find, findAs } from "../ui/dom.js";
import { bookmarkCount, chip, formatCount, hostOf, titleOf } from "../ui/text.js";
import { toast } from "../ui/toast.js";

/** @typedef {import("../types.js").Bookmark & {date_deleted: string}} Deleted */

const PAGE = 50;
/** What a request for every id asks for at a time. The server may give fewer. */
const BULK_PAGE = 5000;

const page = find("#trash");
const list = find("#trash-rows");
const selectAll = findAs("#trash-all", HTMLInputElement);
const confirmation = findAs("#trash-confirm", HTMLDialogElement);
const button = (/** @type {string} */ name) => findAs(`#trash-${name}`, HTMLButtonElement);

const steps = new Steps(load);

let offset = 0;
let count = 0;

const boxes = () => [...list.querySelectorAll("input")];
const ticked = () => boxes().flatMap((box) => (box.checked ? [Number(box.value)] : []));

/** @param {Deleted} bookmark */
function rowOf(bookmark) {
  const row = clone("deleted-template");
  const title = titleOf(bookmark);
  const day = new Date(bookmark.date_deleted).toLocaleDateString(undefined, { dateStyle: "medium" });
  Object.assign(find("input", row), { value: bookmark.id, ariaLabel: `Select ${title}` });
  Object.assign(find(".title", row), { textContent: title, title: bookmark.url });
  find(".host", row).textContent = `${hostOf(bookmark.url)} · deleted ${day}`;
  find(".chips", row).append(...(bookmark.tag_names ?? []).map((tag) => chip(tag, null)));
  find("button", row).ariaLabel = `Restore ${title}`;
  find("button", row).addEventListener("click", () => act(() => restore([bookmark.id])));
  return row;
}

function showTicks() {
  const { length } = ticked();
  selectAll.checked = length > 0 && length === boxes().length;
  selectAll.indeterminate = length > 0 && !selectAll.checked;
  for (const name of ["restore", "purge"]) button(name).hidden = length === 0;
  for (const name of ["restore-all", "empty"]) button(name).hidden = length > 0;
  find("#trash-count").textContent = length > 0 ? `${length} selected` : bookmarkCount(count);
}

async function load() {
  const answer = await api("GET", `/api/trash/?limit=${PAGE}&offset=${offset}`);
  count = answer.count;
  if (offset > 0 && offset >= count) {
    offset = Math.max(0, Math.ceil(count / PAGE) - 1) * PAGE;
    return load();
  }
  const wereTicked = ticked();
  list.replaceChildren(...answer.results.map(rowOf));
  for (const box of boxes()) box.checked = wereTicked.includes(Number(box.value));
  find("#trash-full").hidden = count === 0;
  find("#trash-none").hidden = count > 0;
  find("#trash-pages").hidden = count <= PAGE;
  find("#trash-pages span").textContent = `${formatCount(offset + 1)}–${formatCount(offset + answer.results.length)}`;
  button("newer").disabled = offset === 0;
  button("older").disabled = offset + PAGE >= count;
  showTicks();
}

/**
 * Makes a change and lists the trash again. The button that was pressed may go with its row, so the focus moves to
 * the row that takes its place.
 * @param {() => Promise<unknown>} change
 */
function act(change) {
  return steps.run(async () => {
    const index = [...list.children].findIndex((row) => row.contains(document.activeElement));
    await change();
    await load();
    const row = list.children[Math.min(index, list.children.length - 1)];
    (count === 0 ? find("#trash-none a") : row ? find("button", row) : selectAll).focus({ preventScroll: true });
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

/** @param {number} step */
function turn(step) {
  act(async () => {
    offset += step;
    page.scrollIntoView();
  });
}

list.addEventListener("change", showTicks);
selectAll.addEventListener("change", () => {
  for (const box of boxes()) box.checked = selectAll.checked;
  showTicks();
});
button("restore").addEventListener("click", () => act(() => restore(ticked())));
button("restore-all").addEventListener("click", () => act(async () => restore(await everyId())));
button("purge").addEventListener("click", () => purge(ticked().length, { bookmarks: ticked() }));
button("empty").addEventListener("click", () => purge(count, { all: true }));
button("newer").addEventListener("click", () => turn(-PAGE));
button("older").addEventListener("click", () => turn(PAGE));
addEventListener("keydown", (event) => {
  if (!isUndoKey(event) || closest(event.target, "dialog")) return;
  event.preventDefault();
  steps.undo();
});
steps.start();

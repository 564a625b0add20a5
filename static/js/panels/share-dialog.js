/** The share dialog: shows what a visitor would see before a link is made, and lists the links there are. */

import { api, explain } from "../api.js";
import { inLibrary } from "../base.js";
import { SharedList } from "../list/shared.js";
import { canEdit } from "../membership.js";
import { state, watch } from "../state/state.js";
import { find, findAs, showText } from "../ui/dom.js";
import { ignoreSecondClicks } from "../ui/double-click.js";
import { attempt, showError } from "../ui/form.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { Scene } from "../view/scene.js";
import { shareRow } from "./share-links.js";

/** @import {Share, Shared} from "../types.js" */
/** @typedef {{shared: Shared, hidden: {private: number, local: number}, warnings: string[] | null}} SharePreview */

const DAY_MS = 24 * 60 * 60 * 1000;

const dialog = findAs("#share-dialog", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const title = findAs('[name="title"]', HTMLInputElement, form);
const kind = findAs('[name="kind"]', HTMLSelectElement, form);
const days = findAs('[name="days"]', HTMLSelectElement, form);
const create = findAs('[type="submit"]', HTMLButtonElement, form);
const scene = new Scene(find("#share-canvas"));
const list = new SharedList(find(".scroller", dialog), scene);

/** The API's path for the diagram that is being shared. */
let path = "";
let asking = new AbortController();

export function openShare() {
  const { diagram } = state;
  if (!diagram?.curves.length) return;
  path = `/api/diagrams/${diagram.id}/`;
  form.reset();
  title.value = diagram.name;
  title.placeholder = diagram.name;
  linkFiles();
  showPromise();
  showPreview(null);
  showShares([]);
  dialog.showModal();
  title.focus();
  load();
}

function linkFiles() {
  const typed = title.value.trim();
  const query = typed ? `?${new URLSearchParams({ title: typed })}` : "";
  for (const link of dialog.querySelectorAll("[data-file]")) {
    link.setAttribute("href", inLibrary(path + link.getAttribute("data-file") + query));
  }
}

async function load() {
  asking.abort();
  asking = new AbortController();
  const { signal } = asking;
  showError(form, "");
  try {
    await Promise.all([
      api("POST", `${path}shares/preview/`, {}, { signal }).then(showPreview),
      canEdit && loadShares(signal),
    ]);
  } catch (error) {
    if (!signal.aborted) showError(form, explain(error));
  }
}

/** @param {AbortSignal} [signal] */
async function loadShares(signal) {
  /** @type {Share[]} */
  const shares = [];
  for (let isComplete = false; !isComplete; ) {
    const { results, next } = await api("GET", `${path}shares/?offset=${shares.length}`, undefined, { signal });
    shares.push(...results);
    isComplete = !next;
  }
  showShares(shares);
}

function showPromise() {
  find(".promise", form).textContent =
    kind.value === "frozen"
      ? "A frozen link shows the diagram as it is now. What you later make private or delete still leaves it."
      : "A live link follows your library: it will show future bookmarks with these tags too.";
}

/** @param {SharePreview["hidden"]} hidden */
function describeHidden({ private: secret, local }) {
  const privates = secret === 1 ? "1 private bookmark is" : `${formatCount(secret)} private bookmarks are`;
  const files = local > 0 ? ` Links to local files and apps are left out: ${formatCount(local)}.` : "";
  const hidden = secret > 0 ? `${privates} hidden.` : "None of these bookmarks is private.";
  return `${hidden}${files} Notes and other tags are never shown.`;
}

/** @param {SharePreview | null} preview */
function showPreview(preview) {
  const shared = preview?.shared ?? null;
  // No link is made before its owner could see what it reveals.
  create.disabled = !preview;
  find(".withheld", form).textContent = preview ? describeHidden(preview.hidden) : "Checking…";
  showText(find(".warnings", form), preview?.warnings?.join("\n") ?? "");
  find(".preview h3 .muted", dialog).textContent = shared ? describeShared(shared) : "";
  scene.render(shared, false);
  scene.fit(false);
  list.render(shared?.bookmarks ?? [], shared);
}

/** @param {Shared} shared */
function describeShared({ bookmarks, scope, tray }) {
  const inTray = tray.reduce((sum, { count }) => sum + count, 0);
  const within = scope.length > 0 ? ` within ${scope.join(" + ")}` : "";
  return bookmarkCount(bookmarks.length) + within + (inTray > 0 ? `, ${formatCount(inTray)} of them in the tray` : "");
}

/** @param {Share[]} shares */
function showShares(shares) {
  const newestFirst = shares.toSorted((a, b) => b.id - a.id);
  find(".existing", dialog).hidden = shares.length === 0;
  find(".existing ul", dialog).replaceChildren(...newestFirst.map((share) => shareRow(share, () => revoke(share))));
}

/**
 * Makes or revokes a link, and shows the links as they then are.
 * @param {() => Promise<unknown>} request
 */
function change(request) {
  showError(form, "");
  return attempt(form, async () => {
    await request();
    await loadShares();
  });
}

/** @param {Share} share */
async function revoke({ id }) {
  if (await change(() => api("DELETE", `${path}shares/${id}/`))) create.focus();
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!canEdit) return;
  const settings = {
    title: title.value.trim() || undefined,
    frozen: kind.value === "frozen",
    expires: days.value ? new Date(Date.now() + Number(days.value) * DAY_MS).toISOString() : undefined,
  };
  if (await change(() => api("POST", `${path}shares/`, settings))) find(".existing .copy", dialog).focus();
});
ignoreSecondClicks(dialog);
title.addEventListener("input", linkFiles);
kind.addEventListener("change", showPromise);
dialog.addEventListener("close", () => {
  if (dialog.open) return;
  asking.abort();
  showPreview(null);
});
// Another tab or a sync may change what would be revealed while the dialog is open.
watch(["diagram"], () => dialog.open && load());

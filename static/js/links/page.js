/** The page that checks links. Its address may name a zone or a search, as the filters of the list of bookmarks do. */

import { api, explain } from "../api.js";
import { isUndoKey, Steps } from "../tags/steps.js";
import { find, findAs, showText } from "../ui/dom.js";
import { formatCount } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { Results } from "./results.js";

/** @typedef {{running: boolean, total: number, left: number, working: number, gone: number, moved: number, unsure: number}} Check */

const POLL_MS = 1000;
const RETRY_MS = 5000;

const filters = new URLSearchParams(location.search);
const button = (/** @type {string} */ name) => find(`#links-${name}`);
const steps = new Steps(load);
const lists = ["gone", "moved", "unsure"].map(
  (verdict) =>
    new Results(verdict, ({ id, merges }) =>
      update({ bookmarks: [id] }, merges ? "Merged into the bookmark at the new address" : "Updated the address"),
    ),
);

let requests = 0;
let timer = 0;

/** What the address asks to have checked, in words, or "" if it names nothing. */
function chosenLinks() {
  const zone = filters.getAll("zone").join(" + ");
  const query = filters.get("q");
  return [zone && `the zone ${zone}`, query && `the search “${query}”`].filter(Boolean).join(" within ");
}

/** @param {Check} check */
function statusOf({ running, left, working, gone, moved, unsure }) {
  if (running) return "Checking. You can leave this page.";
  const counts = Object.entries({ working, gone, moved, unsure }).filter(([, count]) => count > 0);
  const found = counts.map(([verdict, count]) => `${formatCount(count)} ${verdict}`).join(", ");
  return [left > 0 && "Stopped.", found && `Of all links checked so far: ${found}.`].filter(Boolean).join(" ");
}

/** @param {Check} check */
function show(check) {
  const { running, total, left } = check;
  const hadFocus = find(".link-buttons").contains(document.activeElement);
  find("#links-run").hidden = left === 0;
  Object.assign(findAs("#links-run progress", HTMLProgressElement), { max: Math.max(total, 1), value: total - left });
  find("#links-progress").textContent = `${formatCount(total - left)} of ${formatCount(total)} checked`;
  showText(find("#links-status"), statusOf(check));
  button("stop").hidden = !running;
  button("resume").hidden = running || left === 0;
  button("start").hidden = running;
  button("start").classList.toggle("primary", left === 0 && !chosenLinks());
  showText(button("start-chosen"), running || !chosenLinks() ? "" : `Check ${chosenLinks()}`);
  if (hadFocus && !document.activeElement?.matches(".button:not([hidden])")) {
    find(".link-buttons > :not([hidden])").focus({ preventScroll: true });
  }
}

async function load() {
  const request = ++requests;
  /** @type {Check} */
  const check = await api("GET", "/api/links/check/");
  await Promise.all(lists.map((list) => list.load()));
  if (request !== requests) return;
  show(check);
  clearTimeout(timer);
  if (check.running) timer = window.setTimeout(poll, POLL_MS);
}

/** A check outlasts a restart of the server, so a failure does not end the watch. */
function poll() {
  load().catch((error) => {
    showText(find("#links-status"), explain(error));
    clearTimeout(timer);
    timer = window.setTimeout(poll, RETRY_MS);
  });
}

/** @param {URLSearchParams | string} which */
function start(which) {
  steps.run(async () => {
    const { total } = await api("POST", `/api/links/check/?${which}`);
    if (total === 0) toast("There are no web links to check here");
    await load();
  });
}

/**
 * This does not wait its turn among the steps, which a running check keeps busy with reloading.
 * @param {boolean} running
 */
function setRunning(running) {
  api("PATCH", "/api/links/check/", { running }).then(load).catch(report);
}

/**
 * @param {{bookmarks: number[]} | {all: true}} which
 * @param {string} summary
 */
function update(which, summary) {
  steps.run(async () => {
    await steps.write(["POST", "/api/links/update/", which], summary);
    await load();
    if (find("#links-moved").hidden) find(".weed-tabs [aria-current]").focus({ preventScroll: true });
  });
}

button("start").addEventListener("click", () => start(""));
button("start-chosen").addEventListener("click", () => start(filters));
button("stop").addEventListener("click", () => setRunning(false));
button("resume").addEventListener("click", () => setRunning(true));
button("update-all").addEventListener("click", () => update({ all: true }, "Updated the moved links"));
addEventListener("keydown", (event) => {
  if (!isUndoKey(event)) return;
  event.preventDefault();
  steps.undo();
});
steps.start();

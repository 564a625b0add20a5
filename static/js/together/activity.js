/** The activity page: who did what in a team library, the latest first. */

import { api } from "../api.js";
import { followLibrary } from "../events.js";
import { canEdit } from "../membership.js";
import { clone, find, findAs } from "../ui/dom.js";
import { formatTime } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { avatarOf } from "./avatar.js";
import { fetchActivity, sentenceOf } from "./entries.js";

/** @import {Entry} from "./entries.js" */

const PAGE = 50;
/** Gathers a burst of changes. */
const PAUSE_MS = 100;

const list = find("#activity-list");
const older = find("#activity-older");

let wanted = PAGE;
let loads = 0;
let timer = 0;
/** @type {Map<string, HTMLElement>} by all that a row shows. A row that stays keeps the focus and a selection of text */
let rows = new Map();

/** @param {string} time */
function dayOf(time) {
  const day = new Date(time);
  const isToday = day.toDateString() === new Date().toDateString();
  return isToday ? "Today" : day.toLocaleDateString(undefined, { dateStyle: "full" });
}

/** @param {Entry} entry */
function rowOf(entry) {
  const row = clone("activity-template");
  row.prepend(avatarOf(entry.user));
  find(".what", row).append(...sentenceOf(entry));
  find(".undone", row).hidden = !entry.undone;
  const time = findAs("time", HTMLTimeElement, row);
  time.textContent = new Date(entry.at).toLocaleTimeString(undefined, { timeStyle: "short" });
  Object.assign(time, { dateTime: entry.at, title: formatTime(entry.at) });
  const button = find("button", row);
  button.hidden = !entry.can_undo || !canEdit;
  button.ariaLabel = `Undo: ${entry.message}`;
  button.addEventListener("click", () => undo(entry.step).catch(report));
  return row;
}

/** @param {number} step */
async function undo(step) {
  const { summary, left } = await api("POST", "/api/undo/", { step });
  toast(`Undone: ${summary}`, { notes: left });
  list.focus({ preventScroll: true });
  await load();
}

/** @param {Entry[]} entries */
function show(entries) {
  const before = rows;
  rows = new Map();
  for (const entry of entries) {
    const [day, key] = [dayOf(entry.at), JSON.stringify(entry)];
    rows.set(
      day,
      rows.get(day) ?? before.get(day) ?? Object.assign(document.createElement("h2"), { textContent: day }),
    );
    rows.set(key, before.get(key) ?? rowOf(entry));
  }
  for (const [key, row] of before) if (!rows.has(key)) row.remove();
  let next = list.firstElementChild;
  for (const row of rows.values()) {
    if (row === next) next = row.nextElementSibling;
    else list.insertBefore(row, next);
  }
}

/** Reads all that is shown again, since an undo or an erasure changes older entries too. */
async function load() {
  const asked = ++loads;
  const { results, count } = await fetchActivity(wanted);
  if (asked !== loads) return;
  show(results);
  list.hidden = count === 0;
  find("#activity-none").hidden = count > 0;
  older.hidden = results.length >= count;
}

function loadSoon() {
  if (timer) return;
  timer = setTimeout(() => {
    timer = 0;
    load().catch(report);
  }, PAUSE_MS);
}

older.addEventListener("click", () => {
  wanted += PAGE;
  load().catch(report);
});
// Joining and leaving make no new version, but mostly change who is there.
followLibrary({ onVersion: loadSoon, onPeople: loadSoon });
load().catch(report);

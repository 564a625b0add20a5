/** The "Copy to…" dialog: chooses a library, has the server preview the copy, and sends that preview's digest. */

import { ApiError, api, explain } from "../api.js";
import { atRoot, libraryId } from "../base.js";
import { tagTerm } from "../find/query.js";
import { find, findAs } from "../ui/dom.js";
import { ignoreSecondClicks } from "../ui/double-click.js";
import { attempt, showError } from "../ui/form.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { appendBookmarks, showPreview } from "./preview.js";

/** @import {CopyPreview} from "./preview.js" */
/**
 * @typedef {object} Subject what is copied
 * @property {string} name
 * @property {URLSearchParams} filters
 * @property {number[]} [bookmarks]
 * @property {string} drawn says which tags count as drawn
 */
/**
 * @typedef {{added: number, merged: number, unchanged: number, diagrams: number[], step: number,
 *   skipped: {what: string, reason: string}[], warnings: string[]}} Outcome
 */

const PATH = "/api/library-copies/";
const PAGE = 100;
const OWN = { id: 0, name: "Your own library", role: "manager" };
const SKIPS_SHOWN = 3;

const dialog = findAs("#copy-dialog", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const to = findAs('[name="to"]', HTMLSelectElement, form);
const submit = findAs('[type="submit"]', HTMLButtonElement, form);
const more = find(".show-more", dialog);

/** @type {Subject} */
let subject = { name: "", filters: new URLSearchParams(), drawn: "" };
/** @type {CopyPreview | null} what is on screen */
let preview = null;
let asking = new AbortController();

/** @param {Subject} chosen */
export function openCopy(chosen) {
  api("GET", "/api/libraries/?limit=1000").then(({ results }) => open(chosen, [OWN, ...results]), report);
}

/**
 * @param {Subject} chosen
 * @param {(typeof OWN)[]} libraries
 */
function open(chosen, libraries) {
  if (dialog.open) return;
  const targets = libraries.filter(({ id, role }) => id !== libraryId && role !== "viewer");
  const last = to.value;
  subject = chosen;
  form.reset(); // a tick is never carried over to another copy
  to.replaceChildren(...targets.map(({ id, name }) => new Option(name, String(id), false, String(id) === last)));
  find("h2", dialog).textContent = `Copy ${subject.name} to another library`;
  find(".drawn", form).textContent = `${subject.drawn} Hidden tags, folders, dates and unread marks stay behind.`;
  find(".alone", dialog).hidden = targets.length > 0;
  find(".columns", dialog).hidden = targets.length === 0;
  dialog.showModal();
  if (targets.length === 0) return;
  to.focus();
  load();
}

function choices() {
  const ticks = new FormData(form);
  return {
    to: Number(to.value),
    bookmarks: subject.bookmarks,
    private: ticks.has("private"),
    notes: ticks.has("notes"),
    other_tags: ticks.has("other_tags"),
  };
}

/** @param {CopyPreview | null} next */
function show(next) {
  preview = next;
  // Nothing is copied before it could be seen.
  submit.disabled = !next || (next.count === 0 && !next.diagram);
  showPreview(next, to.value !== String(OWN.id));
}

/**
 * @param {number} offset
 * @returns {Promise<CopyPreview | null>} null if it failed, or is no longer wanted
 */
async function ask(offset) {
  asking.abort();
  asking = new AbortController();
  const { signal } = asking;
  const path = `${PATH}preview/?${subject.filters}&limit=${PAGE}&offset=${offset}`;
  try {
    const answer = await api("POST", path, choices(), { signal });
    return signal.aborted ? null : answer;
  } catch (error) {
    if (signal.aborted) return null;
    find(".outcome", form).hidden = !preview;
    showError(form, explain(error));
    return null;
  }
}

/** @param {string} [reason] why it is loaded again */
async function load(reason = "") {
  showError(form, reason);
  show(null);
  const answer = await ask(0);
  if (answer) show(answer);
}

async function loadMore() {
  const page = await ask(find(".links ul", dialog).childElementCount);
  if (!page || !preview) return;
  if (page.digest === preview.digest) appendBookmarks(preview, page.bookmarks);
  else load("This has changed meanwhile, so the preview starts again.");
}

/**
 * The copied diagram, or else a search for the tags that all the copies have. New ones are at the top of the list.
 * @param {number} library
 * @param {CopyPreview} copied
 * @param {Outcome} outcome
 */
function addressOf(library, { tags, count }, { diagrams }) {
  const common = tags.filter((tag) => tag.count === count).map(({ name }) => tagTerm(name));
  const fields = new URLSearchParams();
  if (diagrams.length > 0) fields.set("diagram", String(diagrams[0]));
  else if (common.length > 0) fields.set("q", common.join(" "));
  return atRoot(`${library === OWN.id ? "" : `/l/${library}`}/${fields.size > 0 ? `?${fields}` : ""}`);
}

/**
 * @param {string} where
 * @param {CopyPreview} copied
 * @param {Outcome} outcome
 */
function describe(where, { diagram }, { added, merged, unchanged, diagrams, step, skipped }) {
  if (step === 0)
    return skipped.length > 0 ? `Nothing new was copied to ${where}.` : `All of this is in ${where} already.`;
  const known = merged + unchanged;
  const withDiagram = diagram && diagrams.length > 0 ? `“${diagram.name}” with ` : "";
  const already = known > 0 ? ` ${formatCount(known)} ${known === 1 ? "was" : "were"} there already.` : "";
  return `Copied ${withDiagram}${bookmarkCount(added + known)} to ${where}.${already}`;
}

/** @param {CopyPreview} copied */
async function copy(copied) {
  const chosen = choices();
  const where = chosen.to === OWN.id ? "your own library" : `“${to.selectedOptions[0].text}”`;
  /** @type {Outcome} */
  let outcome;
  try {
    outcome = await api("POST", `${PATH}?${subject.filters}`, { ...chosen, digest: copied.digest });
  } catch (error) {
    if (!dialog.open) return report(error);
    if (!(error instanceof ApiError && error.status === 412)) throw error;
    return load("This has changed since the preview, so nothing was copied. Look it over again.");
  }
  dialog.close();
  const skips = outcome.skipped.slice(0, SKIPS_SHOWN).map(({ what, reason }) => `Left out ${what}: ${reason}`);
  const unlisted = outcome.skipped.length - skips.length;
  toast(describe(where, copied, outcome), {
    notes: [...skips, ...(unlisted > 0 ? [`${formatCount(unlisted)} more were left out.`] : []), ...outcome.warnings],
    action: { label: "Open", run: () => location.assign(addressOf(chosen.to, copied, outcome)) },
  });
}

findAs(".alone a", HTMLAnchorElement, dialog).href = atRoot("/libraries");
form.addEventListener("change", () => load());
more.addEventListener("click", loadMore);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const copied = preview;
  if (copied) attempt(form, () => copy(copied));
});
ignoreSecondClicks(dialog);
dialog.addEventListener("close", () => {
  if (dialog.open) return;
  asking.abort();
  show(null);
});

/** The inbox: untagged bookmarks, one at a time, against a diagram. */

import { api } from "../api.js";
import { formDialog } from "../tags/dialog.js";
import { isUndoKey, listAll, Steps } from "../tags/steps.js";
import { Completion } from "../ui/completion.js";
import { closest, find, findAs, isTyping } from "../ui/dom.js";
import { splitTags, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { Board } from "./board.js";
import { showEntry, showProgress } from "./entry.js";
import { Queue } from "./queue.js";

/** @import {DiagramSummary} from "../types.js" */
/** @import {Entry} from "./queue.js" */
/** @typedef {{id: number, position: number}} Place */

/** A title is cut to this many characters in a toast. */
const TOAST_TITLE = 40;

const chooser = findAs("#inbox-diagram", HTMLSelectElement);
const queue = new Queue();
const board = new Board(drop);
/** @type {Steps<Place>} */
const steps = new Steps(load);
/** The bookmarks that have been dealt with during this visit. */
const cleared = new Set();
let diagramId = Number(new URLSearchParams(location.search).get("diagram"));

/** @param {Place} [place] */
async function load(place) {
  /** @type {DiagramSummary[]} */
  const diagrams = (await listAll("/api/diagrams/")).filter(({ tags }) => tags?.length);
  diagramId = (diagrams.find(({ id }) => id === diagramId) ?? diagrams[0])?.id ?? 0;
  chooser.replaceChildren(...diagrams.map(({ id, name }) => new Option(name, String(id), false, id === diagramId)));
  chooser.hidden = !diagramId;
  if (diagramId) {
    const [diagram] = await Promise.all([api("GET", `/api/diagrams/${diagramId}/`), queue.load(diagramId, place)]);
    board.render(diagram);
    history.replaceState(null, "", `?diagram=${diagramId}`);
    findAs("#inbox-clear a", HTMLAnchorElement).search = location.search;
  } else board.render(null);
  show();
}

function current() {
  return diagramId ? queue.current : undefined;
}

function show() {
  const entry = current();
  find("#inbox-no-diagram").hidden = diagramId !== 0;
  find("#inbox-clear").hidden = !diagramId || queue.total > 0;
  find("#inbox-entry").hidden = !entry;
  board.mark(entry?.suggestions ?? []);
  if (!entry) return;
  cleared.delete(entry.id);
  showProgress(queue, cleared.size);
  showEntry(entry, board.scene.diagram, drop);
}

/**
 * Sends the write that takes a bookmark out of the inbox, and goes on to the next.
 * @param {Entry} entry
 * @param {Parameters<Steps<Place>["write"]>[0]} request
 * @param {string} outcome
 */
async function settle(entry, request, outcome) {
  const letters = [...titleOf(entry)];
  const title = letters.slice(0, TOAST_TITLE).join("") + (letters.length > TOAST_TITLE ? "…" : "");
  const answer = await steps.write(request, `${outcome}: ${title}`, { id: entry.id, position: queue.position });
  cleared.add(entry.id);
  if (answer?.zones) board.render(answer);
  await (entry.id === queue.current?.id ? queue.remove() : queue.load(diagramId)).finally(show);
}

/** @param {(entry: Entry) => Promise<unknown>} task */
function withEntry(task) {
  const entry = current();
  if (entry) steps.run(() => task(entry));
}

/** @param {string[]} [tags] */
function drop(tags) {
  if (!tags) return;
  withEntry((entry) => {
    const body = { bookmarks: [entry.id], tags, add: true };
    return settle(entry, ["POST", `/api/diagrams/${diagramId}/drops/`, body], `Tagged ${tags.join(" + ")}`);
  });
}

/** @type {Entry} the bookmark that the dialog is for, even if the inbox changes behind it */
let typedFor;
const typing = formDialog("#inbox-tags", async () => {
  const tags = splitTags(typed.value);
  if (tags.length === 0) throw new Error("Type at least one tag.");
  const body = { bookmarks: [typedFor.id], add_tags: tags };
  await steps.hold(() => settle(typedFor, ["POST", "/api/bookmarks/bulk/", body], `Tagged ${tags.join(" + ")}`));
});
const typed = findAs("[name=tags]", HTMLInputElement, typing.form);
const completion = new Completion(typed, { isList: true });

/** @type {Record<string, () => void>} */
const actions = {
  skip: () => withEntry(() => queue.move(1).then(show)),
  back: () => withEntry(() => queue.move(-1).then(show)),
  open: () => current() && find("#inbox-entry h2 a").click(),
  archive: () => withEntry((entry) => settle(entry, ["POST", `/api/bookmarks/${entry.id}/archive/`], "Archived")),
  delete: () => withEntry((entry) => settle(entry, ["DELETE", `/api/bookmarks/${entry.id}/`], "Moved to the trash")),
  tag: () =>
    withEntry(async (entry) => {
      typedFor = entry;
      find(".subject", typing.form).textContent = titleOf(entry);
      typing.open();
      listAll("/api/tags/?sort=count").then((tags) => completion.offer(tags), report);
    }),
};

/** @type {Record<string, () => void>} */
const keys = { arrowright: actions.skip, arrowleft: actions.back, delete: actions.delete, u: () => steps.undo() };
for (const index of [0, 1, 2]) keys[index + 1] = () => drop(current()?.suggestions[index]);
for (const [name, run] of Object.entries(actions)) {
  const button = find(`[data-action=${name}]`);
  button.addEventListener("click", run);
  keys[button.ariaKeyShortcuts?.toLowerCase() ?? name] = run;
}

addEventListener("keydown", (event) => {
  if (closest(event.target, "dialog")) return;
  const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey && !isTyping(event);
  // On some layouts the digits need Shift, so their keys count as well.
  const plain = keys[event.key.toLowerCase()] ?? keys[event.code.replace("Digit", "")];
  const run = isUndoKey(event) ? keys.u : isPlain && plain;
  if (!run) return;
  event.preventDefault();
  // A key that is held down must not tag or delete bookmarks that nobody has seen.
  if (!event.repeat || run === actions.skip || run === actions.back) run();
});

chooser.addEventListener("change", () => {
  diagramId = Number(chooser.value);
  if (!chooser.matches(":focus-visible") || chooser.matches(":hover")) find("#canvas").focus();
  steps.hold(() => load()).catch(report);
});
steps.start();

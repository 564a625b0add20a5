/** "Move to…": a drop without a drag. The place is chosen from a list that can be filtered. */

import { watch } from "../state/state.js";
import { fold } from "../ui/completion.js";
import { clone, find, findAs } from "../ui/dom.js";
import { bookmarkCount, changeChips, formatCount, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { zoneKey } from "../view/zones.js";

/** @import {Picked} from "../state/state.js" */
/** @import {Diagram} from "../types.js" */
/**
 * @typedef {object} Choice
 * @property {string} name
 * @property {string} note
 * @property {string} [context] further words that the filter finds it by
 * @property {string[] | null} tags null if it is no zone
 * @property {Diagram | null} drawing whose colours its tags take
 * @property {() => {gained?: string[], lost?: string[]}} foresee
 * @property {() => void} light
 * @property {() => Promise<unknown>} go
 *
 * @typedef {object} Move
 * @property {string} what
 * @property {boolean} [add] whether "Only add tags" is ticked at first
 * @property {(add: boolean) => Choice[]} choices
 * @property {() => void} unlight
 * @property {() => void} [onClose]
 */

/** A whole map has thousands of zones, and the filter finds the others. */
const MOST_LISTED = 300;

const dialog = findAs("#mover", HTMLDialogElement);
const filter = findAs("#mover-filter", HTMLInputElement);
const onlyAdd = findAs('[name="add"]', HTMLInputElement, dialog);
const submit = findAs('[type="submit"]', HTMLButtonElement, dialog);
const list = find("#mover-places");

/** @type {Move | null} */
let moving = null;
/** @type {Choice[]} */
let choices = [];
let active = 0;

/** @param {Picked[]} bookmarks */
export function describePicks(bookmarks) {
  const title = bookmarks.length === 1 && titleOf(bookmarks[0]);
  return title ? `“${title}”` : bookmarkCount(bookmarks.length);
}

/**
 * @param {Choice[]} all
 * @returns {Choice[]} those that hold every typed word; a place named in full comes first
 */
function filtered(all) {
  const words = fold(filter.value).split(/[\s,]+/);
  const isExact = (/** @type {Choice} */ { tags }) => Number(zoneKey(tags?.map(fold)) === zoneKey(words));
  return all
    .filter(({ name, context = "" }) => words.every((word) => fold(`${name} ${context}`).includes(word)))
    .sort((a, b) => isExact(b) - isExact(a));
}

/**
 * @param {Choice} choice
 * @param {number} index
 */
function optionFor({ name, note, drawing, foresee }, index) {
  const option = clone("destination-template");
  const { gained = [], lost = [] } = foresee();
  const changes = [gained.length && `gains ${gained.join(", ")}`, lost.length && `loses ${lost.join(", ")}`];
  const effect = changes.filter(Boolean).join("; ");
  option.id = `mover-place-${index}`;
  find(".visually-hidden", option).textContent = effect || "no tags change";
  find(".text", option).textContent = name;
  find(".muted", option).textContent = note;
  find(".chips", option).append(...(effect ? changeChips({ gained, lost }, drawing) : ["No tags change"]));
  option.addEventListener("click", () => activate(index));
  option.addEventListener("dblclick", () => submit.click());
  return option;
}

/** @param {Choice} [kept] stays the active one */
function render(kept) {
  if (!moving) return;
  const found = filtered(moving.choices(onlyAdd.checked));
  const unlisted = found.length - MOST_LISTED;
  const more = unlisted > 0 ? `Type to find any of ${formatCount(unlisted)} more.` : "";
  choices = found.slice(0, MOST_LISTED);
  list.replaceChildren(...choices.map(optionFor));
  list.hidden = submit.disabled = choices.length === 0;
  filter.ariaExpanded = String(choices.length > 0);
  find(".none", dialog).textContent = choices.length === 0 ? "No zone has those tags. Try fewer letters." : more;
  submit.textContent = onlyAdd.checked ? "Add" : "Move";
  activate(
    Math.max(
      0,
      choices.findIndex(({ name, note }) => name === kept?.name && note === kept.note),
    ),
  );
}

/** For choices that have come since the dialog opened. */
export function refreshMover() {
  render(choices.at(active));
}

/** @param {number} index */
function activate(index) {
  active = index;
  for (const [at, option] of [...list.children].entries()) option.ariaSelected = String(at === index);
  const option = list.children.item(index);
  if (option) filter.setAttribute("aria-activedescendant", option.id);
  else filter.removeAttribute("aria-activedescendant");
  option?.scrollIntoView({ block: "nearest" });
  (choices.at(index)?.light ?? moving?.unlight)?.();
}

/** @param {Move} move */
export function openMover(move) {
  moving?.onClose?.();
  moving = move;
  find("h2", dialog).textContent = `Move ${move.what} to`;
  filter.value = "";
  onlyAdd.checked = move.add ?? false;
  dialog.showModal();
  // An on-screen keyboard would cover the list and the diagram.
  (matchMedia("(pointer: coarse)").matches ? dialog : filter).focus();
  render();
}

/** @param {() => void} focusStage */
export function enableMover(focusStage) {
  filter.addEventListener("input", () => render());
  onlyAdd.addEventListener("change", () => render());
  dialog.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || choices.length === 0 || event.isComposing) return;
    event.preventDefault();
    activate((active + step + choices.length) % choices.length);
  });
  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    const choice = choices.at(active);
    if (!choice) return;
    dialog.close();
    choice.go().catch(report);
  });
  dialog.addEventListener("close", () => {
    if (dialog.open) return; // The event comes late, and the dialog has been opened again.
    moving?.unlight();
    moving?.onClose?.();
    moving = null;
  });
  watch(["libraryVersion"], () => {
    // The tags on the list were foreseen for the library as it was.
    if (dialog.open) dialog.close();
    // What had the focus may go with the selection, and the keyboard would be left nowhere.
    requestAnimationFrame(() => document.activeElement?.checkVisibility() || focusStage());
  });
}

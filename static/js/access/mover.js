/** "Move to…": a drop without a drag. The place is chosen from a list that can be filtered. */

import { drop, foresee, hideTarget, lightTarget } from "../edit/target.js";
import { bookmarksIn, unpark } from "../state/bookmarks.js";
import { picks, tagListsOf } from "../state/selection.js";
import { state, watch } from "../state/state.js";
import { fold } from "../ui/completion.js";
import { clone, find, findAs } from "../ui/dom.js";
import { bookmarkCount, changeChips, titleOf } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { boxAround, extremesOf } from "../view/shape.js";
import { zoneKey } from "../view/zones.js";
import { places } from "./places.js";

/** @import {Scene} from "../view/scene.js" */
/**
 * @typedef {{what: string, tagLists: string[][], parked: number[], ids: () => Promise<number[]>}} Load
 * @typedef {{name: string, note: string, tags: string[] | null}} Choice null tags take parked dots off the canvas
 */

/** Between the curves and a parked dot, in spacings of dots. */
const PARKING_GAP = 3;

const dialog = findAs("#mover", HTMLDialogElement);
const filter = findAs("#mover-filter", HTMLInputElement);
const onlyAdd = findAs('[name="add"]', HTMLInputElement, dialog);
const submit = findAs('[type="submit"]', HTMLButtonElement, dialog);
const list = find("#mover-places");

/** @type {{scene: Scene, load: Load} | null} */
let moving = null;
/** @type {Choice[]} */
let choices = [];
let active = 0;

/** @returns {Load | null} the selected bookmarks, or else those of the selected zone */
function loadInHand() {
  const { zone, diagram, picked } = state;
  const bookmarks = picks();
  if (bookmarks.length > 0) {
    return {
      what: bookmarks.length === 1 ? `“${titleOf(bookmarks[0])}”` : bookmarkCount(bookmarks.length),
      tagLists: tagListsOf(bookmarks),
      parked: (diagram?.items ?? []).filter(({ id, tags }) => picked.has(id) && !tags?.length).map(({ id }) => id),
      ids: async () => bookmarks.map(({ id }) => id),
    };
  }
  const place = zone && places().find(({ tags }) => zoneKey(tags) === zoneKey(zone));
  if (!place?.count) return null;
  return {
    what: `the ${bookmarkCount(place.count)} of ${place.name}`,
    tagLists: [[...place.tags, ...(diagram?.scope ?? [])]],
    parked: [],
    ids: async () => (await bookmarksIn(place.tags)).map(({ id }) => id),
  };
}

/**
 * @param {Load} load
 * @returns {Choice[]} those that hold every typed word; a place named in full comes first
 */
function choicesFor(load) {
  /** @type {Choice[]} */
  const all = places().map(({ name, tags, isInTray }) => ({ name, tags, note: isInTray ? "Tray" : "" }));
  if (!onlyAdd.checked) all.push({ name: "Outside every curve", note: "Parked", tags: [] });
  if (load.parked.length > 0) all.push({ name: "Take off the canvas", note: "", tags: null });
  const words = fold(filter.value).split(/[\s,]+/);
  const isExact = (/** @type {Choice} */ { tags }) => Number(zoneKey(tags?.map(fold)) === zoneKey(words));
  return all
    .filter(({ name }) => words.every((word) => fold(name).includes(word)))
    .sort((a, b) => isExact(b) - isExact(a));
}

/**
 * @param {Load} load
 * @param {Choice} choice
 * @param {number} index
 */
function optionFor(load, { name, note, tags }, index) {
  const option = clone("destination-template");
  const { gained = [], lost = [] } = tags ? foresee({ tags }, load.tagLists, onlyAdd.checked) : {};
  const changes = [gained.length && `gains ${gained.join(", ")}`, lost.length && `loses ${lost.join(", ")}`];
  const effect = changes.filter(Boolean).join("; ");
  option.id = `mover-place-${index}`;
  find(".visually-hidden", option).textContent = effect || "no tags change";
  find(".text", option).textContent = name;
  find(".muted", option).textContent = note;
  find(".chips", option).append(...(effect ? changeChips({ gained, lost }, state.diagram) : ["No tags change"]));
  option.addEventListener("click", () => activate(index));
  option.addEventListener("dblclick", () => submit.click());
  return option;
}

function render() {
  if (!moving) return;
  const { load } = moving;
  choices = choicesFor(load);
  list.replaceChildren(...choices.map((choice, index) => optionFor(load, choice, index)));
  list.hidden = submit.disabled = choices.length === 0;
  filter.ariaExpanded = String(choices.length > 0);
  find(".none", dialog).textContent = choices.length === 0 ? "No zone has those tags. Try fewer letters." : "";
  submit.textContent = onlyAdd.checked ? "Add" : "Move";
  activate(0);
}

/** @param {number} index */
function activate(index) {
  active = index;
  for (const [at, option] of [...list.children].entries()) option.ariaSelected = String(at === index);
  const option = list.children.item(index);
  if (option) filter.setAttribute("aria-activedescendant", option.id);
  else filter.removeAttribute("aria-activedescendant");
  option?.scrollIntoView({ block: "nearest" });
  const tags = choices.at(index)?.tags;
  if (moving) lightTarget(moving.scene, tags ? { tags } : null);
}

/** @param {Scene} scene */
export function chooseDestination(scene) {
  const load = loadInHand();
  if (!load) return toast("Select some bookmarks first, or a zone that has some");
  moving = { scene, load };
  find("h2", dialog).textContent = `Move ${load.what} to`;
  filter.value = "";
  onlyAdd.checked = false;
  dialog.showModal();
  // An on-screen keyboard would cover the list and the diagram.
  (matchMedia("(pointer: coarse)").matches ? dialog : filter).focus();
  render();
}

async function move() {
  const choice = choices.at(active);
  if (!moving || !choice) return;
  const { scene, load } = moving;
  const { tags } = choice;
  dialog.close();
  if (!tags) return unpark(load.parked);
  const isParking = tags.length === 0;
  const target = isParking ? { tags, ...parkingSpot() } : { tags };
  const isSaved = await drop(target, { add: onlyAdd.checked, bookmarks: await load.ids() });
  if (isSaved && isParking) scene.fit(true);
}

/** A dot stays outside the curves only if it is given a point: this one is to the right of them all. */
function parkingSpot() {
  const { curves = [], spacing = 0 } = state.diagram ?? {};
  if (curves.length === 0) return { x: 0, y: 0 };
  const { right, top, bottom } = boxAround(curves.flatMap(extremesOf));
  return { x: right + PARKING_GAP * spacing, y: (top + bottom) / 2 };
}

/** @param {Scene} scene */
export function enableMover(scene) {
  filter.addEventListener("input", render);
  onlyAdd.addEventListener("change", render);
  dialog.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || choices.length === 0 || event.isComposing) return;
    event.preventDefault();
    activate((active + step + choices.length) % choices.length);
  });
  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    move().catch(report);
  });
  dialog.addEventListener("close", () => {
    if (dialog.open) return; // The event comes late, and the dialog has been opened again.
    moving = null;
    hideTarget(scene);
  });
  // The tags on the list were foreseen for the diagram as it was.
  watch(["diagram"], () => dialog.open && dialog.close());
  // What had the focus may go with the selection, and the keyboard would be left nowhere.
  watch(["diagram"], () =>
    requestAnimationFrame(() => {
      if (!document.activeElement?.checkVisibility()) scene.canvas.focus();
    }),
  );
}

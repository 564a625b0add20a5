/** The map as a tree, for screen readers and the keyboard. It is seen while it has the focus. */

import { say } from "../access/screen-reader.js";
import { canEdit } from "../membership.js";
import { selectSpot } from "../state/selection.js";
import { isMapShown, SURFACE, state, watch } from "../state/state.js";
import { clone, closest, find } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { toast } from "../ui/toast.js";
import { chooseOnMap } from "./destinations.js";
import { spotMenu } from "./menus.js";
import { map, spotKey } from "./surface.js";
import { dropOnMap } from "./targets.js";
import { linesOf } from "./tree-nodes.js";

/** @import {Line} from "./tree-nodes.js" */

/** The camera follows once the arrows rest, so that it does not visit every line on the way. */
const FOLLOW_MS = 300;

const panel = find("#map-outline");
const tree = find('[role="tree"]', panel);

/** @type {Set<string>} */
const expanded = new Set();
/** @type {Line[]} */
let lines = [];
/** @type {Map<string, HTMLElement>} by key; they are kept, so that the focus is too */
let items = new Map();
/** The key of the one line that Tab stops at. */
let current = "";
let renders = 0;
let followTimer = 0;

const currentLine = () => lines.find(({ key }) => key === current);

async function render() {
  const asked = ++renders;
  const next = await linesOf(expanded);
  if (asked !== renders) return;
  const hadFocus = tree.contains(document.activeElement);
  const index = lines.findIndex(({ key }) => key === current);
  const before = items;
  lines = next;
  items = new Map(lines.map((line) => [line.key, fill(before.get(line.key) ?? clone("map-line-template"), line)]));
  for (const [key, item] of before) if (!items.has(key)) item.remove();
  for (const [at, item] of [...items.values()].entries()) {
    if (tree.children[at] !== item) tree.insertBefore(item, tree.children[at] ?? null);
  }
  if (!items.has(current)) current = lines.at(Math.min(Math.max(index, 0), lines.length - 1))?.key ?? "";
  showState();
  if (hadFocus) focusTree();
}

/**
 * @param {HTMLElement} item
 * @param {Line} line
 */
function fill(item, { key, name, detail, inside, level, position, siblings }) {
  item.dataset.key = key;
  item.style.setProperty("--level", String(level));
  find(".text", item).textContent = name;
  find(".muted", item).textContent = detail;
  const ariaExpanded = inside ? String(expanded.has(key)) : null;
  return Object.assign(item, { ariaLevel: level, ariaPosInSet: position, ariaSetSize: siblings, ariaExpanded });
}

function showState() {
  const selected = state.spot && spotKey(state.spot);
  panel.hidden = !isMapShown() || lines.length === 0;
  find(".move", panel).hidden = state.picked.size === 0;
  for (const [key, item] of items) {
    item.tabIndex = key === current ? 0 : -1;
    item.ariaSelected = String(key === selected);
  }
}

export function focusTree() {
  items.get(current)?.focus();
}

/** @param {Line | undefined} line */
function goTo(line) {
  if (!line) return;
  current = line.key;
  showState();
  focusTree();
  clearTimeout(followTimer);
  const { island, open } = line.spot;
  followTimer = setTimeout(() => isMapShown() && map.flyTo({ island, open }), FOLLOW_MS);
}

/**
 * @param {Line} line
 * @param {boolean} isExpanded
 */
function expand(line, isExpanded) {
  if (isExpanded) expanded.add(line.key);
  else expanded.delete(line.key);
  goTo(line);
  render();
}

/** @param {Line} line */
function list(line) {
  goTo(line);
  selectSpot(line.spot);
  say(`Listed ${line.name}: ${line.detail}`);
}

/**
 * @param {Line} line
 * @param {boolean} add
 */
function moveInto({ spot: { island, open, zone } }, add) {
  if (!canEdit) return;
  if (state.picked.size === 0) toast("Select some bookmarks first");
  else if (zone) dropOnMap({ island, open, zone }, { bookmarks: [...state.picked.keys()], add });
  else chooseOnMap({ island, open }, add);
}

/** @param {Line} line */
function showMenu(line) {
  goTo(line);
  openMenu(items.get(line.key) ?? tree, spotMenu(line.spot, line.inside !== null));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const line = currentLine();
  if (!line || event.ctrlKey || event.metaKey || event.altKey) return;
  const at = lines.indexOf(line);
  const isOpen = line.inside !== null && expanded.has(line.key);
  const parent = lines.findLast(({ level }, index) => index < at && level < line.level);
  const child = lines[at + 1]?.level > line.level ? lines[at + 1] : undefined;
  /** @type {Record<string, () => unknown>} */
  const keys = {
    ArrowDown: () => goTo(lines[at + 1]),
    ArrowUp: () => goTo(lines[at - 1]),
    ArrowRight: () => (line.inside && !isOpen ? expand(line, true) : goTo(child)),
    ArrowLeft: () => (isOpen ? expand(line, false) : goTo(parent)),
    Home: () => goTo(lines[0]),
    End: () => goTo(lines.at(-1)),
    Enter: () => list(line),
    " ": () => list(line),
    m: () => moveInto(line, event.shiftKey),
    M: () => moveInto(line, event.shiftKey),
    Escape: () => map.element.focus(),
  };
  if (!keys[event.key]) return;
  event.preventDefault();
  event.stopPropagation();
  keys[event.key]();
}

/** @param {Event} event */
function lineAt({ target }) {
  const key = closest(target, '[role="treeitem"]')?.dataset.key;
  return lines.find((line) => line.key === key);
}

export function enableTree() {
  /** @type {(selector: string, run: (line: Line) => void) => void} */
  const onButton = (selector, run) =>
    find(selector, panel).addEventListener("click", () => {
      const line = currentLine();
      if (line) run(line);
    });
  onButton(".move", (line) => {
    focusTree(); // The button goes with the selection.
    moveInto(line, false);
  });
  onButton(".more", showMenu);
  tree.addEventListener("keydown", onKey);
  tree.addEventListener("click", (event) => {
    const line = lineAt(event);
    if (line?.inside && closest(event.target, ".twisty")) expand(line, !expanded.has(line.key));
    else if (line) list(line);
  });
  tree.addEventListener("contextmenu", (event) => {
    const line = lineAt(event);
    event.preventDefault();
    if (line) showMenu(line);
  });
  tree.addEventListener("focusin", (event) => {
    current = lineAt(event)?.key ?? current;
    map.mark({ focused: currentLine()?.spot ?? null });
  });
  tree.addEventListener("focusout", () => map.mark({ focused: null }));
  watch(["map"], render);
  watch([...SURFACE, "spot", "picked"], showState);
}

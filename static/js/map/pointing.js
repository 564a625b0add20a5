/** The pointer on the map: what is under it decides what is selected, dragged or offered in a menu. */

import { listTag, searchTag } from "../find/shift-click.js";
import { movable } from "../gestures/finger.js";
import { openBookmark } from "../state/bookmarks.js";
import { listPicks, pick, pickForDrag, selectSpot, togglePick } from "../state/selection.js";
import { asPicked, state } from "../state/state.js";
import { closest, find, float, showText } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { bookmarkCount, chip, hostOf, titleOf } from "../ui/text.js";
import { isGestureActive, pointerOf } from "../view/gesture.js";
import { panning } from "../view/navigation.js";
import { carryingOverMap } from "./carrying.js";
import { PILES } from "./commands.js";
import { dotMenu, labelMenu, mapItems, newDiagramItems, spotMenu } from "./menus.js";
import { islandOf, map, spotOf } from "./surface.js";

/** @import {Point} from "../types.js" */
/** @import {Press} from "../view/gesture.js" */
/** @import {Hit} from "./view/types.js" */

const tooltip = find("#tooltip");

/** @param {Hit | null} hit */
const dotIn = (hit) => (hit && !hit.isFar ? hit.item : null);

/** @param {Hit | null} hit */
const opens = (hit) => Boolean(hit?.zone && "opens" in hit.zone && hit.zone.opens);

/** @param {Hit | null} hit */
function menuFor(hit) {
  const item = dotIn(hit);
  if (!hit) return [newDiagramItems(), mapItems()];
  if (hit.curve) return labelMenu(hit.curve.label);
  if (!item) return spotMenu(spotOf(hit), opens(hit));
  pickForDrag(asPicked(item));
  return dotMenu(item);
}

/** The same click begins a flight. The piles take its entry in the history, so that Back shows the map as it was. */
function openPiles() {
  const before = location.href;
  setTimeout(() => (location.href === before ? location.assign(PILES) : location.replace(PILES)));
}

/**
 * @param {PointerEvent} event
 * @param {Hit | null} hit
 * @returns {Press}
 */
function pressOn(event, hit) {
  const hold = () => openMenu(pointerOf(event), menuFor(hit));
  const item = dotIn(hit);
  if (!hit) return { hold, click: () => selectSpot(null) };
  const { curve } = hit;
  if (curve) return { hold, click: () => (event.shiftKey ? searchTag(curve.label) : listTag(curve.label)) };
  if (!item) {
    const isPiles = islandOf(hit)?.kind === "untagged" && (hit.isFar || hit.isName) && !event.shiftKey;
    return { hold, click: isPiles ? openPiles : () => selectSpot(spotOf(hit)) };
  }

  const bookmark = asPicked(item);
  const drag = () => carryingOverMap(pickForDrag(bookmark), false);
  const click = () => {
    if (event.shiftKey || event.ctrlKey || event.metaKey) togglePick(bookmark);
    else pick([bookmark]);
    listPicks();
  };
  const isTouch = event.pointerType === "touch";
  const thing = { name: `“${titleOf(item)}”`, isSelected: state.picked.has(item.id) };
  return movable({ click, drag, hold }, thing, () => panning(map.camera, pointerOf(event)), isTouch);
}

/**
 * @param {Hit | null} hit
 * @param {Point} pointer
 */
function describe(hit, pointer) {
  const item = dotIn(hit);
  const island = hit?.isFar || hit?.isName ? islandOf(hit) : undefined;
  const zone = item || island || hit?.curve ? null : hit?.zone;
  tooltip.hidden = !item && !island && !zone;
  if (tooltip.hidden) return;
  const count = bookmarkCount((island ?? zone)?.count ?? 0) + (zone && opens(hit) ? " · Double-click to open" : "");
  tooltip.classList.toggle("patient", !item);
  showText(find(".text", tooltip), item ? titleOf(item) : (island?.name ?? ""));
  find(".chips", tooltip).replaceChildren(...((island ?? zone)?.tags ?? []).map((tag) => chip(tag, hit?.view ?? null)));
  find(".muted", tooltip).textContent = item ? hostOf(item.url) : count;
  float(tooltip, pointer);
}

export function enableMapPointing() {
  const { element } = map;
  const hideTooltip = () => {
    if (!tooltip.hidden) tooltip.hidden = true;
  };
  map.onPress(pressOn);
  element.addEventListener("dblclick", (event) => {
    const item = dotIn(map.hit(pointerOf(event)));
    if (item && !closest(event.target, ".bar")) openBookmark(item);
  });
  element.addEventListener("contextmenu", (event) => {
    if (closest(event.target, "a")) return;
    event.preventDefault();
    // A finger's long press opens the menu when it lets go.
    if (event.pointerType !== "touch") openMenu(pointerOf(event), menuFor(map.hit(pointerOf(event))));
  });
  element.addEventListener("pointermove", (event) => {
    if (event.pointerType === "touch" || isGestureActive() || closest(event.target, ".bar")) hideTooltip();
    else describe(map.hit(pointerOf(event)), pointerOf(event));
  });
  for (const type of ["pointerleave", "pointerdown"]) element.addEventListener(type, hideTooltip);
  map.camera.onChange(hideTooltip);
}

/** The diagram as a list of buttons, for screen readers and the keyboard. It is seen while it has the focus. */

import { selectZone } from "../state/selection.js";
import { state, watch } from "../state/state.js";
import { clone, closest, find } from "../ui/dom.js";
import { bookmarkCount } from "../ui/text.js";
import { zoneKey } from "../view/zones.js";
import { places } from "./places.js";
import { say } from "./screen-reader.js";

/** @import {Scene} from "../view/scene.js" */
/** @import {Place} from "./places.js" */

const panel = find("#zone-list");
const list = find("ul", panel);
const buttons = () => [...list.querySelectorAll("button")];

/**
 * @param {Scene} scene
 * @param {Place} place
 */
function itemFor(scene, { tags, name, count, isInTray }) {
  const item = clone("place-template");
  const button = find("button", item);
  const detail = bookmarkCount(count) + (isInTray ? ", in the tray" : "");
  button.dataset.place = zoneKey(tags);
  find(".text", item).textContent = name;
  find(".muted", item).textContent = detail;
  button.addEventListener("focus", () => {
    stopAt(button);
    scene.zones.mark("hovered", [tags]);
  });
  button.addEventListener("blur", () => scene.zones.mark("hovered", []));
  button.addEventListener("click", () => {
    selectZone(tags);
    say(`Selected ${name}: ${detail}`);
  });
  return item;
}

/**
 * However many zones there are, Tab stops at one.
 * @param {HTMLElement | undefined} stop
 */
function stopAt(stop) {
  for (const button of buttons()) button.tabIndex = button === stop ? 0 : -1;
}

export function focusZoneList() {
  buttons()
    .find(({ tabIndex }) => tabIndex === 0)
    ?.focus();
}

/** @param {KeyboardEvent} event */
function stepByKey(event) {
  const all = buttons();
  const at = all.findIndex((button) => button.matches(":focus"));
  const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: all.length - 1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  event.stopPropagation();
  all[next]?.focus();
}

/** @param {Scene} scene */
export function enableZoneList(scene) {
  list.addEventListener("keydown", stepByKey);
  watch(["diagram"], () => {
    const focused = closest(document.activeElement, "#zone-list button")?.dataset.place;
    list.replaceChildren(...places().map((place) => itemFor(scene, place)));
    panel.hidden = list.children.length === 0;
    const stop = buttons().find(({ dataset }) => dataset.place === focused) ?? buttons().at(0);
    stopAt(stop);
    if (focused) (stop ?? scene.canvas).focus();
  });
  watch(["diagram", "zone"], () => {
    const selected = state.zone && zoneKey(state.zone);
    for (const button of buttons()) button.ariaPressed = String(button.dataset.place === selected);
  });
}

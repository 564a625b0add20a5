/** Menus: under a button, or where the pointer is. */

import { isOffered } from "../membership.js";
import { clone, closest, find, float, floatBelow, showText } from "./dom.js";

/** @import {Point} from "../types.js" */
/**
 * @typedef {{label: string, run: () => void, note?: string, about?: string, isCurrent?: boolean,
 *   isDanger?: boolean, edits?: boolean}} MenuItem the note stands beside the label, and `about` below it
 */

const menu = find("#menu");

/** @type {Element | null} */
let opener = null;

/**
 * @param {Point | HTMLElement} anchor a button whose menu is open closes it
 * @param {MenuItem[][]} groups
 */
export function openMenu(anchor, groups) {
  if (!menu.hidden && anchor === opener) return closeMenu();
  const offered = groups.map((items) => items.filter(isOffered));
  if (offered.flat().length === 0) return closeMenu();
  menu.replaceChildren(
    ...offered.flatMap((items) =>
      items.map((item, index) => {
        const button = clone("menu-item-template");
        find(".text", button).textContent = item.label;
        showText(find(".muted", button), item.note ?? "");
        showText(find(".about", button), item.about ?? "");
        button.classList.toggle("first", index === 0);
        button.classList.toggle("danger", Boolean(item.isDanger));
        if (item.isCurrent) button.ariaCurrent = "true";
        button.addEventListener("click", () => {
          closeMenu();
          item.run();
        });
        return button;
      }),
    ),
  );
  menu.hidden = false;
  if (anchor instanceof HTMLElement) {
    opener = anchor;
    floatBelow(menu, anchor);
  } else {
    opener = document.activeElement;
    float(menu, anchor);
  }
  menu.focus();
}

function closeMenu() {
  if (menu.hidden) return;
  menu.hidden = true;
  if (opener instanceof HTMLElement) opener.focus();
}

menu.addEventListener("keydown", (event) => {
  event.stopPropagation();
  const items = [...menu.querySelectorAll("button")];
  const at = items.findIndex((item) => item.matches(":focus"));
  if (event.key === "Escape" || event.key === "Tab") closeMenu();
  else if (event.key === "ArrowDown") items[(at + 1) % items.length].focus();
  else if (event.key === "ArrowUp") items.at(Math.max(at, 0) - 1)?.focus();
  else return;
  event.preventDefault();
});

addEventListener(
  "pointerdown",
  (event) => {
    if (!closest(event.target, "#menu") && closest(event.target, "[aria-haspopup]") !== opener) closeMenu();
  },
  { capture: true },
);

/** The strip of tray entries below the canvas. What a press on one does is up to the page. */

import { clone, find } from "../ui/dom.js";
import { bookmarkCount, chip, formatCount } from "../ui/text.js";
import { zoneKey } from "./zones.js";

/** @import {Diagram, TrayEntry} from "../types.js" */

const tray = find("#tray");
const entries = find(".entries", tray);
const expander = find(".expand", tray);

/** @type {Record<string, number>} */
const ARROW_STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/**
 * Gives the class to these entries and takes it from the others.
 * @param {"lit" | "target"} name
 * @param {string[][]} zones
 */
export function markTray(name, zones) {
  const keys = new Set(zones.map(zoneKey));
  for (const entry of entries.children) entry.classList.toggle(name, keys.has(entry.getAttribute("data-zone") ?? ""));
  if (name === "lit") entries.querySelector(".lit")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/**
 * @param {Diagram | null} diagram
 * @param {(element: HTMLElement, entry: TrayEntry) => void} wire gives an entry's button its listeners
 */
export function renderTray(diagram, wire) {
  const sorted = [...(diagram?.tray ?? [])].sort((a, b) => b.count - a.count);
  find(".total", tray).textContent = bookmarkCount(sorted.reduce((sum, { count }) => sum + count, 0));
  entries.replaceChildren(
    ...sorted.map((entry) => {
      const element = clone("tray-template");
      element.dataset.zone = zoneKey(entry.tags);
      element.ariaLabel = `${entry.tags.join(", ")}, ${bookmarkCount(entry.count)}`;
      find(".chips", element).append(...entry.tags.flatMap((tag) => [chip(tag, diagram), " "]));
      find(".count", element).textContent = formatCount(entry.count);
      wire(element, entry);
      return element;
    }),
  );
  entries.firstElementChild?.setAttribute("tabindex", "0");
  showExpander();
}

export function enableTrayStrip() {
  new ResizeObserver(showExpander).observe(entries);
  expander.addEventListener("click", () => {
    expander.ariaExpanded = String(tray.classList.toggle("expanded"));
    showExpander();
  });
  entries.addEventListener("keydown", stepByArrow);
}

/** The tray is one line, with the fullest entries first, until it is opened. */
function showExpander() {
  const isExpanded = tray.classList.contains("expanded");
  expander.hidden = !isExpanded && entries.scrollWidth <= entries.clientWidth;
  expander.textContent = isExpanded ? "Fewer" : `All ${formatCount(entries.children.length)}`;
}

/**
 * However many entries there are, Tab stops at one, and the arrows go to the others.
 * @param {KeyboardEvent} event
 */
function stepByArrow(event) {
  if (!(event.key in ARROW_STEPS)) return;
  event.preventDefault();
  event.stopPropagation();
  const buttons = [...entries.querySelectorAll("button")];
  const next = buttons[buttons.findIndex((button) => button.matches(":focus")) + ARROW_STEPS[event.key]];
  if (!next) return;
  for (const button of buttons) button.tabIndex = button === next ? 0 : -1;
  next.focus();
}

/** How the list and the diagram share the window: the switch of views, the divider, and on a phone the sheet. */

import { closest, find } from "../ui/dom.js";
import { withStorage } from "../ui/storage.js";
import { track } from "../view/gesture.js";

/** @typedef {"diagram" | "split" | "list"} View */

/** @type {View[]} by the room that the list has */
const VIEWS = ["diagram", "split", "list"];
const WIDTH_KEY = "eulermark-list-width";
/** In pixels. */
const DEFAULT_WIDTH = 400;
const MIN_WIDTH = 320;
const MIN_CANVAS = 360;
const KEY_STEP = 24;
/** The divider pulled this far past a limit closes that side, and the sheet pulled this far goes on to its next stop. */
const PULL = 100;
const SHEET_PULL = 40;

const app = find(".app");
const panel = find("#library");
const divider = find("#divider");
const handle = find("#sheet-handle");
/** Someone who keeps their own library as a list should still see the diagram of a share. */
const viewKey = app.matches(".visitor") ? "eulermark-share-view" : "eulermark-view";
const phone = matchMedia("(width < 760px)");

/** @type {View} */
let view = "split";
/** As chosen. A small window shows less of it. */
let width = DEFAULT_WIDTH;

const maxWidth = () => Math.max(MIN_WIDTH, innerWidth - MIN_CANVAS);
const clamp = (/** @type {number} */ pixels) => Math.round(Math.max(MIN_WIDTH, Math.min(pixels, maxWidth())));

function show() {
  app.dataset.view = view;
  app.style.setProperty("--side", `${clamp(width)}px`);
  for (const button of panel.querySelectorAll(".views button")) {
    button.ariaPressed = String(button.getAttribute("value") === view);
  }
  Object.assign(divider, { ariaValueMin: MIN_WIDTH, ariaValueMax: maxWidth(), ariaValueNow: clamp(width) });
  handle.ariaExpanded = String(view === "list");
}

/** @param {View} next */
function setView(next) {
  if (next === view) return;
  view = next;
  show();
}

/**
 * Only what the user chose is remembered, and not what the page opened for a task.
 * @param {View} next
 */
function choose(next) {
  setView(next);
  withStorage((storage) => storage.setItem(viewKey, next));
}

/** @param {number} pixels */
function chooseWidth(pixels) {
  width = clamp(pixels);
  show();
  withStorage((storage) => storage.setItem(WIDTH_KEY, String(width)));
}

export function nextView() {
  choose(VIEWS[(VIEWS.indexOf(view) + 1) % VIEWS.length]);
}

export function revealList() {
  if (view === "diagram") setView("split");
}

/** For what needs more than half of a phone's screen. */
export function raiseSheet() {
  if (phone.matches) setView("list");
}

export function revealCanvas() {
  if (view === "list") setView("split");
}

export function isCanvasShown() {
  return view !== "list";
}

function enableDivider() {
  divider.addEventListener("pointerdown", (down) => {
    if (down.button !== 0) return;
    const [before, grip] = [width, down.clientX - clamp(width)];
    const resize = (/** @type {number} */ pixels) => {
      width = pixels;
      show();
    };
    track(down, {
      drag: () => ({
        cursor: "divide",
        move: ({ x }) => resize(x - grip),
        cancel: () => resize(before),
        end({ x }) {
          if (x > MIN_WIDTH - PULL && x < maxWidth() + 2 * PULL) return chooseWidth(width);
          resize(before);
          choose(x < MIN_WIDTH ? "diagram" : "list");
        },
      }),
    });
  });
  divider.addEventListener("dblclick", () => chooseWidth(DEFAULT_WIDTH));
  divider.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP, Home: -Infinity, End: Infinity }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    chooseWidth(clamp(width) + step * (event.shiftKey ? 4 : 1));
  });
}

function enableSheet() {
  handle.addEventListener("click", () => choose(view === "split" ? "list" : "split"));
  // The keyboard would cover the results.
  find("#search").addEventListener("click", raiseSheet);
  find(".list-top", panel).addEventListener("pointerdown", (down) => {
    if (!phone.matches || down.button !== 0 || closest(down.target, "input")) return;
    const start = panel.offsetHeight;
    const release = () => {
      panel.classList.remove("pulled");
      panel.style.removeProperty("height");
    };
    track(down, {
      drag: () => ({
        move({ y }) {
          panel.classList.add("pulled");
          panel.style.height = `${start + down.clientY - y}px`;
        },
        cancel: release,
        end({ y }) {
          release();
          const rise = down.clientY - y;
          const stops = Math.abs(rise) > 0.6 * innerHeight ? 2 : Number(Math.abs(rise) > SHEET_PULL);
          choose(VIEWS[Math.max(0, Math.min(VIEWS.indexOf(view) + Math.sign(rise) * stops, VIEWS.length - 1))]);
          // A mouse that lets go of the handle would click it too.
          const signal = AbortSignal.timeout(0);
          addEventListener("click", (event) => event.stopPropagation(), { capture: true, signal });
        },
      }),
    });
  });
}

export function enableFrame() {
  const [savedView, savedWidth] = [viewKey, WIDTH_KEY].map((key) => withStorage((storage) => storage.getItem(key)));
  view = VIEWS.find((name) => name === savedView) ?? view;
  width = Number(savedWidth) || width;
  show();
  addEventListener("resize", show);
  find(".views", panel).addEventListener("click", ({ target }) => {
    const chosen = VIEWS.find((name) => name === closest(target, "button")?.getAttribute("value"));
    if (chosen) choose(chosen);
  });
  enableDivider();
  enableSheet();
}

/** A visitor's pointer and keys: they look and pick, and change nothing. */

import { revealList } from "../list/frame.js";
import { closest, find, findAs, isTyping } from "../ui/dom.js";
import { ZOOM_STEP } from "../view/camera.js";
import { pointerOf, track } from "../view/gesture.js";
import { enableHover } from "../view/hover.js";
import { enableNavigation, panning } from "../view/navigation.js";

/** @import {Hit} from "../view/scene.js" */
/** @import {Browser, Choice} from "./browser.js" */

/**
 * @param {Hit} hit
 * @returns {Choice | null}
 */
function choiceOf({ item, curve, zone }) {
  if (item) return { kind: "Bookmark", tags: [], id: item.id };
  if (curve) return { kind: "Tag", tags: [curve.label] };
  return zone ? { kind: "Zone", tags: zone.tags } : null;
}

/** @param {Browser} browser */
export function enablePointer(browser) {
  const { scene } = browser;
  const { canvas, camera } = scene;
  enableNavigation(camera);
  enableHover(scene);
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    event.preventDefault();
    canvas.focus();
    const choice = choiceOf(scene.hit(event));
    track(event, { drag: () => panning(camera, pointerOf(event)), click: () => browser.choose(choice) });
  });
  canvas.addEventListener("dblclick", (event) => {
    const { item } = scene.hit(event);
    if (item) open(item.url, "_blank", "noreferrer,noopener");
  });
  // The keyboard's clicks on a label have no detail.
  canvas.addEventListener("click", (event) => {
    if (event.detail === 0 && closest(event.target, ".label")) browser.choose(choiceOf(scene.hit(event)));
  });
}

/** @param {Browser} browser */
export function enableControls(browser) {
  const { scene } = browser;
  const { camera } = scene;
  const actions = {
    zoomIn: () => camera.zoomBy(ZOOM_STEP),
    zoomOut: () => camera.zoomBy(1 / ZOOM_STEP),
    fit: () => scene.fit(true),
  };
  for (const [name, run] of Object.entries(actions)) find(`[data-action="${name}"]`).addEventListener("click", run);

  /** @type {Record<string, () => void>} */
  const keys = {
    "+": actions.zoomIn,
    "=": actions.zoomIn,
    "-": actions.zoomOut,
    "/": () => {
      revealList();
      findAs("#search", HTMLInputElement).select();
    },
    Escape: () => browser.choose(null),
  };
  addEventListener("keydown", (event) => {
    const run = event.shiftKey && event.code === "Digit1" ? actions.fit : keys[event.key];
    if (!run || event.ctrlKey || event.metaKey || event.altKey || isTyping(event) || !scene.canvas.isConnected) return;
    event.preventDefault();
    run();
  });
}

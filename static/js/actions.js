/** Each action with its keys. A button runs one by naming it in data-action, and the help dialog lists them all. */

import { chooseDestination } from "./access/destinations.js";
import { focusZoneList } from "./access/zone-list.js";
import { copyItemsInView } from "./copy/items.js";
import { relabelCurve, removeCurve } from "./edit/curves.js";
import { addTag, chooseLayout, explore } from "./edit/layout.js";
import { chooseTidy, tidyUp } from "./edit/tidy.js";
import { linkCheckItem } from "./links/open.js";
import { nextView, revealCanvas, revealList } from "./list/frame.js";
import { MAP_ACTIONS } from "./map/keys.js";
import { isOffered } from "./membership.js";
import { addBookmark } from "./panels/bookmark-dialog.js";
import { openExport } from "./panels/export-dialog.js";
import { cancelWork } from "./panels/progress.js";
import { openShare } from "./panels/share-dialog.js";
import { focusStage } from "./panels/stage.js";
import { zoneInHand } from "./panels/zone-bar.js";
import { deleteBookmarks } from "./state/bookmarks.js";
import { redo, undo } from "./state/history.js";
import { pick, selectZone } from "./state/selection.js";
import { isMapShown, selectedCurve, state, update, watch } from "./state/state.js";
import { reviewNextCurve } from "./suggest/badges.js";
import { decideInHand } from "./suggest/ghost-bar.js";
import { findSimilar } from "./suggest/review.js";
import { clone, closest, find, findAs, isTyping } from "./ui/dom.js";
import { openMenu } from "./ui/menu.js";
import { report } from "./ui/toast.js";
import { ZOOM_STEP } from "./view/camera.js";

/** @import {Curve} from "./types.js" */
/** @import {Scene} from "./view/scene.js" */
/** @typedef {{label: string, keys: string[], edits?: boolean, run: () => void}} Action the first of its keys is the one shown */

const MODIFIER_NAME = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

/**
 * @param {Scene} scene
 * @returns {Record<string, Action>}
 */
function actionsFor(scene) {
  const onCurve = (/** @type {(curve: Curve) => void} */ run) => () => {
    const curve = selectedCurve();
    if (curve) run(curve);
  };
  return {
    select: { label: "Select", keys: ["V"], edits: true, run: () => update({ tool: "select" }) },
    draw: { label: "Draw a curve", keys: ["O"], edits: true, run: () => takePen(scene) },
    addTag: { label: "Add a tag to the diagram", keys: ["T"], edits: true, run: () => addTag(scene) },
    layout: { label: "Auto-layout", keys: ["L"], edits: true, run: chooseLayout },
    tidy: { label: "Tidy up", keys: ["U"], edits: true, run: () => tidyUp() },
    tidyWays: { label: "Other ways to tidy up", keys: ["W"], edits: true, run: chooseTidy },
    explore: { label: "Explore the zone", keys: ["E"], run: exploreSelection },
    move: { label: "Move to a zone", keys: ["M"], edits: true, run: () => chooseDestination(scene) },
    similar: { label: "Find more like these", keys: ["F"], run: findSimilar },
    ghosts: { label: "Review a curve’s suggestions", keys: ["G"], edits: true, run: reviewNextCurve },
    accept: { label: "Accept a suggestion", keys: ["A"], edits: true, run: () => decideInHand("accept") },
    reject: { label: "Reject a suggestion", keys: ["D"], edits: true, run: () => decideInHand("reject") },
    zones: { label: "List the zones or islands", keys: ["Z"], run: listZones },
    relabel: {
      label: "Relabel the curve",
      keys: ["Enter"],
      edits: true,
      run: onCurve((curve) => relabelCurve(scene, curve)),
    },
    remove: { label: "Remove the selection", keys: ["Delete", "Backspace"], edits: true, run: removeSelection },
    selectAll: { label: "Select the whole list", keys: ["Mod+A"], run: selectWholeList },
    back: { label: "Cancel or deselect", keys: ["Escape"], run: stepBack },
    add: { label: "Add a bookmark", keys: ["N"], edits: true, run: () => addBookmark() },
    search: { label: "Search", keys: ["/"], run: startSearch },
    view: { label: "Diagram, split view or list", keys: ["B"], run: nextView },
    share: { label: "Share", keys: ["S"], run: openShare },
    undo: { label: "Undo", keys: ["Mod+Z"], edits: true, run: () => undo() },
    redo: { label: "Redo", keys: ["Mod+Shift+Z", "Mod+Y"], edits: true, run: redo },
    fit: { label: "Fit all", keys: ["Shift+1"], run: () => scene.fit(true) },
    zoomIn: { label: "Zoom in", keys: ["+", "="], run: () => scene.camera.zoomBy(ZOOM_STEP) },
    zoomOut: { label: "Zoom out", keys: ["-"], run: () => scene.camera.zoomBy(1 / ZOOM_STEP) },
    help: { label: "Keys and gestures", keys: ["?"], run: () => findAs("#help", HTMLDialogElement).showModal() },
  };
}

/** @param {Scene} scene */
function takePen(scene) {
  update({ tool: "draw", curveId: null });
  scene.canvas.focus(); // Enter places a curve there, and would press a button.
}

function startSearch() {
  revealList();
  findAs("#search", HTMLInputElement).select();
}

function listZones() {
  revealCanvas();
  focusZoneList();
}

function removeSelection() {
  const curve = selectedCurve();
  if (curve) removeCurve(curve);
  else if (state.picked.size > 0) deleteBookmarks([...state.picked.keys()]).catch(report);
}

function selectWholeList() {
  const box = findAs("#select-all", HTMLInputElement);
  if (!box.checked) box.click();
}

function exploreSelection() {
  const zone = zoneInHand();
  if (zone) explore(zone);
}

/** Lets go of one thing at a time. */
function stepBack() {
  if (state.isWorking) cancelWork();
  else if (state.tool === "draw") update({ tool: "select" });
  else if (state.picked.size > 0 || state.curveId !== null) pick([]);
  else selectZone(null);
}

/**
 * A key press as the actions write it. Shift is part of a symbol, and what Shift+1 types depends on the layout.
 * @param {KeyboardEvent} event
 */
function chordOf({ key, code, shiftKey, ctrlKey, metaKey }) {
  const name = key.length === 1 ? key.toUpperCase() : key;
  if (ctrlKey || metaKey) return `Mod+${shiftKey ? "Shift+" : ""}${name}`;
  return shiftKey && code === "Digit1" ? "Shift+1" : name;
}

/** @param {Action} action */
function shortcutOf({ keys }) {
  return keys[0].replace("Mod", MODIFIER_NAME).replace("Escape", "Esc");
}

/** @param {Scene} scene */
export function enableActions(scene) {
  const actions = actionsFor(scene);
  for (const [name, onMap] of Object.entries(MAP_ACTIONS)) {
    const { run } = actions[name];
    actions[name].run = () => (isMapShown() ? onMap() : run());
  }
  const offered = Object.entries(actions).filter(([, action]) => isOffered(action));
  const buttonFor = (/** @type {string} */ name) => findAs(`[data-action="${name}"]`, HTMLButtonElement);

  addEventListener("keydown", (event) => {
    if (event.altKey || isTyping(event) || document.querySelector("dialog[open]")) return;
    // Enter presses a button, except the label of the curve that is selected already.
    if (event.key === "Enter" && closest(event.target, 'a, button:not(.label[aria-pressed="true"])')) return;
    const action = offered.map(([, each]) => each).find(({ keys }) => keys.includes(chordOf(event)));
    // A Backspace that is held to clear a field must not go on to delete things.
    if (event.repeat && action === actions.remove) return;
    if (!action || (state.isWorking && action !== actions.back)) return;
    event.preventDefault();
    action.run();
  });

  for (const [name, action] of offered) {
    const line = clone("key-template");
    find("dt", line).textContent = action.label;
    find("kbd", line).textContent = shortcutOf(action);
    find("#keys").append(line);
    for (const button of document.querySelectorAll(`[data-action="${name}"]`)) {
      button.setAttribute("title", `${action.label} (${shortcutOf(action)})`);
      button.addEventListener("click", (event) => {
        // After a pointer's click, Space should pan and not press the button again.
        if (event instanceof UIEvent && event.detail > 0) focusStage();
        action.run();
      });
    }
  }

  watch(["tool"], () => {
    for (const tool of ["select", "draw"]) buttonFor(tool).ariaPressed = String(state.tool === tool);
    scene.canvas.classList.toggle("drawing", state.tool === "draw");
  });
  watch(["diagram"], () => {
    for (const name of ["layout", "tidy", "tidyWays", "share"])
      buttonFor(name).disabled = !state.diagram?.curves.length;
  });
  watch(["history"], () => {
    for (const name of /** @type {const} */ (["undo", "redo"])) {
      const step = state.history[name];
      const label = step ? `${actions[name].label}: ${step.summary}` : `Nothing to ${name}`;
      Object.assign(buttonFor(name), {
        disabled: !step,
        ariaLabel: label,
        title: `${label} (${shortcutOf(actions[name])})`,
      });
    }
  });
  enableCanvasMenu(actions.help);
}

/** @param {Action} help */
function enableCanvasMenu(help) {
  const button = find("#canvas-menu");
  button.addEventListener("click", () =>
    openMenu(button, [
      [{ label: "Export…", run: () => openExport() }, linkCheckItem()],
      copyItemsInView(),
      [{ ...help, note: shortcutOf(help) }],
    ]),
  );
}

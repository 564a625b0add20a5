/** A press on the canvas: what is under it decides which gesture it can become. */

import { relabelCurve } from "../edit/curves.js";
import { sideOf } from "../edit/handles.js";
import { explore } from "../edit/layout.js";
import { listTag, searchTag, searchZone } from "../find/shift-click.js";
import { canEdit } from "../membership.js";
import { openContextMenu } from "../panels/context-menu.js";
import { openBookmark } from "../state/bookmarks.js";
import { pick, pickForDrag, selectCurve, selectZone, togglePick } from "../state/selection.js";
import { asPicked, selectedCurve, state } from "../state/state.js";
import { closest } from "../ui/dom.js";
import { titleOf } from "../ui/text.js";
import { toast } from "../ui/toast.js";
import { pointerOf, track } from "../view/gesture.js";
import { panning } from "../view/navigation.js";
import { carryingBookmarks } from "./dragging.js";
import { drawing } from "./drawing.js";
import { keepingSelection, movable } from "./finger.js";
import { lassoing } from "./lassoing.js";
import { resizing, rotating, translating } from "./transforming.js";

/** @import {Curve} from "../types.js" */
/** @import {Press} from "../view/gesture.js" */
/** @import {Scene} from "../view/scene.js" */

/**
 * @param {Scene} scene
 * @param {PointerEvent} event
 * @returns {Press}
 */
function pressAt(scene, event) {
  const start = pointerOf(event);
  const isTouch = event.pointerType === "touch";
  const pan = () => panning(scene.camera, start);
  if (closest(event.target, ".badge")) return { drag: pan };
  if (state.tool === "draw") {
    return { drag: () => drawing(scene, start), click: () => toast("Press and drag to draw a curve") };
  }

  const handle = closest(event.target, ".handle");
  const selected = selectedCurve();
  if (handle && selected) {
    if (handle.matches(".rotate")) return { drag: () => rotating(scene, selected, start) };
    return { drag: () => resizing(scene, selected, start, sideOf(handle)) };
  }

  const hit = scene.hit(event);
  const { item, curve, zone } = hit;
  const hold = () => openContextMenu(scene, hit, start);
  if (item) {
    const bookmark = asPicked(item);
    const isExtending = event.shiftKey || event.ctrlKey || event.metaKey;
    const press = {
      hold,
      click: () => (isExtending ? togglePick(bookmark) : pick([bookmark])),
      drag: () => carryingBookmarks(scene, pickForDrag(bookmark), false),
    };
    return movable(press, { name: `“${titleOf(item)}”`, isSelected: state.picked.has(item.id) }, pan, isTouch);
  }
  if (curve) {
    const press = {
      hold,
      click: () => (event.shiftKey ? searchTag(curve.label) : selectCurve(curve.id)),
      drag() {
        selectCurve(curve.id);
        return translating(scene, curve, start);
      },
    };
    const thing = { name: `the curve “${curve.label}”`, isSelected: curve.id === selected?.id };
    return movable(press, thing, pan, isTouch);
  }
  // A press that just misses a ghost must not end the review.
  const select = () => (scene.ghosts.items.length > 0 ? pick([]) : selectZone(zone?.tags ?? null));
  const lasso = () => lassoing(scene, start);
  return {
    hold,
    click: () => (event.shiftKey ? zone && searchZone(zone.tags) : select()),
    drag: isTouch ? pan : lasso,
    heldDrag: () => keepingSelection(lasso),
    advice: "Drag round bookmarks to select them",
  };
}

/** @param {Scene} scene */
export function enablePointing(scene) {
  const { canvas } = scene;
  /** @type {(Curve | undefined)[]} under the last two presses */
  let pressed = [];
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    event.preventDefault();
    canvas.focus();
    pressed = [pressed.at(-1), scene.hit(event).curve];
    track(event, pressAt(scene, event));
  });
  canvas.addEventListener("dblclick", (event) => {
    if (event.shiftKey) return;
    const { item, zone } = scene.hit(event);
    // The first click brings up the curve's handles, for which its label may have stepped aside.
    const curve = state.diagram?.curves.find(({ id }) => id === pressed[0]?.id);
    if (curve && !canEdit) listTag(curve.label);
    else if (curve) relabelCurve(scene, curve);
    else if (item) openBookmark(item);
    else if (zone && state.tool === "select") explore(zone.tags);
  });
  canvas.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    // A finger's long press opens the menu when it lets go.
    if (event.pointerType !== "touch") openContextMenu(scene, scene.hit(event), pointerOf(event));
  });
  // Labels are buttons, so the keyboard and screen readers can reach the curves. Their clicks have no detail.
  canvas.addEventListener("click", (event) => {
    const curve = event.detail === 0 && closest(event.target, ".label") && scene.hit(event).curve;
    if (curve && event.shiftKey) searchTag(curve.label);
    else if (curve) selectCurve(curve.id);
  });
}

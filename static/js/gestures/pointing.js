/** A press on the canvas: what is under it decides which gesture it can become. */

import { relabelCurve } from "../edit/curves.js";
import { sideOf } from "../edit/handles.js";
import { explore } from "../edit/layout.js";
import { searchTag, searchZone } from "../find/shift-click.js";
import { openContextMenu } from "../panels/context-menu.js";
import { openBookmark } from "../state/bookmarks.js";
import { pick, pickForDrag, selectCurve, selectZone, togglePick } from "../state/selection.js";
import { asPicked, selectedCurve, state } from "../state/state.js";
import { closest } from "../ui/dom.js";
import { toast } from "../ui/toast.js";
import { pointerOf, track } from "../view/gesture.js";
import { panning } from "../view/navigation.js";
import { carryingBookmarks } from "./dragging.js";
import { drawing } from "./drawing.js";
import { lassoing } from "./lassoing.js";
import { resizing, rotating, translating } from "./transforming.js";

/** @import {Press} from "../view/gesture.js" */
/** @import {Scene} from "../view/scene.js" */

/**
 * @param {Scene} scene
 * @param {PointerEvent} event
 * @returns {Press}
 */
function pressAt(scene, event) {
  const start = pointerOf(event);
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
    return {
      hold,
      click: () => (isExtending ? togglePick(bookmark) : pick([bookmark])),
      drag: () => carryingBookmarks(scene, pickForDrag(bookmark), false),
    };
  }
  if (curve && event.shiftKey) {
    const drag = () => {
      selectCurve(curve.id);
      return translating(scene, curve, start);
    };
    return { drag, click: () => searchTag(curve.label) };
  }
  if (curve) {
    selectCurve(curve.id);
    return { hold, drag: () => translating(scene, curve, start) };
  }
  // A press that just misses a ghost must not end the review.
  const select = () => (scene.ghosts.items.length > 0 ? pick([]) : selectZone(zone?.tags ?? null));
  return {
    hold,
    click: () => (event.shiftKey ? zone && searchZone(zone.tags) : select()),
    drag: () => (event.pointerType === "touch" ? panning(scene.camera, start) : lassoing(scene, start)),
  };
}

/** @param {Scene} scene */
export function enablePointing(scene) {
  const { canvas } = scene;
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    event.preventDefault();
    canvas.focus();
    track(event, pressAt(scene, event));
  });
  canvas.addEventListener("dblclick", (event) => {
    if (event.shiftKey) return;
    const { item, curve, zone } = scene.hit(event);
    if (item) openBookmark(item);
    else if (curve) relabelCurve(scene, curve);
    else if (zone && state.tool === "select") explore(zone.tags);
  });
  canvas.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    // A finger's long press has opened the menu already.
    if (event.pointerType !== "touch") openContextMenu(scene, scene.hit(event), pointerOf(event));
  });
  // Labels are buttons, so the keyboard and screen readers can reach the curves. Their clicks have no detail.
  canvas.addEventListener("click", (event) => {
    const curve = event.detail === 0 && closest(event.target, ".label") && scene.hit(event).curve;
    if (curve && event.shiftKey) searchTag(curve.label);
    else if (curve) selectCurve(curve.id);
  });
}

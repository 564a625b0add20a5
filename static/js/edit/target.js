/** Where a drag of bookmarks or links would land: lighting that place, and naming the tags gained and lost. */

import { announce } from "../state/history.js";
import { drawnTags, state } from "../state/state.js";
import { writeDiagram } from "../state/sync.js";
import { closest } from "../ui/dom.js";
import { report, toast } from "../ui/toast.js";
import { markTray } from "../view/tray.js";
import { hideHint, showHint } from "./hint.js";

/** @import {Point} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */
/** @typedef {{tags: string[], x?: number, y?: number}} Target no tags is outside every curve; the tray has no point */

/**
 * @param {Scene} scene
 * @param {Point} pointer in the window
 * @returns {Target | null}
 */
export function targetAt(scene, pointer) {
  const element = document.elementFromPoint(pointer.x, pointer.y);
  const entry = closest(element, ".tray-entry");
  if (entry) return { tags: JSON.parse(entry.dataset.zone ?? "[]") };
  if (!closest(element, "#stage")) return null;
  const point = scene.camera.toWorld(pointer);
  const badge = closest(element, ".zone-count");
  return { tags: badge ? JSON.parse(badge.dataset.zone ?? "[]") : (scene.zones.at(point)?.tags ?? []), ...point };
}

/**
 * The tags that some of the bookmarks would gain and lose.
 * @param {Target} target
 * @param {string[][]} tagLists each bookmark's tags
 * @param {boolean} add
 */
export function foresee(target, tagLists, add) {
  const wanted = [...target.tags, ...(state.diagram?.scope ?? [])];
  const unwanted = add ? [] : drawnTags().filter((tag) => !wanted.includes(tag));
  return {
    gained: wanted.filter((tag) => tagLists.some((tags) => !tags.includes(tag))),
    lost: unwanted.filter((tag) => tagLists.some((tags) => tags.includes(tag))),
  };
}

/**
 * @param {Scene} scene
 * @param {Point} pointer
 * @param {Target | null} target
 * @param {{what: string, note: string, gained?: string[], lost?: string[]}} words
 */
export function showTarget(scene, pointer, target, words) {
  lightTarget(scene, target);
  showHint(pointer, words, state.diagram);
}

/** @param {Scene} scene */
export function hideTarget(scene) {
  lightTarget(scene, null);
  hideHint();
}

/**
 * @param {Scene} scene
 * @param {Target | null} target
 */
export function lightTarget(scene, target) {
  scene.zones.mark("target", target ? [target.tags] : []);
  markTray("target", target ? [target.tags] : []);
  scene.canvas.classList.toggle("outer-target", target?.tags.length === 0);
}

/**
 * @param {Target} target
 * @param {{bookmarks?: number[], links?: {url: string, title: string}[], add?: boolean}} load
 * @returns {Promise<boolean>} whether it was saved
 */
export async function drop(target, load) {
  try {
    const { change } = await writeDiagram("POST", "drops/", { ...load, ...target });
    if (change?.step) announce(change);
    else toast("Nothing changed");
    return true;
  } catch (error) {
    report(error);
    return false;
  }
}

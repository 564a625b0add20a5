/** The inbox's diagram: it marks the suggested zones, and tells which zone is clicked or dragged over. */

import { closest, find, moveTo } from "../ui/dom.js";
import { ZOOM_STEP } from "../view/camera.js";
import { pointerOf, track } from "../view/gesture.js";
import { enableHover } from "../view/hover.js";
import { enableNavigation, panning } from "../view/navigation.js";
import { Scene } from "../view/scene.js";
import { pointOf } from "../view/shape.js";
import { zoneKey } from "../view/zones.js";

/** @import {Diagram, Point} from "../types.js" */

export class Board {
  scene = new Scene(find("#canvas"));
  /** @type {{element: HTMLElement, at: Point}[]} */
  #marks = [];

  /** @param {(tags: string[]) => void} onPick */
  constructor(onPick) {
    const { scene } = this;
    const { canvas, camera } = scene;
    enableNavigation(camera);
    enableHover(scene);
    /** @type {string[] | null | undefined} the zone that was pressed and let go without a drag */
    let pressed;
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      event.preventDefault();
      const tags = this.zoneAt(pointerOf(event));
      pressed = null;
      track(event, { drag: () => panning(camera, pointerOf(event)), click: () => (pressed = tags) });
    });
    // The keyboard's clicks on a label have no detail. The second of a double click would tag a bookmark unseen.
    canvas.addEventListener("click", (event) => {
      const tags = event.detail === 0 ? this.#labelled(event.target) : pressed;
      pressed = null;
      if (tags && event.detail < 2) onPick(tags);
    });
    find("[data-action=zoomIn]").addEventListener("click", () => camera.zoomBy(ZOOM_STEP));
    find("[data-action=zoomOut]").addEventListener("click", () => camera.zoomBy(1 / ZOOM_STEP));
    find("[data-action=fit]").addEventListener("click", () => scene.fit(true));
    camera.onChange(() => this.#place());
  }

  /**
   * The dots and captions are left out: here they would only hide the marks and catch clicks.
   * @param {Diagram | null} diagram
   */
  render(diagram) {
    const isOther = diagram?.id !== this.scene.diagram?.id;
    const isResized = diagram?.curves.length !== this.scene.diagram?.curves.length;
    const zones = diagram?.zones.map((zone) => ({ ...zone, shown: 0, caption: [] })) ?? [];
    const moved = this.scene.render(diagram && { ...diagram, zones, items: [] });
    if (isOther || isResized || moved > 0) this.scene.fit(!isOther);
  }

  /**
   * @param {string[][]} suggestions the zones to number
   * @param {string[]} [lit] a zone to light up without a number
   */
  mark(suggestions, lit = []) {
    const { scene } = this;
    for (const { element } of this.#marks) element.remove();
    this.#marks = suggestions.flatMap((tags, index) => {
      const zone = scene.diagram?.zones.find((candidate) => zoneKey(candidate.tags) === zoneKey(tags));
      if (!zone) return [];
      const element = document.createElement("span");
      Object.assign(element, { className: "inbox-mark", textContent: index + 1, ariaHidden: "true" });
      element.dataset.zone = zoneKey(tags);
      return [{ element, at: pointOf(zone.centre) }];
    });
    scene.sheet.append(...this.#marks.map(({ element }) => element).reverse());
    scene.zones.mark("lit", [...suggestions, lit]);
    this.#place();
  }

  #place() {
    for (const { element, at } of this.#marks) moveTo(element, this.scene.camera.scale(at));
  }

  /**
   * A mark or a count stands for its zone, which may be smaller than it is, and a label for its tag alone.
   * @param {Point} point in the window
   * @returns {string[] | undefined}
   */
  zoneAt(point) {
    const { scene } = this;
    const target = document.elementFromPoint(point.x, point.y);
    if (!scene.canvas.contains(target)) return undefined;
    const key = closest(target, "[data-zone]")?.dataset.zone;
    return key ? JSON.parse(key) : (this.#labelled(target) ?? scene.zones.at(scene.camera.toWorld(point))?.tags);
  }

  /**
   * All the tags that a bookmark needs to be in a zone: its own, and the diagram's scope.
   * @param {string[]} zone
   */
  tagsOf(zone) {
    return [...zone, ...(this.scene.diagram?.scope ?? [])];
  }

  /** Without a diagram, or on a phone among the piles, there is no board. */
  get isShown() {
    return this.scene.canvas.offsetWidth > 0;
  }

  /** @param {EventTarget | null} target */
  #labelled(target) {
    const curve = this.scene.curveOf(closest(target, ".label"));
    return curve && [curve.label];
  }
}

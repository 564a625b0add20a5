/** What the mouse rests on: a dot shows its title, a zone its tags and count, and a curve comes forward. */

import { closest, find, float, showText } from "../ui/dom.js";
import { bookmarkCount, chip, hostOf, titleOf } from "../ui/text.js";
import { isGestureActive, pointerOf } from "./gesture.js";

/** @import {Hit, Scene} from "./scene.js" */

/**
 * @param {Scene} scene
 * @param {(count: number) => string} [describeZone]
 */
export function enableHover(scene, describeZone = bookmarkCount) {
  const tooltip = find("#tooltip");
  /** @type {unknown} */
  let described;

  /** @param {Hit} hit */
  function describe({ item, curve, zone }) {
    scene.spotlight.aim(curve ?? null);
    if ((item ?? zone) === described) return;
    described = item ?? zone;
    scene.dots.mark("hovered", item ? [item.id] : []);
    scene.ghosts.mark("hovered", item ? [item.id] : []);
    scene.zones.mark("hovered", zone ? [zone.tags] : []);
    scene.canvas.classList.toggle("over-dot", Boolean(item));
    tooltip.hidden = !described;
    tooltip.classList.toggle("patient", !item);
    showText(find(".text", tooltip), item ? titleOf(item) : "");
    find(".chips", tooltip).replaceChildren(...(zone?.tags ?? []).map((tag) => chip(tag, scene.diagram)));
    find(".muted", tooltip).textContent = item ? (item.reason ?? hostOf(item.url)) : describeZone(zone?.count ?? 0);
  }

  scene.canvas.addEventListener("pointermove", (event) => {
    const isBusy =
      event.pointerType === "touch" ||
      closest(event.target, ".badge") ||
      isGestureActive() ||
      scene.canvas.matches(".drawing, .pannable");
    describe(isBusy ? {} : scene.hit(event));
    if (described) float(tooltip, pointerOf(event));
  });
  for (const type of ["pointerleave", "pointerdown"]) scene.canvas.addEventListener(type, () => describe({}));
  scene.canvas.addEventListener("focusin", ({ target }) => {
    if (closest(target, ".label:focus-visible")) scene.spotlight.aim(scene.curveOf(target) ?? null);
  });
  // A key may be about to change the curve.
  for (const type of ["focusout", "keydown"]) scene.canvas.addEventListener(type, () => scene.spotlight.aim(null));
  scene.camera.onChange(() => describe({}));
}

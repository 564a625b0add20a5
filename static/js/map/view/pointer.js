/** What the pointer does on the map, unless the page takes a press over: a drag pans, and a click flies in. */

import { closest } from "../../ui/dom.js";
import { isGestureActive, pointerOf, track } from "../../view/gesture.js";
import { panning } from "../../view/navigation.js";

/** @import {Press} from "../../view/gesture.js" */
/** @import {MapView} from "./map-view.js" */
/** @import {Hit, Spot} from "./types.js" */
/** @typedef {(event: PointerEvent, hit: Hit | null) => Press | null | undefined} PressHandler */

const DOUBLE_CLICK_ZOOM = 2.2;
/** A second click within this time belongs to the one that began a flight. */
const DOUBLE_CLICK_MS = 450;

/**
 * @param {MapView} map
 * @param {PressHandler} ask
 * @param {(spot: Spot | null) => void} hover
 */
export function enablePointer(map, ask, hover) {
  const { element, camera } = map;
  let flewAt = -Infinity;
  const isSecondClick = () => performance.now() - flewAt < DOUBLE_CLICK_MS;
  const isOnPicture = (/** @type {Event} */ { target }) =>
    target === element || closest(target, ".map-picture") !== null;

  element.addEventListener("pointerdown", (event) => {
    const isOnTray = closest(event.target, ".map-tray .tray-entry") !== null;
    if (event.button !== 0 || !(isOnTray || isOnPicture(event))) return;
    const pan = () => (isOnTray ? null : panning(camera, pointerOf(event)));
    if (isSecondClick()) return track(event, { drag: pan });
    const hit = map.hit(pointerOf(event));
    const press = ask(event, hit);
    track(event, {
      ...press,
      drag: () => press?.drag?.() ?? pan(),
      click() {
        press?.click?.();
        if (!hit || !(hit.isFar || hit.isName) || event.shiftKey) return;
        flewAt = performance.now();
        map.flyTo({ island: hit.island, open: [] });
      },
    });
  });

  element.addEventListener("dblclick", (event) => {
    if (!isOnPicture(event) || isSecondClick()) return;
    const point = pointerOf(event);
    const hit = map.hit(point);
    if (hit?.item || hit?.curve) return;
    const { zone } = hit ?? {};
    if (hit && zone && "opens" in zone && zone.opens) map.flyTo({ island: hit.island, open: [...hit.open, zone.tags] });
    else map.zoomBy(DOUBLE_CLICK_ZOOM, point);
  });

  element.addEventListener("pointermove", (event) => {
    if (event.pointerType === "touch") return;
    const hit = isOnPicture(event) && !isGestureActive() ? map.hit(pointerOf(event)) : null;
    element.classList.toggle("pointing", Boolean(hit && (hit.isFar || hit.isName || hit.item || hit.curve)));
    if (hit?.isFar || hit?.isName) hover({ island: hit.island, open: [] });
    else if (hit?.curve) hover({ island: hit.island, open: hit.open, curve: hit.curve.label });
    else if (hit?.item || hit?.zone)
      hover({ island: hit.island, open: hit.open, zone: hit.zone?.tags, bookmark: hit.item?.id });
    else hover(null);
  });
  element.addEventListener("pointerleave", () => hover(null));
}

/** Fetches the dots that a closer look has room for. */

import { api } from "../api.js";
import { isGestureActive } from "./gesture.js";
import { boxAround, boxAt, encloses, grown, overlaps, pointOf } from "./shape.js";

/** @import {Box, Diagram} from "../types.js" */
/** @import {Scene} from "./scene.js" */

/** In pixels between revealed dots: enough for them to come as icons. */
const LEAST_GAP = 26;
/** Dots are fetched this many pixels round the view, so that a short pan needs no request. */
const MARGIN = 200;
const RETRY_MS = { gesture: 200, failure: 5000 };

/**
 * The diagram's spacing, halved as often as the zoom has room for; 0 if it has no room even for that.
 * @param {number} spacing
 * @param {number} zoom
 */
export function spacingAt(spacing, zoom) {
  const halvings = Math.floor(Math.log2((spacing * zoom) / LEAST_GAP));
  return halvings < 0 ? 0 : spacing / 2 ** halvings;
}

/**
 * @param {Diagram} diagram
 * @param {Box} box
 */
function hidesDotsIn({ zones }, box) {
  return zones.some(
    ({ shown, count, outline }) => shown < count && overlaps(boxAround(outline.flat().map(pointOf)), box),
  );
}

/**
 * @param {Scene} scene
 * @param {(diagram: Diagram) => string} pathOf gives the route of a diagram's further dots
 */
export function enableReveal(scene, pathOf) {
  const nothing = { diagram: /** @type {Diagram | null} */ (null), spacing: 0, box: boxAt({ x: 0, y: 0 }, 0) };
  let asked = nothing;
  let loading = new AbortController();
  let timer = 0;

  async function follow() {
    clearTimeout(timer);
    const { diagram, camera } = scene;
    if (!diagram) return;
    const view = camera.worldView;
    const spacing = spacingAt(diagram.spacing, camera.zoom);
    if (asked.diagram === diagram && asked.spacing === spacing && encloses(asked.box, view)) return;
    const box = grown(view, MARGIN / camera.zoom);
    asked = { diagram, spacing, box };
    loading.abort();
    loading = new AbortController();
    const { signal } = loading;
    const { left: x, top: y } = box;
    const query = Object.entries({ x, y, width: box.right - x, height: box.bottom - y, spacing });
    const path = `${pathOf(diagram)}?${new URLSearchParams(query.map(([name, value]) => [name, String(value)]))}`;
    try {
      const isWanted = spacing > 0 && hidesDotsIn(diagram, box);
      const { items, more } = isWanted ? await api("GET", path, undefined, { signal }) : { items: [], more: Infinity };
      // Dots must not come and go under a drag.
      while (isGestureActive()) await new Promise((resume) => setTimeout(resume, RETRY_MS.gesture));
      if (!signal.aborted && scene.diagram === diagram) scene.reveal(items, more === 0);
    } catch {
      // The zones' counts still tell what is missing, and the page reports a lost connection itself.
      if (signal.aborted) return;
      asked = nothing;
      timer = setTimeout(() => scene.canvas.isConnected && follow(), RETRY_MS.failure);
    }
  }

  scene.onRest = follow;
}

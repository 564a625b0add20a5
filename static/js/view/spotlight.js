/** Brings one curve forward and veils what is outside it. It is a layer of its own, so no dot is painted again. */

import { setAttributes, svg } from "../ui/dom.js";
import { ringPath, shapePath } from "./shape.js";

/** @import {Curve} from "../types.js" */
/** @import {Camera} from "./camera.js" */
/** @import {LabelLayer} from "./labels.js" */

/** A mouse on its way to somewhere else crosses many outlines, which must not flicker. */
const DWELL_MS = 140;

export class Spotlight {
  /** @type {Curve | null} */
  #curve = null;
  #timer = 0;
  #veil = svg("path", { class: "veil" });
  #outline = svg("path", { class: "forward" });
  #layer = svg("svg", { class: "spotlight tinted", "aria-hidden": "true" });

  /**
   * @param {Camera} camera
   * @param {LabelLayer} labels
   */
  constructor(camera, labels) {
    this.camera = camera;
    this.labels = labels;
    this.#layer.append(this.#veil, this.#outline);
    camera.onChange(() => this.aim(null));
  }

  /** @param {Curve | null} curve */
  aim(curve) {
    if (curve === this.#curve) return;
    this.#curve = curve;
    clearTimeout(this.#timer);
    if (curve && this.#layer.isConnected) this.#show(curve);
    else if (curve) this.#timer = setTimeout(() => this.#show(curve), DWELL_MS);
    else if (this.#layer.isConnected) {
      this.#layer.remove();
      this.labels.bringForward(null);
    }
  }

  /** @param {Curve} curve */
  #show(curve) {
    const { x, y, size, worldView } = this.camera;
    const { left, top, right, bottom } = worldView;
    const screen = ringPath([
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ]);
    this.#veil.setAttribute("d", screen + shapePath(curve));
    this.#outline.setAttribute("d", shapePath(curve));
    setAttributes(this.#layer, { ...size, viewBox: `${left} ${top} ${right - left} ${bottom - top}` });
    // The sheet is shifted by whole pixels.
    this.#layer.style.translate = `${-Math.round(x)}px ${-Math.round(y)}px`;
    this.#layer.style.setProperty("--tag", curve.colour);
    if (!this.#layer.isConnected) this.labels.layer.before(this.#layer);
    this.labels.bringForward(curve.id);
  }
}

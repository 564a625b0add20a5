import { svg } from "../../ui/dom.js";
import { drawMarks } from "./marks.js";
import { DotPainter } from "./paint-dots.js";
import { paintLand } from "./paint-land.js";
import { paintLettering } from "./paint-lettering.js";
import { Palette } from "./palette.js";
import { compose } from "./scene.js";
import { Sheets } from "./sheets.js";

/** @import {Box, Point} from "../../types.js" */
/** @import {Camera} from "../../view/camera.js" */
/** @import {Spots} from "./marks.js" */
/** @import {Search} from "./search.js" */
/** @import {Region, Scene} from "./types.js" */

/** The painted map with its marks, and the scene that it was painted from. */
export class Picture {
  /** @type {Scene} */
  scene = { regions: [], names: [], labels: [], notes: [] };
  /** @type {Palette | null} */
  #palette = null;
  #probe = Object.assign(document.createElement("span"), { className: "map-probe tinted" });
  #marks = svg("svg", { class: "map-marks" });
  #sheets;
  #dots;

  /**
   * @param {Camera} camera
   * @param {() => void} onStale is told when the picture needs painting for reasons of its own
   */
  constructor(camera, onStale) {
    this.camera = camera;
    const layer = Object.assign(document.createElement("div"), { className: "map-picture", ariaHidden: "true" });
    this.#sheets = new Sheets(layer, camera);
    this.#dots = new DotPainter(onStale);
    layer.append(this.#marks, this.#probe);
    camera.canvas.append(layer);
    const restyle = () => {
      this.#palette = null;
      onStale();
    };
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", restyle);
    new MutationObserver(restyle).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  }

  /** The zoom that the scene's pixels are of. */
  get zoom() {
    return this.#sheets.front.zoom;
  }

  /** @param {Box} extent of the whole map, in its own units */
  isEnoughFor(extent) {
    return this.#sheets.isEnoughFor(extent);
  }

  /** @param {Point} point in the window */
  toScene(point) {
    const { x, y } = this.camera.toWorld(point);
    return { x: x * this.zoom, y: y * this.zoom };
  }

  /** @param {Point} point of the scene */
  toWindow({ x, y }) {
    return this.camera.toWindow({ x: x / this.zoom, y: y / this.zoom });
  }

  follow() {
    if (this.zoom === 0) return;
    this.#sheets.follow();
    this.#marks.style.transform = this.#sheets.transformOf(this.#sheets.front);
  }

  /**
   * @param {(area: Box) => Region[]} regionsIn
   * @param {{search: Search | null, bars: Box[], isMoving: boolean, first?: number}} options
   */
  paint(regionsIn, { search, bars, isMoving, first }) {
    const { view, zoom } = this.camera;
    const { context, area } = this.#sheets.begin(!isMoving || zoom !== this.zoom);
    this.#palette ??= new Palette(this.#probe, context);
    const palette = this.#palette;
    this.scene = compose(regionsIn(area), { measure: palette.measure, area, view, bars, search });
    context.fillStyle = palette.sea;
    context.fillRect(area.left - 1, area.top - 1, area.right - area.left + 2, area.bottom - area.top + 2);
    paintLand(context, this.scene.regions, palette, search);
    this.#dots.paint(context, this.scene, palette, search, { zoom, view, bars, isMoving, first });
    paintLettering(context, this.scene, palette, search, isMoving);
    this.follow();
  }

  /**
   * @param {Set<number>} picked
   * @param {Spots} spots
   */
  mark(picked, spots) {
    drawMarks(this.#marks, this.scene, this.#sheets.front.area, picked, spots);
  }
}

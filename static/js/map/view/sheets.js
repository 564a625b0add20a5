import { boxAt, encloses, grown } from "../../view/shape.js";

/** @import {Box} from "../../types.js" */
/** @import {Camera} from "../../view/camera.js" */
/** @typedef {{canvas: HTMLCanvasElement, context: CanvasRenderingContext2D, area: Box, zoom: number}} Sheet */

/** A sheet reaches this share of the screen beyond each of its sides. */
const MARGIN = 0.25;
/** How far a sheet is stretched before it is painted again. */
const MAX_STRETCH = 1.6;
const FADE_MS = 200;
/** Some browsers refuse a canvas of more pixels than this. */
const MAX_PIXELS = 16_000_000;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * Two canvases that take turns. While the camera moves they are only slid and stretched, and a new picture fades in
 * over the last. So every change of detail is a cross-fade, and none costs a frame more than one painting.
 */
export class Sheets {
  /** @type {Sheet} */
  front = newSheet();
  /** @type {Sheet} */
  #back = newSheet();
  /** @type {Animation | null} */
  #fade = null;

  /**
   * @param {HTMLElement} layer
   * @param {Camera} camera
   */
  constructor(layer, camera) {
    this.camera = camera;
    layer.append(this.#back.canvas, this.front.canvas);
  }

  /**
   * Whether the picture still covers the screen, and is sharp enough for a camera in motion. Open sea needs no picture.
   * @param {Box} extent of the whole map, in its own units
   */
  isEnoughFor(extent) {
    const { area, zoom } = this.front;
    const seen = this.camera.worldView;
    const needed = {
      left: Math.max(seen.left, extent.left) * zoom,
      top: Math.max(seen.top, extent.top) * zoom,
      right: Math.min(seen.right, extent.right) * zoom,
      bottom: Math.min(seen.bottom, extent.bottom) * zoom,
    };
    return this.camera.zoom < MAX_STRETCH * zoom && encloses(area, needed);
  }

  /**
   * Gives a sheet to paint what the camera sees on, in pixels from the map's origin.
   * @param {boolean} fades whether the picture will differ from the last by more than its place
   */
  begin(fades) {
    const canFade = fades && this.front.zoom > 0 && !reducedMotion.matches;
    // A picture that is still fading in is painted over, and goes on fading.
    if (canFade && !this.#fade) this.#turn();
    const { view, size, zoom } = this.camera;
    const { canvas, context } = this.front;
    const [across, down] = [size.width, size.height].map((side) => Math.round(MARGIN * side));
    const [width, height] = [size.width + 2 * across, size.height + 2 * down];
    const area = grown(view, across, down);
    const ratio = Math.min(devicePixelRatio, Math.sqrt(MAX_PIXELS / (width * height)));
    const pixels = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    context.setTransform(ratio, 0, 0, ratio, -Math.round(area.left * ratio), -Math.round(area.top * ratio));
    Object.assign(this.front, { area, zoom });
    canvas.hidden = false;
    this.follow();
    return this.front;
  }

  #turn() {
    [this.front, this.#back] = [this.#back, this.front];
    this.#back.canvas.after(this.front.canvas);
    this.#fade = this.front.canvas.animate({ opacity: [0, 1] }, FADE_MS);
    this.#fade.onfinish = () => {
      this.#fade = null;
      this.#back.canvas.hidden = true;
    };
  }

  /** Puts the sheets where the camera now sees them. */
  follow() {
    for (const sheet of [this.front, this.#back]) {
      if (!sheet.canvas.hidden) sheet.canvas.style.transform = this.transformOf(sheet);
    }
  }

  /**
   * What takes an element with a sheet's corner and pixels to its place on the screen.
   * @param {Sheet} sheet
   */
  transformOf({ area, zoom }) {
    const stretch = this.camera.zoom / zoom;
    const corner = [this.camera.x + area.left * stretch, this.camera.y + area.top * stretch];
    // On whole pixels a sheet is sharp, and is copied faster.
    const [x, y] = stretch === 1 ? corner.map((at) => Math.round(at * devicePixelRatio) / devicePixelRatio) : corner;
    return `translate(${x}px, ${y}px) scale(${stretch})`;
  }
}

/** @returns {Sheet} */
function newSheet() {
  const canvas = Object.assign(document.createElement("canvas"), { hidden: true });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  return { canvas, context, area: boxAt({ x: 0, y: 0 }, 0), zoom: 0 };
}

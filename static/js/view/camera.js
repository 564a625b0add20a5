import { boxAround, extremesOf } from "./shape.js";
import { mix, tween } from "./tween.js";

/** @import {Box, Point, Shape} from "../types.js" */

/** For one press of a button or a key. */
export const ZOOM_STEP = 1.5;
const MIN_ZOOM = 0.02;
/** Far enough in to reveal and name the dots of a zone that has a hundred times as many as fit at life size. */
const MAX_ZOOM = 40;
/** A small diagram is not blown up to fill the window. */
const MAX_FIT_ZOOM = 1.6;
/** Pixels round a fitted diagram for its labels and the toolbars; a small canvas spares a share of its size. */
const FIT_MARGIN = 72;
const FIT_MARGIN_SHARE = 0.12;

/** Which part of the diagram is on screen: its point p is drawn at p * zoom + (x, y) from the canvas's corner. */
export class Camera {
  x = 0;
  y = 0;
  zoom = 1;
  /** The canvas's size, which the scene keeps up to date: asking for it at every frame would force a layout. */
  size = { width: 0, height: 0 };
  /** How far out and in it zooms. */
  limits = { min: MIN_ZOOM, max: MAX_ZOOM };
  /** Whether it shows the whole diagram. The scene sets this, and any move clears it. */
  isFitted = false;
  /** @type {(() => void)[]} */
  #listeners = [];
  #stop = () => {};

  /** @param {HTMLElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
  }

  /** @param {() => void} listener */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  /** @param {Point} point in the window */
  toWorld({ x, y }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: (x - left - this.x) / this.zoom, y: (y - top - this.y) / this.zoom };
  }

  /** @param {Point} point in the diagram */
  toWindow({ x, y }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: x * this.zoom + this.x + left, y: y * this.zoom + this.y + top };
  }

  /**
   * A shape's box in the window.
   * @param {Shape} shape
   */
  boxOf(shape) {
    return boxAround(extremesOf(shape).map((point) => this.toWindow(point)));
  }

  /**
   * A diagram's point in pixels from the diagram's origin, which panning does not change.
   * @param {Point} point
   */
  scale({ x, y }) {
    return { x: x * this.zoom, y: y * this.zoom };
  }

  /** What is on screen, in scaled coordinates. */
  get view() {
    const { x, y, size } = this;
    return { left: -x, top: -y, right: size.width - x, bottom: size.height - y };
  }

  /** What is on screen, in the diagram's coordinates. */
  get worldView() {
    const { view, zoom } = this;
    return { left: view.left / zoom, top: view.top / zoom, right: view.right / zoom, bottom: view.bottom / zoom };
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  panBy(dx, dy) {
    this.#interrupt();
    this.#set(this.x + dx, this.y + dy, this.zoom);
  }

  /**
   * @param {number} factor
   * @param {Point} [anchor] the point of the window that stays put; without one, glides about the middle
   */
  zoomBy(factor, anchor) {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const fixed = this.toWorld(anchor ?? { x: left + width / 2, y: top + height / 2 });
    const zoom = Math.max(this.limits.min, Math.min(this.zoom * factor, this.limits.max));
    this.#go(this.x + fixed.x * (this.zoom - zoom), this.y + fixed.y * (this.zoom - zoom), zoom, !anchor);
  }

  /**
   * @param {Box | null} box null shows the origin at life size
   * @param {boolean} glide
   * @param {number} [duration] of the glide
   */
  fit(box, glide, duration) {
    const { width, height } = this.canvas.getBoundingClientRect();
    if (!box) return this.#go(width / 2, height / 2, 1, glide);
    const room = (/** @type {number} */ size) => size - 2 * Math.min(FIT_MARGIN, size * FIT_MARGIN_SHARE);
    const fitting = Math.min(room(width) / (box.right - box.left), room(height) / (box.bottom - box.top));
    const zoom = Math.max(MIN_ZOOM, Math.min(fitting, MAX_FIT_ZOOM));
    this.#go(
      (width - (box.left + box.right) * zoom) / 2,
      (height - (box.top + box.bottom) * zoom) / 2,
      zoom,
      glide,
      duration,
    );
  }

  /**
   * Moves along a path, until its end or until something else moves the camera.
   * @param {(share: number) => Point & {zoom: number}} path
   * @param {number} duration 0 goes straight to the end
   */
  follow(path, duration) {
    this.#interrupt();
    const step = (/** @type {number} */ share) => {
      const { x, y, zoom } = path(share);
      this.#set(x, y, zoom);
    };
    if (duration > 0) this.#stop = tween(step, duration);
    else step(1);
  }

  #interrupt() {
    this.#stop();
    this.isFitted = false;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} zoom
   * @param {boolean} glide
   * @param {number} [duration]
   */
  #go(x, y, zoom, glide, duration) {
    this.#interrupt();
    if (!glide) return this.#set(x, y, zoom);
    const from = { x: this.x, y: this.y, zoom: this.zoom };
    this.#stop = tween(
      (share) => this.#set(mix(from.x, x, share), mix(from.y, y, share), mix(from.zoom, zoom, share)),
      duration,
    );
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} zoom
   */
  #set(x, y, zoom) {
    Object.assign(this, { x, y, zoom });
    for (const listener of this.#listeners) listener();
  }
}

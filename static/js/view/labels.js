import { clone, find, moveTo } from "../ui/dom.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { boxAt, overlaps, pointOf } from "./shape.js";
import { zoneKey } from "./zones.js";

/** @import {Box, Curve, Diagram, Point, Zone} from "../types.js" */
/** @import {Camera} from "./camera.js" */
/** @typedef {{element: HTMLElement, at: Point, width: number, height: number}} Pill */

/** Far out, labels keep their size and so may meet. One then steps aside by these shares of its height. */
const SIDESTEPS = [0, -0.55, 0.55, -1.1, 1.1];

/** The curves' labels, and the counts of zones that hold more bookmarks than dots. */
export class LabelLayer {
  /** @type {Map<number, Pill>} */
  #labels = new Map();
  /** @type {Pill[]} */
  #counts = [];
  /**
   * The space that they take, in scaled coordinates.
   * @type {Box[]}
   */
  boxes = [];

  /**
   * @param {HTMLElement} layer
   * @param {Camera} camera
   */
  constructor(layer, camera) {
    this.layer = layer;
    this.camera = camera;
  }

  /** @param {Diagram | null} diagram */
  render(diagram) {
    const crowded = (diagram?.zones ?? []).filter(({ shown, count }) => shown < count);
    this.#counts = crowded.sort((a, b) => b.count - a.count).map(countPill);
    // Labels keep their elements, and with them the keyboard's focus.
    const before = this.#labels;
    this.#labels = new Map(diagram?.curves.map((curve) => [curve.id, labelPill(curve, before.get(curve.id))]));
    const pills = [...this.#labels.values(), ...this.#counts];
    const kept = new Set(pills.map(({ element }) => /** @type {Element} */ (element)));
    for (const child of [...this.layer.children]) if (!kept.has(child)) child.remove();
    this.layer.append(...[...kept].filter((element) => !element.isConnected));
    for (const pill of pills) [pill.width, pill.height] = [pill.element.offsetWidth, pill.element.offsetHeight];
  }

  place() {
    this.boxes = [];
    const isFree = (/** @type {Box} */ box) => !this.boxes.some((other) => overlaps(box, other));
    for (const { element, at, width, height } of this.#labels.values()) {
      const { x, y } = this.camera.scale(at);
      const spots = SIDESTEPS.map((step) => ({ x, y: y + step * height }));
      const spot = spots.find((centre) => isFree(boxAt(centre, width, height))) ?? spots[0];
      moveTo(element, spot);
      this.boxes.push(boxAt(spot, width, height));
    }
    // A count that stepped aside would be in the wrong zone, so it waits for a closer look instead.
    for (const { element, at, width, height } of this.#counts) {
      const box = boxAt(this.camera.scale(at), width, height);
      moveTo(element, this.camera.scale(at));
      element.hidden = !isFree(box);
      if (!element.hidden) this.boxes.push(box);
    }
  }

  /**
   * Shows a curve's label somewhere else until the next `place`.
   * @param {number} id
   * @param {Point} point
   */
  put(id, point) {
    const label = this.#labels.get(id);
    if (label) moveTo(label.element, this.camera.scale(point));
  }

  /**
   * Gives a curve's label another home, for `place` to put it at.
   * @param {number} id
   * @param {Point} point
   */
  anchor(id, point) {
    const label = this.#labels.get(id);
    if (label) label.at = point;
  }

  /** @param {number | null} id */
  select(id) {
    for (const [other, { element }] of this.#labels) element.ariaPressed = String(other === id);
  }
}

/**
 * @param {Curve} curve
 * @param {Pill} [before]
 * @returns {Pill}
 */
function labelPill(curve, before) {
  const element = before?.element ?? clone("label-template");
  element.dataset.curve = String(curve.id);
  element.ariaLabel = `${curve.label}, ${bookmarkCount(curve.count)}`;
  element.style.setProperty("--tag", curve.colour);
  find(".text", element).textContent = curve.label;
  find(".count", element).textContent = formatCount(curve.count);
  return { element, at: pointOf(curve.label_at), width: 0, height: 0 };
}

/**
 * @param {Zone} zone
 * @returns {Pill}
 */
function countPill(zone) {
  const element = clone("count-template");
  element.dataset.zone = zoneKey(zone.tags);
  element.textContent = formatCount(zone.count);
  return { element, at: pointOf(zone.centre), width: 0, height: 0 };
}

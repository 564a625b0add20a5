import { clone, moveTo } from "../ui/dom.js";
import { titleOf } from "../ui/text.js";
import { boxAt, overlaps } from "./shape.js";

/** @import {Box, Diagram, Item, Point} from "../types.js" */
/** @import {Camera} from "./camera.js" */

/** Titles show once neighbouring dots are this many pixels apart: room for a line of text between two rows. */
const MIN_GAP = 44;
/** The widths that a title tries, cut short if need be. */
const WIDTHS = [220, 170, 130, 100, 72];
/** As in the style sheet. */
const LINE_HEIGHT = 15;
/** From a dot's centre to the nearest text, and between two titles. */
const CLEARANCE = 7;
/** A title keeps further above and below the other dots than from its own, so that it is plain whose it is. */
const STRANGER_CLEARANCE = 12;
/** Only the dots in view are tried; this bounds the work on a very large screen. */
const MAX_TRIED = 600;

/** The titles beside the dots, for as many as fit without covering a dot, a label or each other. */
export class TitleLayer {
  /** @type {{element: HTMLElement, item: Item, offset: Point}[]} */
  #shown = [];
  #laidOutAt = 0;
  #ruler = document.createElement("canvas").getContext("2d");

  /**
   * @param {HTMLElement} layer
   * @param {Camera} camera
   */
  constructor(layer, camera) {
    this.layer = layer;
    this.camera = camera;
  }

  clear() {
    this.#shown = [];
    this.layer.replaceChildren();
  }

  /** Keeps the titles by their dots during a zoom. Zooming out would push them together, so that clears them. */
  place() {
    if (this.camera.zoom < this.#laidOutAt) this.clear();
    for (const { element, item, offset } of this.#shown) {
      const { x, y } = this.camera.scale(item);
      moveTo(element, { x: x + offset.x, y: y + offset.y });
    }
  }

  /**
   * @param {Diagram | null} diagram
   * @param {Box[]} obstacles in scaled coordinates
   */
  layOut(diagram, obstacles) {
    const { camera } = this;
    this.clear();
    if (!diagram || !this.#ruler || diagram.spacing * camera.zoom < MIN_GAP) return;
    this.#laidOutAt = camera.zoom;
    const { fontSize, fontFamily } = getComputedStyle(this.layer);
    this.#ruler.font = `${fontSize} ${fontFamily}`;

    const { clientWidth: width, clientHeight: height } = camera.canvas;
    const view = boxAt({ x: width / 2 - camera.x, y: height / 2 - camera.y }, width + WIDTHS[0], height + WIDTHS[0]);
    const boxOf = (/** @type {Item} */ item) => boxAt(camera.scale(item), 2 * CLEARANCE, 2 * STRANGER_CLEARANCE);
    const items = diagram.items.filter((item) => overlaps(boxOf(item), view));
    const taken = [...items.map(boxOf), ...obstacles];
    for (const [index, item] of items.slice(0, MAX_TRIED).entries()) {
      const title = titleOf(item);
      const fullWidth = Math.ceil(this.#ruler.measureText(title).width) + 1;
      const share = Math.max(shareOfRow(item, items, camera.zoom), Math.min(...WIDTHS));
      const spot = findSpot(camera.scale(item), Math.min(fullWidth, share), taken.toSpliced(index, 1));
      if (!spot) continue;
      taken.push(spot.box);
      const element = clone("title-template");
      element.textContent = title;
      element.style.width = `${spot.width}px`;
      this.#shown.push({ element, item, offset: spot.offset });
    }
    this.place();
    this.layer.append(...this.#shown.map(({ element }) => element));
  }
}

/**
 * The width that leaves as much to the nearest dot at the same height, so that both titles fit below their dots.
 * @param {Item} item
 * @param {Item[]} items
 * @param {number} zoom
 */
function shareOfRow(item, items, zoom) {
  const row = items.filter((other) => other !== item && Math.abs(other.y - item.y) * zoom < LINE_HEIGHT);
  return Math.floor(Math.min(...row.map((other) => Math.abs(other.x - item.x))) * zoom) - 2 * CLEARANCE;
}

/**
 * Tries below the dot, then above, right and left, at ever smaller widths.
 * @param {Point} dot
 * @param {number} fullWidth
 * @param {Box[]} taken
 */
function findSpot(dot, fullWidth, taken) {
  const reach = boxAt(dot, 2 * (WIDTHS[0] + 2 * CLEARANCE), 2 * (LINE_HEIGHT + CLEARANCE));
  const nearby = taken.filter((box) => overlaps(box, reach));
  for (const width of WIDTHS.map((limit) => Math.min(limit, fullWidth))) {
    const [dx, dy] = [width / 2 + 1.5 * CLEARANCE, LINE_HEIGHT / 2 + CLEARANCE];
    for (const [x, y] of [
      [0, dy],
      [0, -dy],
      [dx, 0],
      [-dx, 0],
    ]) {
      const box = boxAt({ x: dot.x + x, y: dot.y + y }, width + CLEARANCE, LINE_HEIGHT);
      if (!nearby.some((other) => overlaps(box, other))) return { box, width, offset: { x, y } };
    }
  }
  return null;
}

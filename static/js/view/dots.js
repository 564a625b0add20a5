import { setAttributes, svg } from "../ui/dom.js";
import { distance } from "./shape.js";
import { mixPoints, tween } from "./tween.js";
import { zoneKey } from "./zones.js";

/** @import {Curve, Diagram, Item, Point} from "../types.js" */
/** @typedef {Point & {item: Item, circle: SVGCircleElement}} Dot x and y are where it is drawn just now */
/** @typedef {"hovered" | "picked" | "lifted" | "offered" | "found"} Mark */

/** A dot keeps its full radius in pixels until the dots are so close on screen that they would run together. */
const FULL_RADIUS = 4;
const MIN_RADIUS = 1;
const RADIUS_PER_SPACING = 0.26;
/** Resizing thousands of dots is most of a zoom's cost, so an error of this share, which nobody sees, is left. */
const RADIUS_TOLERANCE = 0.06;
/** Among more dots than this some are as close as the spacing, so measuring every pair would tell nothing. */
const MAX_MEASURED = 100;

/**
 * The distance between the nearest two dots, or 0 if there are many.
 * @param {Item[]} items
 */
function leastGap(items) {
  if (items.length > MAX_MEASURED) return 0;
  return Math.min(...items.flatMap((a, index) => items.slice(0, index).map((b) => distance(a, b))));
}

/**
 * An even mix of the colours of a zone's curves.
 * @param {string[]} tags
 * @param {Curve[]} curves
 */
function blend(tags, curves) {
  return curves
    .filter(({ label }) => tags.includes(label))
    .map(({ colour }) => colour)
    .reduce((mixed, colour, index) => `color-mix(in oklab, ${mixed}, ${colour} ${100 / (index + 1)}%)`);
}

/** The bookmarks' dots. Each keeps its element from one render to the next, so that it can glide. */
export class DotLayer {
  /** @type {Map<number, Dot>} */
  #dots = new Map();
  /** @type {Map<string, SVGGElement>} by zone */
  #groups = new Map();
  #stop = () => {};
  #worldRadius = FULL_RADIUS;
  #gap = 0;
  /** In pixels. */
  radius = FULL_RADIUS;

  /** @param {SVGGElement} group */
  constructor(group) {
    this.group = group;
  }

  /**
   * @param {Diagram | null} diagram
   * @param {boolean} glide
   * @param {number} [duration] of the glide
   */
  render(diagram, glide, duration) {
    this.#stop();
    const before = this.#dots;
    this.#dots = new Map();
    this.#gap = leastGap(diagram?.items ?? []);
    const groups = this.#groupsFor(diagram);
    for (const item of diagram?.items ?? []) {
      const group = groups.get(zoneKey(item.tags));
      const dot = (glide ? before.get(item.id) : null) ?? this.#create(item);
      dot.item = item;
      dot.circle.classList.toggle("arriving", !before.has(item.id));
      if (dot.circle.parentNode !== group) group?.append(dot.circle);
      this.#dots.set(item.id, dot);
    }
    for (const [id, dot] of before) if (this.#dots.get(id) !== dot) dot.circle.remove();

    const moving = [...this.#dots.values()].filter(({ x, y, item }) => x !== item.x || y !== item.y);
    const starts = moving.map(({ x, y }) => ({ x, y }));
    this.#stop = tween((share) => {
      for (const [index, { item }] of moving.entries()) this.put(item.id, mixPoints(starts[index], item, share));
    }, duration);
  }

  /**
   * A group for each zone that has dots. Groups stay as well, since moving all dots would cost a drop several frames.
   * @param {Diagram | null} diagram
   */
  #groupsFor(diagram) {
    const before = this.#groups;
    this.#groups = new Map();
    for (const [key, tags = []] of new Map(diagram?.items.map(({ tags }) => [zoneKey(tags), tags]))) {
      const kind = tags.length === 0 ? "parked" : tags.length > 1 ? "tinted mixed" : "tinted";
      const group = before.get(key) ?? this.group.appendChild(svg("g", { class: kind }));
      if (tags.length > 0) group.style.setProperty("--tag", blend(tags, diagram?.curves ?? []));
      this.#groups.set(key, group);
    }
    for (const [key, group] of before) if (!this.#groups.has(key)) group.remove();
    return this.#groups;
  }

  /** @param {Item} item */
  #create(item) {
    const { id, x, y } = item;
    return { item, x, y, circle: svg("circle", { class: "dot", cx: x, cy: y, r: this.#worldRadius, "data-id": id }) };
  }

  /**
   * Draws a dot somewhere else; the next render takes it from there to its place.
   * @param {number} id
   * @param {Point} point
   */
  put(id, { x, y }) {
    const dot = this.#dots.get(id);
    if (!dot) return;
    Object.assign(dot, { x, y });
    setAttributes(dot.circle, { cx: x, cy: y });
  }

  /**
   * @param {number} zoom
   * @param {number} spacing
   */
  rescale(zoom, spacing) {
    const gap = Math.max(spacing, this.#gap);
    this.radius = Math.max(MIN_RADIUS, Math.min(gap * zoom * RADIUS_PER_SPACING, FULL_RADIUS));
    if (Math.abs((this.#worldRadius * zoom) / this.radius - 1) < RADIUS_TOLERANCE) return;
    this.#worldRadius = this.radius / zoom;
    const radius = String(this.#worldRadius);
    for (const { circle } of this.#dots.values()) circle.setAttribute("r", radius);
  }

  /**
   * The nearest dot within reach.
   * @param {Point} point in the diagram
   * @param {number} reach in the diagram's units
   * @returns {Item | null}
   */
  near(point, reach) {
    let nearest = null;
    let least = reach;
    for (const dot of this.#dots.values()) {
      const gap = distance(dot, point);
      if (gap <= least) [nearest, least] = [dot.item, gap];
    }
    return nearest;
  }

  /**
   * @param {Mark} name
   * @param {number} id
   */
  isMarked(name, id) {
    return this.#dots.get(id)?.circle.classList.contains(name) ?? false;
  }

  /**
   * Gives the class to these dots and takes it from the others.
   * @param {Mark} name
   * @param {Iterable<number>} ids
   */
  mark(name, ids) {
    for (const circle of this.group.querySelectorAll(`.${name}`)) circle.classList.remove(name);
    for (const id of ids) this.#dots.get(id)?.circle.classList.add(name);
  }
}

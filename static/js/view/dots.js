import { setAttributes, svg } from "../ui/dom.js";
import { gapsOf, iconSizeFor } from "./icon-sizes.js";
import { distance } from "./shape.js";
import { mixPoints, tween } from "./tween.js";
import { zoneKey } from "./zones.js";

/** @import {Curve, Diagram, Item, Point} from "../types.js" */
/**
 * @typedef {object} Dot
 * @property {Item} item
 * @property {SVGCircleElement} circle
 * @property {number} x where it is drawn just now
 * @property {number} y
 * @property {number} room how wide it could be, in the diagram's units
 * @property {number} size of the icon that stands for it, in pixels; 0 while it is a dot
 * @property {number} r the circle's radius
 */
/** @typedef {"hovered" | "picked" | "lifted" | "offered" | "found"} Mark */

/** A dot keeps its full radius in pixels until the dots are so close on screen that they would run together. */
const FULL_RADIUS = 4;
const MIN_RADIUS = 1;
const RADIUS_PER_SPACING = 0.26;
/** Resizing thousands of dots is most of a zoom's cost, so an error of this share, which nobody sees, is left. */
const RADIUS_TOLERANCE = 0.06;
/** An icon needs no gap from its zone's outline as it does from the next icon, so a zone counts as this much wider. */
const ZONE_OVERHANG = 1.2;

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
  /** @type {Diagram | null} */
  #diagram = null;
  /** @type {Map<Mark, Set<number>>} also of bookmarks whose dots are yet to be revealed */
  #marks = new Map();
  /** @type {Item[]} those that zooming in has added to the diagram's own */
  revealed = [];
  /** @type {(dot?: Dot) => void} is told of a dot that looks different, or without one that any may */
  onChange = () => {};
  /** In pixels. */
  radius = FULL_RADIUS;

  /** @param {SVGGElement} group */
  constructor(group) {
    this.group = group;
  }

  get all() {
    return [...this.#dots.values()];
  }

  get items() {
    return this.all.map(({ item }) => item);
  }

  /**
   * @param {Diagram | null} diagram
   * @param {boolean} glide
   * @param {number} [duration] of the glide
   */
  render(diagram, glide, duration) {
    this.#stop();
    this.#diagram = diagram;
    this.#update(glide);
    const moving = [...this.#dots.values()].filter(({ x, y, item }) => x !== item.x || y !== item.y);
    const starts = moving.map(({ x, y }) => ({ x, y }));
    this.#stop = tween((share) => {
      for (const [index, { item }] of moving.entries()) this.put(item.id, mixPoints(starts[index], item, share));
    }, duration);
  }

  /** @param {Item[]} items which replace those revealed before */
  reveal(items) {
    this.revealed = items;
    this.render(this.#diagram, true);
  }

  /** @param {boolean} keepsDots */
  #update(keepsDots) {
    const diagram = this.#diagram;
    const own = new Set(diagram?.items.map(({ id }) => id));
    this.revealed = this.revealed.filter(({ id }) => !own.has(id));
    const items = [...(diagram?.items ?? []), ...this.revealed];
    const gaps = gapsOf(items);
    this.#gap = Math.min(...gaps);
    const widths = new Map(diagram?.zones.map(({ tags, room }) => [zoneKey(tags), 2 * room]));
    const groups = this.#groupsFor(items, diagram?.curves ?? []);
    const before = this.#dots;
    this.#dots = new Map();
    for (const [index, item] of items.entries()) {
      const key = zoneKey(item.tags);
      const dot = (keepsDots ? before.get(item.id) : null) ?? this.#create(item);
      dot.item = item;
      dot.room = Math.min(gaps[index], ZONE_OVERHANG * (widths.get(key) ?? Infinity));
      dot.circle.classList.toggle("arriving", !before.has(item.id));
      if (dot.circle.parentNode !== groups.get(key)) groups.get(key)?.append(dot.circle);
      this.#dots.set(item.id, dot);
    }
    for (const [id, dot] of before) if (this.#dots.get(id) !== dot) dot.circle.remove();
  }

  /**
   * A group for each zone that has dots. Groups stay as well, since moving all dots would cost a drop several frames.
   * @param {Item[]} items
   * @param {Curve[]} curves
   */
  #groupsFor(items, curves) {
    const before = this.#groups;
    this.#groups = new Map();
    for (const [key, tags = []] of new Map(items.map(({ tags }) => [zoneKey(tags), tags]))) {
      const kind = tags.length === 0 ? "parked" : tags.length > 1 ? "tinted mixed" : "tinted";
      const group = before.get(key) ?? this.group.appendChild(svg("g", { class: kind }));
      if (tags.length > 0) group.style.setProperty("--tag", blend(tags, curves));
      this.#groups.set(key, group);
    }
    for (const [key, group] of before) if (!this.#groups.has(key)) group.remove();
    return this.#groups;
  }

  /** @param {Item} item */
  #create(item) {
    const { id, x, y } = item;
    const circle = svg("circle", { class: "dot", cx: x, cy: y, r: this.#worldRadius, "data-id": id });
    for (const [name, ids] of this.#marks) if (ids.has(id)) circle.classList.add(name);
    return { item, x, y, circle, room: 0, size: 0, r: this.#worldRadius };
  }

  /**
   * Draws a dot somewhere else; the next render takes it from there to its place.
   * @param {number} id
   * @param {Point} point
   */
  put(id, { x, y }) {
    const dot = this.#dots.get(id);
    if (!dot) return;
    this.onChange(dot);
    Object.assign(dot, { x, y });
    setAttributes(dot.circle, { cx: x, cy: y });
    this.onChange(dot);
  }

  /** @param {number} id */
  isAtRest(id) {
    const dot = this.#dots.get(id);
    return dot !== undefined && dot.x === dot.item.x && dot.y === dot.item.y;
  }

  /**
   * @param {number} zoom
   * @param {number} spacing
   */
  rescale(zoom, spacing) {
    const gap = Math.max(spacing, this.#gap);
    this.radius = Math.max(MIN_RADIUS, Math.min(gap * zoom * RADIUS_PER_SPACING, FULL_RADIUS));
    if (Math.abs((this.#worldRadius * zoom) / this.radius - 1) >= RADIUS_TOLERANCE)
      this.#worldRadius = this.radius / zoom;
    // An icon's circle shows only while the curves change their shapes.
    const isMoving = this.group.closest(".morphing") !== null;
    for (const dot of this.#dots.values()) {
      const size = iconSizeFor(dot.room * zoom);
      if (size > 0 !== dot.size > 0) dot.circle.classList.toggle("iconic", size > 0);
      dot.size = size;
      if (dot.r === this.#worldRadius || (size > 0 && !isMoving)) continue;
      dot.r = this.#worldRadius;
      dot.circle.setAttribute("r", String(dot.r));
    }
  }

  /**
   * The nearest dot within reach, or icon under a point.
   * @param {Point} point in the diagram
   * @param {number} reach of a dot, in the diagram's units
   * @param {(size: number) => number} iconReach the same for an icon, from its middle to its sides
   * @returns {Item | null}
   */
  near(point, reach, iconReach) {
    let nearest = null;
    let least = Infinity;
    for (const dot of this.#dots.values()) {
      const gap = distance(dot, point);
      if (gap > least) continue;
      const aside = Math.max(Math.abs(dot.x - point.x), Math.abs(dot.y - point.y));
      if (dot.size > 0 ? aside <= iconReach(dot.size) : gap <= reach) [nearest, least] = [dot.item, gap];
    }
    return nearest;
  }

  /**
   * @param {Mark} name
   * @param {number} id
   */
  isMarked(name, id) {
    return this.#marks.get(name)?.has(id) ?? false;
  }

  /**
   * Gives the mark to these dots and takes it from the others.
   * @param {Mark} name
   * @param {Iterable<number>} ids
   */
  mark(name, ids) {
    const [before, after] = [this.#marks.get(name) ?? new Set(), new Set(ids)];
    this.#marks.set(name, after);
    for (const id of [...before, ...after]) {
      const dot = this.#dots.get(id);
      if (!dot || before.has(id) === after.has(id)) continue;
      dot.circle.classList.toggle(name, after.has(id));
      this.onChange(dot);
    }
    // A search also fades the dots that it does not find.
    if (name === "found") this.onChange();
  }
}

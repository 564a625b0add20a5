import { svg } from "../ui/dom.js";
import { distance } from "./shape.js";

/** @import {Item, Point} from "../types.js" */

/** In pixels: larger than a dot, so that the dashes of its ring can be seen. */
const RADIUS = { least: 3.5, most: 7 };
const RADIUS_PER_SPACING = 0.45;

/** Dots that are only suggested, drawn where they would land. */
export class GhostLayer {
  /** @type {Item[]} */
  items = [];
  /** @type {Map<number, SVGCircleElement>} */
  #circles = new Map();
  #worldRadius = RADIUS.most;
  /** In pixels. */
  radius = RADIUS.most;

  /** @param {SVGGElement} group */
  constructor(group) {
    this.group = group;
  }

  /**
   * @param {Item[]} items
   * @param {string} [colour]
   */
  render(items, colour = "") {
    this.items = items;
    this.#circles = new Map(
      items.map(({ id, x, y }) => [
        id,
        svg("circle", { class: "ghost", cx: x, cy: y, r: this.#worldRadius, "data-id": id }),
      ]),
    );
    this.group.style.setProperty("--tag", colour);
    this.group.replaceChildren(...this.#circles.values());
  }

  /**
   * @param {number} zoom
   * @param {number} spacing
   */
  rescale(zoom, spacing) {
    this.radius = Math.max(RADIUS.least, Math.min(spacing * zoom * RADIUS_PER_SPACING, RADIUS.most));
    this.#worldRadius = this.radius / zoom;
    for (const circle of this.#circles.values()) circle.setAttribute("r", String(this.#worldRadius));
  }

  /**
   * The nearest ghost that is under a point, give or take some slack.
   * @param {Point} point
   * @param {number} slack in the diagram's units
   */
  near(point, slack) {
    const within = this.items.filter((item) => distance(item, point) <= this.#worldRadius + slack);
    return within.sort((a, b) => distance(a, point) - distance(b, point)).at(0);
  }

  /**
   * Gives the class to these ghosts and takes it from the others.
   * @param {"hovered" | "picked"} name
   * @param {Iterable<number>} ids
   */
  mark(name, ids) {
    for (const circle of this.group.querySelectorAll(`.${name}`)) circle.classList.remove(name);
    if (this.items.length > 0) for (const id of ids) this.#circles.get(id)?.classList.add(name);
  }
}

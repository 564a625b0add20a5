import { svg } from "../ui/dom.js";
import { ringPath } from "./shape.js";

/** @import {Point, Zone} from "../types.js" */

/**
 * The same string for the same set of tags.
 * @param {string[]} [tags]
 */
export function zoneKey(tags = []) {
  return JSON.stringify([...tags].sort());
}

/** The zones, drawn from the server's outlines. */
export class ZoneLayer {
  /** @type {{zone: Zone, key: string, path: SVGPathElement}[]} */
  #drawn = [];

  /** @param {SVGGElement} group */
  constructor(group) {
    this.group = group;
  }

  /** @param {Zone[]} zones */
  render(zones) {
    this.#drawn = zones.map((zone) => {
      const key = zoneKey(zone.tags);
      const path = svg("path", { class: "zone", d: zone.outline.map(ringPath).join(""), "data-zone": key });
      path.classList.toggle("empty", zone.count === 0);
      return { zone, key, path };
    });
    this.group.replaceChildren(...this.#drawn.map(({ path }) => path));
  }

  /**
   * @param {Point} point in the diagram
   * @returns {Zone | null} null outside every curve
   */
  at({ x, y }) {
    const point = new DOMPoint(x, y);
    return this.#drawn.find(({ path }) => path.isPointInFill(point))?.zone ?? null;
  }

  /**
   * Gives the class to these zones and takes it from the others.
   * @param {"hovered" | "lit" | "target"} name
   * @param {string[][]} zones
   */
  mark(name, zones) {
    const keys = new Set(zones.map(zoneKey));
    for (const { key, path } of this.#drawn) path.classList.toggle(name, keys.has(key));
  }
}

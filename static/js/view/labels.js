import { clone, find, moveTo } from "../ui/dom.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { boxAt, overlaps, pointOf } from "./shape.js";
import { zoneKey } from "./zones.js";

/** @import {Box, Curve, Diagram, Point, TrayEntry, Zone} from "../types.js" */
/** @import {Camera} from "./camera.js" */
/** @typedef {{element: HTMLElement, at: Point, width: number, height: number}} Pill */

/** Far out, labels keep their size and so may meet. One then steps aside by these shares of its height. */
const SIDESTEPS = [0, -0.55, 0.55, -1.1, 1.1];
/** Where the dots leave no space for it, a count of matches stands this share of the way to the zone's edge. */
const OFF_CENTRE = 0.75;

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

  /**
   * @param {Diagram | null} diagram
   * @param {TrayEntry[] | null} [matches] of a search, which are then counted instead
   */
  render(diagram, matches = null) {
    const zones = diagram?.zones ?? [];
    const crowded = zones.filter(({ shown, count }) => shown < count).sort((a, b) => b.count - a.count);
    this.#counts = matches ? matchPills(zones, matches) : crowded.map(countPill);
    // Labels keep their elements, and with them the keyboard's focus.
    const before = this.#labels;
    this.#labels = new Map(diagram?.curves.map((curve) => [curve.id, labelPill(curve, matches, before.get(curve.id))]));
    const pills = [...this.#labels.values(), ...this.#counts];
    const kept = new Set(pills.map(({ element }) => /** @type {Element} */ (element)));
    for (const child of [...this.layer.children]) if (!kept.has(child)) child.remove();
    this.layer.append(...[...kept].filter((element) => !element.isConnected));
    for (const pill of pills) [pill.width, pill.height] = [pill.element.offsetWidth, pill.element.offsetHeight];
  }

  /**
   * @param {Diagram | null} diagram
   * @param {TrayEntry[] | null} matches
   */
  showMatches(diagram, matches) {
    this.render(diagram, matches);
    this.place();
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
 * @param {TrayEntry[] | null} matches
 * @param {Pill} [before]
 * @returns {Pill}
 */
function labelPill(curve, matches, before) {
  const found = matches?.reduce((sum, { tags, count }) => sum + (tags?.includes(curve.label) ? count : 0), 0);
  const share = found === undefined ? "" : `${formatCount(found)} of `;
  const element = before?.element ?? clone("label-template");
  element.dataset.curve = String(curve.id);
  element.ariaLabel = `${curve.label}, ${share}${bookmarkCount(curve.count)}`;
  element.style.setProperty("--tag", curve.colour);
  find(".text", element).textContent = curve.label;
  // Only the matches are counted, since a longer label would cover more of the diagram.
  find(".count", element).textContent = formatCount(found ?? curve.count);
  element.classList.toggle("found", Boolean(found));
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

/**
 * @param {Zone[]} zones
 * @param {TrayEntry[]} matches
 * @returns {Pill[]} the fullest first
 */
function matchPills(zones, matches) {
  const counts = new Map(matches.map(({ tags, count }) => [zoneKey(tags ?? []), count]));
  return zones
    .map((zone) => ({ zone, count: counts.get(zoneKey(zone.tags)) ?? 0 }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .map(({ zone, count }) => {
      const pill = countPill({ ...zone, count });
      pill.element.classList.add("found");
      if (zone.shown === zone.count) pill.at.y += OFF_CENTRE * zone.room;
      return pill;
    });
}

import { clone, find, moveTo } from "../ui/dom.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { labelSpots } from "./outline.js";
import { boxAt, isClearOf, pointOf } from "./shape.js";
import { zoneKey } from "./zones.js";

/** @import {Box, Curve, Diagram, Point, TrayEntry, Zone} from "../types.js" */
/** @import {Camera} from "./camera.js" */
/** @typedef {{element: HTMLElement, at: Point, width: number, height: number}} Pill */
/** @typedef {Pill & {detours: Point[]}} Label its detours are the other spots on its curve */

/** Far out, labels keep their size and so may meet. One then steps aside by these shares of its height. */
const SIDESTEPS = [0, -0.55, 0.55];
/** Labels are made small once the dots are closer than this many pixels. */
const FAR_SPACING = 8;
/** Where the dots leave no space for it, a count of matches stands this share of the way to the zone's edge. */
const OFF_CENTRE = 0.75;

/** The curves' labels, and the counts of zones that hold more bookmarks than dots. */
export class LabelLayer {
  /** @type {Map<number, Label>} */
  #labels = new Map();
  /** @type {Pill[]} */
  #counts = [];
  #spacing = 0;
  /**
   * The space that they take, in scaled coordinates.
   * @type {Box[]}
   */
  boxes = [];
  /** @type {(labels: Map<number, Box>) => void} is told where the labels have been put, by curve */
  onPlace = () => {};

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
    this.#spacing = diagram?.spacing ?? 0;
    this.#measure();
  }

  get #isFar() {
    return this.#spacing * this.camera.zoom < FAR_SPACING;
  }

  #measure() {
    this.layer.classList.toggle("far", this.#isFar);
    for (const { element } of this.#counts) element.hidden = false;
    for (const pill of [...this.#labels.values(), ...this.#counts]) {
      [pill.width, pill.height] = [pill.element.offsetWidth, pill.element.offsetHeight];
    }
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
    if (this.#isFar !== this.layer.classList.contains("far")) this.#measure();
    this.boxes = [];
    const counts = this.#counts.map(({ at, width, height }) => boxAt(this.camera.scale(at), width, height));
    const placed = new Map();
    for (const [id, label] of this.#labels) {
      const spot = this.#spotFor(label, counts);
      moveTo(label.element, spot);
      placed.set(id, boxAt(spot, label.width, label.height));
      this.boxes.push(placed.get(id));
    }
    // A count that stepped aside would be in the wrong zone, so it waits for a closer look instead.
    for (const { element, at, width, height } of this.#counts) {
      const box = boxAt(this.camera.scale(at), width, height);
      moveTo(element, this.camera.scale(at));
      element.hidden = !isClearOf(box, this.boxes);
      if (!element.hidden) this.boxes.push(box);
    }
    this.onPlace(placed);
  }

  /**
   * A label takes a small step to uncover a count, and goes round its curve if need be to clear other labels.
   * @param {Label} label
   * @param {Box[]} counts
   */
  #spotFor({ at, detours, width, height }, counts) {
    const { x, y } = this.camera.scale(at);
    const clears = (/** @type {Point} */ spot, boxes = this.boxes) => isClearOf(boxAt(spot, width, height), boxes);
    const near = SIDESTEPS.map((step) => ({ x, y: y + step * height })).filter((spot) => clears(spot));
    if (near.length > 0) return near.find((spot) => clears(spot, counts)) ?? near[0];
    // The detours lie on the curve as it will be, not as it is on its way there.
    const round = this.layer.closest(".morphing") ? [] : detours;
    return round.map((spot) => this.camera.scale(spot)).find((spot) => clears(spot)) ?? { x, y };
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
 * @param {Label} [before]
 * @returns {Label}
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
  return { element, at: pointOf(curve.label_at), detours: labelSpots(curve), width: 0, height: 0 };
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

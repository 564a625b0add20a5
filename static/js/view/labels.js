import { clone, find, moveTo } from "../ui/dom.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { CountLayer } from "./counts.js";
import { Crossings, leastCrossing } from "./crossings.js";
import { slideAlong, spotAtEdge } from "./label-slide.js";
import { labelSpots, sampleOutline } from "./outline.js";
import { boxAt, encloses, isClearOf, pointOf, surrounds } from "./shape.js";

/** @import {Box, Curve, Diagram, Item, Point, TrayEntry} from "../types.js" */
/** @import {Camera} from "./camera.js" */
/**
 * @typedef {object} Label
 * @property {HTMLElement} element
 * @property {Point} at its home
 * @property {Point[]} detours the other spots on its curve
 * @property {Point[]} ring its curve
 * @property {Point} shift how far it is from its home, in pixels
 * @property {number} width
 * @property {number} height
 */

/** Far out, labels keep their size and so may meet. One then steps aside by these shares of its height. */
const SIDESTEPS = [0, -0.55, 0.55];
/** Labels are made small once the dots are closer than this many pixels. */
const FAR_SPACING = 8;
const NO_SHIFT = { x: 0, y: 0 };

/** The curves' labels, which stay in view as long as their curves do, and round them the zones' counts. */
export class LabelLayer {
  /** @type {Map<number, Label>} */
  #labels = new Map();
  #counts = new CountLayer();
  #crossings = new Crossings([]);
  #spacing = 0;
  /** @type {Box[]} the toolbars that lie over the canvas, from its corner */
  #bars = [];
  /**
   * The space that they take, in scaled coordinates.
   * @type {Box[]}
   */
  boxes = [];
  /** @type {() => Box[]} gives the handles of the selected curve, in scaled coordinates */
  handles = () => [];
  /** @type {(labels: Map<number, Box>) => void} is told where the labels have been put, by curve */
  onPlace = () => {};
  /** Is told after that, since titles must make way for whatever has moved or come. */
  afterPlace = () => {};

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
    this.#counts.render(diagram?.zones ?? [], diagram?.items ?? [], matches);
    // Labels keep their elements, and with them the keyboard's focus.
    const before = this.#labels;
    this.#labels = new Map(diagram?.curves.map((curve) => [curve.id, labelPill(curve, matches, before.get(curve.id))]));
    this.#crossings = new Crossings([...this.#labels].map(([id, { ring }]) => [id, ring]));
    const elements = [...this.#labels.values()].map(({ element }) => element);
    const kept = new Set(/** @type {Element[]} */ ([...elements, ...this.#counts.elements]));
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
    this.#counts.measure();
    for (const label of this.#labels.values()) {
      [label.width, label.height] = [label.element.offsetWidth, label.element.offsetHeight];
    }
  }

  /** Only the bars that are always there count, or a label would flee from the bar that a press on it opens. */
  measureBars() {
    const { canvas } = this.camera;
    const { x, y } = canvas.getBoundingClientRect();
    this.#bars = [...(canvas.parentElement?.querySelectorAll("#tools, #zoom") ?? [])].map((bar) => {
      const { left, top, right, bottom } = bar.getBoundingClientRect();
      return { left: left - x, top: top - y, right: right - x, bottom: bottom - y };
    });
  }

  /** The toolbars and handles, in scaled coordinates. */
  get bars() {
    const { x, y } = this.camera;
    const toolbars = this.#bars.map((bar) => ({
      left: bar.left - x,
      top: bar.top - y,
      right: bar.right - x,
      bottom: bar.bottom - y,
    }));
    return [...toolbars, ...this.handles()];
  }

  /** The curves, in scaled coordinates. */
  get outlines() {
    return [...this.#labels.values()].map((label) => this.#outlineOf(label));
  }

  /** @param {Label} label */
  #outlineOf({ ring }) {
    return ring.map((point) => this.camera.scale(point));
  }

  get isComplete() {
    return this.#counts.isComplete;
  }

  /**
   * @param {Item[]} items the dots that zooming in has added
   * @param {boolean} isComplete whether the view has no more to reveal
   */
  showRevealed(items, isComplete) {
    this.#counts.showRevealed(items, isComplete);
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
    const { camera, bars } = this;
    const { view } = camera;
    const counts = this.#counts.boxesAt(camera.zoom);
    /** @type {Map<number, Box>} */
    const placed = new Map();
    /** @type {(id: number, label: Label, spot: Point, isRound?: boolean) => void} */
    const settle = (id, label, spot, isRound = false) => {
      const box = boxAt(spot, label.width, label.height);
      moveTo(label.element, spot);
      label.element.classList.toggle("surrounding", isRound);
      const home = camera.scale(label.at);
      label.shift = { x: spot.x - home.x, y: spot.y - home.y };
      placed.set(id, box);
      this.boxes.push(box);
    };
    // A label's ring is the curve as it will be, not as it is on its way there.
    const staysHome = this.layer.closest(".morphing") || camera.size.width === 0;
    const strays = [];
    for (const [id, label] of this.#labels) {
      const spot = this.#spotFor(id, label, counts);
      const box = boxAt(spot, label.width, label.height);
      if (staysHome || (encloses(view, box) && isClearOf(box, bars))) settle(id, label, spot);
      else strays.push({ id, label, home: spot, ring: this.#outlineOf(label) });
    }
    for (const { id, label, home, ring } of strays) {
      const taken = [...this.boxes, ...bars];
      const slid = slideAlong(label, home, ring, view, [...taken, ...counts], this.#crossingsOf(id, label));
      const isRound = !slid && surrounds(ring, { x: view.left, y: view.top });
      const spot = slid ?? (isRound ? spotAtEdge(label, view, taken) : home);
      settle(id, label, spot, isRound);
    }
    this.#counts.place(camera.zoom, this.boxes);
    this.onPlace(placed);
    this.afterPlace();
  }

  /**
   * A label takes a small step to uncover a count, and goes round its curve if need be to clear other labels and curves.
   * The server could not know its size among the curves, which changes with the zoom.
   * @param {number} id
   * @param {Label} label
   * @param {Box[]} counts
   */
  #spotFor(id, label, counts) {
    const { at, detours, width, height } = label;
    const home = this.camera.scale(at);
    const clears = (/** @type {Point} */ spot, boxes = this.boxes) => isClearOf(boxAt(spot, width, height), boxes);
    const stepsFrom = (/** @type {Point} */ { x, y }) => SIDESTEPS.map((step) => ({ x, y: y + step * height }));
    const steps = stepsFrom(home);
    const near = [...steps.filter((spot) => clears(spot, counts)), ...steps].filter((spot) => clears(spot));
    // The detours lie on the curve as it will be, not as it is on its way there.
    if (this.layer.closest(".morphing")) return near[0] ?? home;
    const crossingsAt = this.#crossingsOf(id, label);
    if (near.length > 0 && crossingsAt(near[0]) === 0) return near[0];
    const round = detours.map((spot) => this.camera.scale(spot));
    const all = [...round, ...round.flatMap((spot) => stepsFrom(spot).slice(1))];
    const spots = [...near, ...all.filter((spot) => clears(spot, counts)), ...round];
    return leastCrossing(spots, (spot) => (clears(spot) ? crossingsAt(spot) : Infinity)) ?? home;
  }

  /**
   * @param {number} id
   * @param {Label} label
   * @returns {(spot: Point) => number} how many other curves would pass under the label there
   */
  #crossingsOf(id, { width, height }) {
    const { zoom } = this.camera;
    return ({ x, y }) => this.#crossings.count(boxAt({ x: x / zoom, y: y / zoom }, width / zoom, height / zoom), id);
  }

  /**
   * Shows a curve's label somewhere else until the next `place`.
   * @param {number} id
   * @param {Point} point
   */
  put(id, point) {
    const label = this.#labels.get(id);
    const { x, y } = this.camera.scale(point);
    if (label) moveTo(label.element, { x: x + label.shift.x, y: y + label.shift.y });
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

  /** @param {number | null} id null brings back the others */
  bringForward(id) {
    for (const [other, { element }] of this.#labels) element.classList.toggle("behind", id !== null && other !== id);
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
  const places = { at: pointOf(curve.label_at), detours: labelSpots(curve), ring: sampleOutline(curve) };
  return { element, ...places, shift: NO_SHIFT, width: 0, height: 0 };
}

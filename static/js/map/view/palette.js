import { rulerOf } from "../../view/lines.js";

/** @import {Island, Measure} from "./types.js" */
/** @typedef {Record<(typeof PARTS)[number], string>} IslandColours */

/** The land is its colour from afar, and the ground from near. */
const PARTS = /** @type {const} */ (["land", "ground", "coast", "stroke", "text", "halo", "plate"]);
/** Letters are measured at this size, and scaled. */
const RULER_SIZE = 13;
/** Neighbours differ by up to this many degrees of hue, so that each can be told from the next. */
const HUE_SCATTER = 44;

/**
 * Hues go round the map, so related islands, which lie together, look alike.
 * @param {Island} island
 */
function hueOf({ id, x, y }) {
  let hash = 0x811c9dc5;
  for (const character of id) hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  const scatter = ((hash >>> 8) % HUE_SCATTER) - HUE_SCATTER / 2;
  return Math.round((Math.atan2(y, x) * 180) / Math.PI + scatter + 360) % 360;
}

/** The theme's colours, which the style sheet works out on an unseen element. It lasts until the theme changes. */
export class Palette {
  /** @type {Map<string, IslandColours>} */
  #islands = new Map();
  /** @type {Map<string, {stroke: string, text: string}>} */
  #tags = new Map();
  #probe;

  /**
   * @param {HTMLElement} probe
   * @param {CanvasRenderingContext2D} context to measure text with
   */
  constructor(probe, context) {
    this.#probe = probe;
    this.sea = this.#read("--sea");
    this.shallows = this.#read("--shallows");
    this.paper = this.#read("--raised");
    this.ink = this.#read("--ink");
    this.muted = this.#read("--muted");
    this.loose = this.#read("--loose-dot");
    this.line = this.#read("--line-strong");
    this.accent = this.#read("--accent");
    this.onAccent = this.#read("--on-accent");
    this.family = getComputedStyle(probe).fontFamily;
    const ruler = rulerOf((text) => {
      context.font = this.font(RULER_SIZE);
      return context.measureText(text).width;
    });
    /** @type {Measure} */
    this.measure = (text, size) => (ruler(text) * size) / RULER_SIZE;
  }

  /**
   * @param {number} size
   * @param {number} [weight]
   */
  font(size, weight = 650) {
    return `${weight} ${size}px ${this.family}`;
  }

  /** @param {Island} island */
  ofIsland(island) {
    const hue = String(hueOf(island));
    const known = this.#islands.get(island.kind + hue);
    if (known) return known;
    this.#probe.dataset.kind = island.kind;
    this.#probe.style.setProperty("--hue", hue);
    const read = PARTS.map((part) => [part, this.#read(`--island-${part}`)]);
    const colours = /** @type {IslandColours} */ (Object.fromEntries(read));
    this.#islands.set(island.kind + hue, colours);
    return colours;
  }

  /** @param {string} colour a tag's own, which may be too light or too dark for the theme */
  ofTag(colour) {
    const known = this.#tags.get(colour);
    if (known) return known;
    this.#probe.style.setProperty("--tag", colour);
    const colours = { stroke: this.#read("--tag-stroke"), text: this.#read("--tag-text") };
    this.#tags.set(colour, colours);
    return colours;
  }

  /** @param {string} property */
  #read(property) {
    this.#probe.style.color = `var(${property})`;
    return getComputedStyle(this.#probe).color;
  }
}

/** Where the islands' names go, and how much of each. No name covers another. */

import { Lines } from "../../view/lines.js";
import { boxAround, boxAt, encloses, grown, isClearOf, overlaps } from "../../view/shape.js";

/** @import {Box} from "../../types.js" */
/** @import {Measure, Name, Region} from "./types.js" */

export const LEADING = 1.14;
export const PLATE = { size: 15, height: 30, padding: 13, gap: 8, width: 300 };
const SIZE = { least: 11, most: 24, base: 8.2, perRadius: 0.125 };
/** A name may be this many radii wide, and at least so many times its size. */
const WIDTH = { radii: 2.1, sizes: 7.5, word: 11 };
const GAP = { x: 5, y: 2 };
/** A name steps aside by these shares of its island's radius. */
const SIDESTEPS = [
  [0, 0],
  [0, 0.3],
  [0, -0.3],
  [0.3, 0],
  [-0.3, 0],
  [0, 0.65],
  [0, -0.65],
];
/** What joins the parts of a name that lists several things. */
const JOINT = /, | · | & /;

/**
 * The size of the count below a name.
 * @param {number} size the name's
 */
export function noteSizeFor(size) {
  return Math.max(10, Math.round(0.68 * size));
}

/**
 * Each name takes its smallest place first, the largest islands' before the others, and then they all grow.
 * So one long name does not leave its neighbours nameless.
 * @param {Region[]} islands
 * @param {{measure: Measure, view: Box, obstacles: Box[], noteOf: (region: Region) => string}} surroundings
 * @returns {Name[]}
 */
export function placeNames(islands, { measure, view, obstacles, noteOf }) {
  /** @type {Map<Region, Name>} */
  const placed = new Map();
  /** @param {Name} name */
  const fits = (name) => {
    const { region } = name;
    const room = grown(name, GAP.x, GAP.y);
    for (const other of placed.values()) if (other.region !== region && overlaps(room, other)) return false;
    return isClearOf(name, obstacles);
  };
  const choices = islands
    .toSorted((a, b) => b.disc.radius - a.disc.radius)
    .map((region) => {
      const note = noteOf(region);
      const wordings = region.isNear ? [plateOf(region, note, measure)] : wordingsOf(region, note, measure);
      return wordings.map((name) => spotsOf(name).map((spot) => keptInView(spot, view)));
    });
  for (const wordings of choices) {
    const name = wordings.at(-1)?.find(fits);
    if (name) placed.set(name.region, name);
  }
  for (const wordings of choices) {
    const name = wordings.flat().find(fits);
    if (name) placed.set(name.region, name);
  }
  return [...placed.values()];
}

/**
 * The ways to write a name across its island, from the fullest to the shortest.
 * @param {Region} region
 * @param {string} note
 * @param {Measure} measure
 * @returns {Name[]}
 */
function wordingsOf(region, note, measure) {
  const { disc, island } = region;
  const isCalm = island.kind === "other" || island.kind === "untagged";
  const best = Math.round(Math.min(SIZE.base + SIZE.perRadius * disc.radius, isCalm ? PLATE.size : SIZE.most));
  const full = Math.max(SIZE.least, best);
  const small = Math.max(SIZE.least, Math.round(0.82 * best));
  const [first] = island.name.split(JOINT);
  /** @type {(text: string, size: number, rows: number, note: string) => Name} */
  const write = (text, size, rows, note) => {
    const word = Math.max(...text.split(" ").map((word) => measure(word, size))) + 1;
    const limit = Math.max(WIDTH.radii * disc.radius, WIDTH.sizes * size, Math.min(word, WIDTH.word * size));
    const { lines, width } = new Lines(text, (letter) => measure(letter, size)).broken(limit, rows);
    const noteSize = noteSizeFor(size);
    const height = lines.length * size * LEADING + (note ? noteSize + 4 : 0);
    const box = boxAt(disc, Math.max(width, measure(note, noteSize)), height);
    return { ...box, region, lines, size, note, isPlate: false };
  };
  const rows = disc.radius > 3 * full ? 3 : 2;
  const whole = [write(island.name, full, rows, note), write(island.name, small, rows, note)];
  const uncut = whole.filter(({ lines }) => !lines.at(-1)?.endsWith("…"));
  return [...uncut, write(first, full, 2, note), write(first, small, 2, note), write(first, small, 2, "")];
}

/**
 * From near, the name is a plate on the north coast.
 * @param {Region} region
 * @param {string} note
 * @param {Measure} measure
 * @returns {Name}
 */
function plateOf(region, note, measure) {
  const { size, height, padding, gap } = PLATE;
  const limit = Math.min(PLATE.width, 1.5 * region.disc.radius);
  const { lines, width } = new Lines(region.island.name, (letter) => measure(letter, size)).broken(limit, 1);
  const { top } = boxAround(region.coast.filter(({ x }) => Math.abs(x - region.disc.x) < Math.max(width, limit) / 2));
  const box = boxAt({ x: region.disc.x, y: top }, width + gap + measure(note, size - 3) + 2 * padding, height);
  return { ...box, region, lines, size, note, isPlate: true };
}

/** @param {Name} name */
function spotsOf(name) {
  const step = name.isPlate ? 2 * PLATE.height : name.region.disc.radius;
  return SIDESTEPS.map(([x, y]) => moved(name, x * step, y * step));
}

/**
 * The name of an island that is wholly on the screen is not cut off by its side.
 * @param {Name} name
 * @param {Box} view
 */
function keptInView(name, view) {
  const { disc } = name.region;
  if (!encloses(view, boxAt(disc, disc.radius))) return name;
  return moved(name, Math.max(0, view.left + GAP.x - name.left) + Math.min(0, view.right - GAP.x - name.right), 0);
}

/** @type {(name: Name, x: number, y: number) => Name} */
const moved = (name, x, y) => {
  return { ...name, left: name.left + x, top: name.top + y, right: name.right + x, bottom: name.bottom + y };
};

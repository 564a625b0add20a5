/** Where the islands' names go, and how much of each. No name covers another. */

import { Lines } from "../../view/lines.js";
import { boxAround, boxAt, encloses, grown, isClearOf, overlaps } from "../../view/shape.js";

/** @import {Box} from "../../types.js" */
/** @import {Measure, Name, Region, Row} from "./types.js" */

export const LEADING = 1.2;
export const PLATE = { size: 15, height: 30, padding: 13, gap: 8, width: 300 };
const SIZE = { least: 11, most: 28, base: 7.5, perRadius: 0.16, restShare: 0.66, leastRest: 10 };
/** A name may be this many radii wide, and at least so many times its size, or more for one long word. */
const WIDTH = { radii: 2, sizes: 7, word: 11, rest: 0.85 };
const ROOMY_RADIUS = 60;
/** Text that is not bold is about this much narrower. */
const PLAIN_WIDTH = 0.92;
/** The side of the square at an island's heart, in radii. */
const HEART = 1.1;
const GAP = { x: 5, y: 2 };
/** A name steps aside by these shares of its island's radius. */
const SIDESTEPS = [
  [0, 0],
  [0, 0.2],
  [0, -0.2],
  [0.3, 0],
  [-0.3, 0],
  [0, 0.5],
  [0, -0.5],
];
/** What joins the parts of a topic's name. */
const JOINT = /, | · /;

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
    // Over the heart of a larger island, a name would seem to be that one's.
    const isAstray = (/** @type {Region} */ { disc }) =>
      disc.radius > region.disc.radius && overlaps(name, boxAt(disc, HEART * disc.radius));
    return isClearOf(name, obstacles) && (name.isPlate || !islands.some(isAstray));
  };
  const choices = islands
    .toSorted((a, b) => b.disc.radius - a.disc.radius)
    .map((region) => {
      const note = noteOf(region);
      const wordings = region.isNear ? [plateOf(region, note, measure)] : wordingsOf(region, note, measure);
      return wordings.map((name) => spotsOf(name).map((spot) => keptInView(spot, view)));
    });
  for (const wordings of choices) {
    const name = wordings.at(-1)?.find(fits) ?? spotsOf(cutShort(wordings[wordings.length - 1][0], measure)).find(fits);
    if (name) placed.set(name.region, name);
  }
  for (const wordings of choices) {
    // It says less before it leaves the middle of its island.
    const central = wordings.slice(0, -1).flatMap((spots) => spots.slice(0, 3));
    const name = [...central, ...wordings.flat()].find(fits);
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
  const best = Math.min(SIZE.base + SIZE.perRadius * disc.radius, isCalm ? PLATE.size : SIZE.most);
  const [head, ...rest] = island.kind === "topic" ? island.name.split(JOINT) : [island.name];
  const longestWord = Math.max(...head.split(" ").map((word) => measure(word, 1)));
  // A long name is made a little smaller before it is let out over the sea.
  const across = Math.max(longestWord, measure(head, 1) / 2);
  const fitting = Math.max(0.75 * best, Math.min(best, (WIDTH.radii * disc.radius) / across));
  const [full, small] = [fitting, 0.8 * fitting].map((size) => Math.max(SIZE.least, Math.round(size)));
  const widthOf = (/** @type {Row} */ row) => measure(row.text, row.size) * (row.kind === "rest" ? PLAIN_WIDTH : 1);

  /** @type {(size: number, words: string[], count: string) => Name} */
  const write = (size, words, count) => {
    const least = size * Math.max(WIDTH.sizes, Math.min(longestWord + 0.4, WIDTH.word));
    const limit = Math.max(WIDTH.radii * disc.radius, least);
    const { lines } = new Lines(head, (letter) => measure(letter, size)).broken(
      limit,
      disc.radius > 2.5 * size ? 3 : 2,
    );
    const plain = Math.max(SIZE.leastRest, Math.round(SIZE.restShare * Math.min(size, SIZE.most - 6)));
    const room = Math.min(Math.floor(disc.radius / (2 * plain)), 3) - lines.length + 1;
    const fits = (/** @type {string} */ text) => widthOf({ text, size: plain, kind: "rest" }) <= WIDTH.rest * limit;
    const rows = /** @type {Row[]} */ ([
      ...lines.map((text) => ({ text, size, kind: "head" })),
      ...packed(words, Math.min(room, 2), fits).map((text) => ({ text, size: plain, kind: "rest" })),
      ...(count ? [{ text: count, size: plain, kind: "count" }] : []),
    ]);
    const height = rows.reduce((sum, row) => sum + row.size * LEADING, 0);
    return { ...boxAt(disc, Math.max(...rows.map(widthOf)), height), region, rows, isPlate: false };
  };
  // A large island has room to say what else is on it.
  const others = disc.radius > ROOMY_RADIUS ? island.tags.filter((tag) => !island.name.includes(tag)) : [];
  const fuller = [[...rest, ...others], rest.slice(0, 1), []].map((words) => write(full, words, note));
  return [...fuller, write(small, [], note), write(small, [], "")];
}

/**
 * The first words that go into so many lines. One that is too long for a line of its own is left out.
 * @param {string[]} words
 * @param {number} most
 * @param {(line: string) => boolean} fits
 */
function packed(words, most, fits) {
  /** @type {string[]} */
  const lines = [];
  for (const word of words.filter(fits)) {
    const longer = `${lines.at(-1)}, ${word}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else if (lines.length < most) lines.push(word);
    else break;
  }
  return lines;
}

/**
 * The last resort of an island that is too large to go nameless: as much of its name as goes across it.
 * @param {Name} name in its shortest wording
 * @param {Measure} measure
 * @returns {Name}
 */
function cutShort(name, measure) {
  const { region, rows, isPlate } = name;
  const size = SIZE.least;
  if (isPlate || region.disc.radius < 1.8 * size) return name;
  const head = new Lines(rows.map(({ text }) => text).join(" "), (letter) => measure(letter, size));
  const { lines, width } = head.broken(1.15 * WIDTH.radii * region.disc.radius, 2);
  const box = boxAt(region.disc, width, lines.length * size * LEADING);
  return { ...name, ...box, rows: lines.map((text) => ({ text, size, kind: "head" })) };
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
  /** @type {Row[]} */
  const rows = [
    { text: lines[0] ?? "", size, kind: "head" },
    { text: note, size: size - 3, kind: "count" },
  ];
  return { ...box, region, rows, isPlate: true };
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

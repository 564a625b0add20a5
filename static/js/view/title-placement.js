/** Where titles go beside their dots. Everything here is in pixels, and nothing knows of the page or a camera. */

import { BoxGrid } from "./box-grid.js";
import { Lines } from "./lines.js";
import { boxAround, boxAt, clip, distance, grown, overlaps } from "./shape.js";
import { mixPoints } from "./tween.js";

/** @import {Box, Point} from "../types.js" */
/** @import {Ruler} from "./lines.js" */
/**
 * @typedef {Point & {id: number, radius: number, text: string}} Subject a dot or an icon
 * @typedef {"below" | "right" | "left" | "above"} Side
 * @typedef {{side: Side, rows: number}} Pose
 * @typedef {{crosses: boolean, isTight: boolean}} Leeway whether it may lie over an outline, or close to other dots
 * @typedef {Box & Pose & {text: string, lines: string[], width: number, leeway: Leeway}} Title
 * @typedef {Box & {owner?: Subject, isDot?: boolean, isOutline?: boolean}} Obstacle
 *
 * @typedef {object} Surroundings
 * @property {Ruler} ruler
 * @property {Box} area only the dots in it are named
 * @property {Box} [view] a dot in it has its title in it too
 * @property {Box[]} [obstacles] such as labels
 * @property {Point[][]} [outlines] closed rings
 * @property {Map<number, Title>} [earlier] titles that keep their side if they still fit there
 * @property {Box} [tried] an area in which the dots without an earlier title need not be tried again
 * @property {boolean} [isSameScale] whether the earlier titles are to keep their text as well
 */

export const LINE_HEIGHT = 14;
const MAX_WIDTH = 190;
/** Less of a title than this says nothing. */
const MIN_WIDTH = 62;
const LEAST_LETTER_WIDTH = 2;
/** Widths that are equal on paper may differ by this much. */
const ROUNDING = 1e-6;
/** A title is nearer to its own dot than to any other, and further still from the next title on its line. */
const GAP = { own: 2, ownBeside: 4, stranger: { x: 16, y: 9 }, title: { x: 10, y: 3 }, outline: 2, label: 3 };
/** Outlines are kept clear of as chains of squares this far apart. */
const OUTLINE_STEP = 6;
/** With at most this many others this near, there is no doubt whose a title is, even above its dot or over an outline. */
const SPARSE = [
  { others: 12, reach: 170 },
  { others: 3, reach: 70 },
];
const STRICT = { crosses: false, isTight: false };
/** What such a dot may fall back on, in turn. */
const LEEWAYS = [STRICT, { crosses: true, isTight: false }, { crosses: true, isTight: true }];
/** A tight title gives up this much of its distance from other dots, and makes do with this width. */
const TIGHT = { gain: 7, width: 30 };
/** Beyond this width a title that crosses an outline would lie mostly in another zone. */
const MAX_CROSSING_WIDTH = 120;
/** A title stays on its side unless another shows this many times as much. */
const LOYALTY = 1.2;

/**
 * A pose wins by how much of the title it shows, times its weight.
 * @type {(Pose & {weight: number})[]}
 */
const POSES = [
  { side: "below", rows: 1, weight: 1 },
  { side: "below", rows: 2, weight: 0.95 },
  { side: "right", rows: 1, weight: 0.7 },
  { side: "right", rows: 2, weight: 0.68 },
  { side: "left", rows: 1, weight: 0.6 },
  { side: "left", rows: 2, weight: 0.58 },
];
/** @type {typeof POSES} */
const SPARSE_POSES = [...POSES, { side: "above", rows: 1, weight: 0.56 }, { side: "above", rows: 2, weight: 0.54 }];

/**
 * Names as many dots as it can, the first ones first. No title covers a dot, an obstacle or another title.
 * Each takes a small place at first, so that a long one does not starve its neighbours, and then they all widen.
 * @param {Subject[]} subjects
 * @param {Surroundings} surroundings
 * @returns {Map<number, Title>} by the id of the dot
 */
export function placeTitles(subjects, surroundings) {
  const { area, tried, earlier = new Map(), isSameScale } = surroundings;
  const page = new Page(subjects, surroundings);
  const inArea = subjects.filter((subject) => subject.text && overlaps(boxAt(subject, 0), area));
  const kept = inArea.filter(({ id }) => earlier.has(id));
  if (isSameScale) for (const subject of kept) page.keep(subject, earlier.get(subject.id));
  const fresh = inArea.filter((subject) => !earlier.has(subject.id) && !(tried && overlaps(boxAt(subject, 0), tried)));
  const wanted = [...kept, ...fresh];
  for (const subject of wanted) page.claim(subject, POSES, STRICT, earlier.get(subject.id)?.side);
  const lonely = wanted.filter((subject) => !page.isNamed(subject) && page.isSparse(subject));
  for (const leeway of LEEWAYS) {
    for (const subject of lonely) page.claim(subject, SPARSE_POSES, leeway, earlier.get(subject.id)?.side);
  }
  page.widen();
  return page.titles;
}

class Page {
  /** @type {Map<number, Title>} */
  titles = new Map();
  /** @type {BoxGrid<Obstacle>} each with the margin that titles keep from it */
  #grid = new BoxGrid();
  /** Their middles alone. */
  #dots = new BoxGrid();
  /** @type {Map<Subject, Pose & {leeway: Leeway, taken: Obstacle, text: Lines}>} */
  #claims = new Map();

  /**
   * @param {Subject[]} subjects
   * @param {Surroundings} surroundings
   */
  constructor(subjects, { ruler, area, view, obstacles = [], outlines = [] }) {
    this.ruler = ruler;
    this.view = view;
    const reach = grown(area, MAX_WIDTH + LINE_HEIGHT);
    for (const subject of subjects) {
      const { left, top, right, bottom } = grown(boxAt(subject, 2 * subject.radius), GAP.stranger.x, GAP.stranger.y);
      const box = { left, top, right, bottom, owner: subject, isDot: true };
      if (!overlaps(box, reach)) continue;
      this.#grid.add(box);
      this.#dots.add(boxAt(subject, 0));
    }
    for (const box of obstacles) this.#grid.add(grown(box, GAP.label));
    for (const point of outlines.flatMap((ring) => stepsAlong(ring, reach))) {
      const { left, top, right, bottom } = boxAt(point, OUTLINE_STEP / 2 + 2 * GAP.outline);
      this.#grid.add({ left, top, right, bottom, isOutline: true });
    }
  }

  /**
   * @param {Subject} subject
   * @param {Title} title as it was
   */
  keep(subject, title) {
    if (title.text !== subject.text) return;
    const box = boxOf(subject, title, title.width);
    if (this.#blockers(subject, grown(box, -ROUNDING), title.leeway).length > 0) return;
    this.titles.set(subject.id, { ...title, ...box });
    this.#take(subject, box);
  }

  /**
   * @param {Subject} subject
   * @param {typeof POSES} poses
   * @param {Leeway} leeway
   * @param {Side} [earlierSide]
   */
  claim(subject, poses, leeway, earlierSide) {
    if (this.isNamed(subject)) return;
    // Most dots of a crowd are given up at a glance, before their titles are measured.
    const narrowest = leeway.isTight ? TIGHT.width : MIN_WIDTH;
    const stub = Math.min(narrowest, LEAST_LETTER_WIDTH * subject.text.length);
    const open = poses.filter((pose) => {
      const box = boxOf(subject, pose, stub);
      return this.#blockers(subject, box, leeway).length === 0 && (leeway.crosses || !this.#isCutOff(subject, box));
    });
    if (open.length === 0) return;
    const text = new Lines(subject.text, this.ruler);
    const least = Math.min(text.width, narrowest);
    const near = this.#near(subject, leeway);
    let [best, bestScore] = [open[0], 0];
    for (const pose of open) {
      const width = this.#freeWidth(subject, pose, near);
      const weight = pose.side === earlierSide ? LOYALTY * pose.weight : pose.weight;
      const score = width < least ? 0 : weight * Math.min(text.width, pose.rows * width, MAX_WIDTH * 1.5);
      if (score > bestScore) [best, bestScore] = [pose, score];
    }
    if (bestScore === 0) return;
    const taken = this.#take(subject, boxOf(subject, best, least));
    this.#claims.set(subject, { side: best.side, rows: best.rows, leeway, taken, text });
  }

  /** In small steps, so that two neighbours share the space between them. */
  widen() {
    let growing = [...this.#claims];
    for (const limit of [1.4 * MIN_WIDTH, MAX_CROSSING_WIDTH, MAX_WIDTH]) {
      growing = growing.filter(([subject, claim]) => {
        const free = this.#freeWidth(subject, claim, this.#near(subject, claim.leeway));
        const width = Math.min(free, limit, claim.text.width, claim.leeway.crosses ? MAX_CROSSING_WIDTH : Infinity);
        claim.taken = this.#take(subject, boxOf(subject, claim, width), claim.taken);
        return width === limit;
      });
    }
    for (const [subject, { side, rows, leeway, taken, text }] of this.#claims) {
      const room = taken.right - taken.left - 2 * GAP.title.x;
      const near = rows === 1 && text.width > room + ROUNDING && this.#near(subject, leeway);
      const gainsRow = near && this.#freeWidth(subject, { side, rows: 2 }, near) + ROUNDING >= room;
      const { lines, width } = text.broken(room + ROUNDING, gainsRow ? 2 : rows);
      const pose = { side, rows: lines.length };
      const box = boxOf(subject, pose, width);
      this.#take(subject, box, taken);
      this.titles.set(subject.id, { ...box, ...pose, text: subject.text, lines, width, leeway });
    }
  }

  /**
   * @param {Subject} subject
   * @param {Box} box
   * @param {Box} [before] what it had taken, which is given up
   */
  #take(subject, { left, top, right, bottom }, before) {
    if (before) before.left = before.right = Number.NaN; // overlaps nothing
    const { x, y } = GAP.title;
    const taken = { left: left - x, top: top - y, right: right + x, bottom: bottom + y, owner: subject };
    this.#grid.add(taken);
    return taken;
  }

  /** @param {Subject} subject */
  isNamed(subject) {
    return this.titles.has(subject.id) || this.#claims.has(subject);
  }

  /** @param {Subject} subject */
  isSparse(subject) {
    return SPARSE.some(({ others, reach }) => this.#dots.holdsAtMost(others + 1, boxAt(subject, 2 * reach)));
  }

  /**
   * Whether an outline runs between a dot's middle and its title, as it may under an icon.
   * @param {Subject} subject
   * @param {Box} box
   */
  #isCutOff(subject, { left, top, right, bottom }) {
    const nearest = { x: Math.max(left, Math.min(subject.x, right)), y: Math.max(top, Math.min(subject.y, bottom)) };
    return this.#grid.within(boxAround([subject, nearest])).some(({ isOutline }) => isOutline);
  }

  /**
   * What is in the way of a dot's title anywhere.
   * @param {Subject} subject
   * @param {Leeway} leeway
   */
  #near(subject, leeway) {
    const [x, y] = [GAP.ownBeside + MAX_WIDTH, GAP.own + 2 * LINE_HEIGHT];
    return this.#blockers(subject, boxAt(subject, 2 * (subject.radius + x), 2 * (subject.radius + y)), leeway);
  }

  /**
   * @param {Subject} subject
   * @param {Box} box
   * @param {Leeway} leeway
   * @returns {Box[]}
   */
  #blockers(subject, box, { crosses, isTight }) {
    const found = this.#grid.within(box).filter(({ owner, isOutline }) => owner !== subject && !(crosses && isOutline));
    if (!isTight) return found;
    return found
      .map((other) => (other.isDot ? grown(other, -TIGHT.gain) : other))
      .filter((other) => overlaps(other, box));
  }

  /**
   * How wide a title can be in a pose.
   * @param {Subject} subject
   * @param {Pose} pose
   * @param {Box[]} near
   */
  #freeWidth(subject, pose, near) {
    const { left: x, top, bottom } = boxOf(subject, pose, 0);
    let [left, right] = [MAX_WIDTH, MAX_WIDTH];
    const { view } = this;
    if (view && overlaps(boxAt(subject, 0), view)) {
      if (top < view.top || bottom > view.bottom) return 0;
      [left, right] = [Math.min(left, x - view.left), Math.min(right, view.right - x)];
    }
    for (const other of near) {
      if (other.top >= bottom || other.bottom <= top) continue;
      if (other.right > x) right = Math.min(right, other.left - x);
      if (other.left < x) left = Math.min(left, x - other.right);
    }
    const width = pose.side === "right" ? right : pose.side === "left" ? left : 2 * Math.min(left, right);
    return Math.min(width, MAX_WIDTH);
  }
}

/**
 * @param {Subject} subject
 * @param {Pose} pose
 * @param {number} width
 */
function boxOf({ x, y, radius }, { side, rows }, width) {
  const height = rows * LINE_HEIGHT;
  const sign = side === "below" || side === "right" ? 1 : -1;
  const centre =
    side === "below" || side === "above"
      ? { x, y: y + sign * (radius + GAP.own + height / 2) }
      : { x: x + sign * (radius + GAP.ownBeside + width / 2), y };
  return boxAt(centre, width, height);
}

/**
 * Points close together along the part of a ring that is in a box.
 * @param {Point[]} ring
 * @param {Box} box
 */
function stepsAlong(ring, box) {
  return ring.flatMap((point, index) => {
    const [from, to] = clip(point, ring[(index + 1) % ring.length], box) ?? [];
    const steps = from && to ? Math.ceil(distance(from, to) / OUTLINE_STEP) : 0;
    return from && to ? Array.from({ length: steps }, (_, step) => mixPoints(from, to, step / steps)) : [];
  });
}

import { clone, moveTo, setVisible } from "../ui/dom.js";
import { formatCount } from "../ui/text.js";
import { captionSpots } from "./caption-spots.js";
import { gapsOf, iconSizeFor } from "./icon-sizes.js";
import { boxAt, distance, isClearOf, pointOf } from "./shape.js";
import { zoneKey } from "./zones.js";

/** @import {Box, Item, Point, TrayEntry, Zone} from "../types.js" */
/** @typedef {{element: HTMLElement, zone: Zone, at: Point, width: number, height: number}} Pill */
/** @typedef {{text: string, width: number, height: number}} Wording */
/**
 * @typedef {{element: HTMLElement, words: Text, zone: Zone, wordings: Wording[], dots: Point[], gap: number}} Caption
 *   fullest wording first; the dots are those round the zone's centre, and gap is how far apart most of them are
 */

/** Where the dots leave no space for it, a count of matches stands this share of the way to the zone's edge. */
const OFF_CENTRE = 0.75;
/** With a square of this many pixels for each bookmark, their titles say more than a caption. */
const TITLE_ROOM = 60;
/** Most zones are longer than the circle that fits in them, so a caption may reach this much further. */
const CAPTION_REACH = 1.1;
const CAPTION_GAP = 2;
/** A caption may cover this many pixels of an icon's margins, in all. */
const OVERLAP = 6;

/** The counts of zones that hold more bookmarks than dots, or of a search's matches, and the zones' captions. */
export class CountLayer {
  /** @type {Pill[]} */
  #pills = [];
  /** @type {Caption[]} */
  #captions = [];
  /** @type {Map<string, number>} by zone */
  #revealed = new Map();
  #isSearch = false;
  /** Whether the view has no more dots to reveal. */
  isComplete = false;

  /**
   * @param {Zone[]} zones
   * @param {Item[]} items
   * @param {TrayEntry[] | null} matches of a search, which are then counted instead
   */
  render(zones, items, matches) {
    const fullest = zones.toSorted((a, b) => b.count - a.count);
    this.#isSearch = matches !== null;
    this.#pills = matches
      ? matchPills(zones, matches)
      : fullest.filter(({ shown, count }) => shown < count).map(pillOf);
    const captioned = matches ? [] : fullest.filter(({ caption }) => caption?.length);
    this.#captions = captioned.map((zone) => captionOf(zone, items));
    this.#write();
  }

  get elements() {
    return [...this.#captions, ...this.#pills].map(({ element }) => element);
  }

  /**
   * @param {Item[]} items
   * @param {boolean} isComplete
   */
  showRevealed(items, isComplete) {
    this.isComplete = isComplete;
    this.#revealed = new Map();
    for (const key of items.map(({ tags }) => zoneKey(tags)))
      this.#revealed.set(key, (this.#revealed.get(key) ?? 0) + 1);
    this.#write();
    this.#measurePills();
  }

  /** A zone tells its total until it begins to give up its dots, and from then on how many are still to come. */
  #write() {
    if (this.#isSearch) return;
    for (const pill of this.#pills) {
      const rest = this.#restOf(pill);
      pill.element.textContent = rest === undefined ? formatCount(pill.zone.count) : `+${formatCount(rest)}`;
    }
  }

  /** @param {Pill} pill */
  #restOf({ element, zone }) {
    const revealed = this.#isSearch ? 0 : this.#revealed.get(element.dataset.zone ?? "");
    if (!revealed) return undefined;
    return this.isComplete ? 0 : Math.max(0, zone.count - zone.shown - revealed);
  }

  #measurePills() {
    for (const pill of this.#pills) [pill.width, pill.height] = [pill.element.offsetWidth, pill.element.offsetHeight];
  }

  measure() {
    this.#measurePills();
    // All are written before any is read, so that each round costs one layout.
    const rounds = Math.max(0, ...this.#captions.map(({ wordings }) => wordings.length));
    for (let round = 0; round < rounds; round++) {
      const tried = this.#captions.filter(({ wordings }) => round < wordings.length);
      for (const { words, wordings } of tried) words.data = wordings[round].text;
      for (const { element, wordings } of tried) {
        Object.assign(wordings[round], { width: element.offsetWidth, height: element.offsetHeight });
      }
    }
  }

  /** @param {number} zoom */
  boxesAt(zoom) {
    return this.#pills.map(({ at, width, height }) => boxAt({ x: at.x * zoom, y: at.y * zoom }, width, height));
  }

  /**
   * One that stepped aside would be in the wrong zone, so it waits for a closer look instead.
   * @param {number} zoom
   * @param {Box[]} taken in scaled coordinates; gains the boxes of those that are shown
   */
  place(zoom, taken) {
    const boxes = this.boxesAt(zoom);
    /** @type {Map<Zone, number>} */
    const heights = new Map();
    for (const [index, pill] of this.#pills.entries()) {
      const { element, at, zone, height } = pill;
      const isShown = this.#restOf(pill) !== 0 && isClearOf(boxes[index], taken);
      setVisible(element, isShown);
      if (!isShown) continue;
      moveTo(element, { x: at.x * zoom, y: at.y * zoom });
      taken.push(boxes[index]);
      heights.set(zone, height);
    }
    for (const caption of this.#captions) placeCaption(caption, zoom, heights.get(caption.zone) ?? 0, taken);
  }
}

/**
 * Shows the fullest wording that fits in the zone, below its count or else above it. It may cover dots, but no icon.
 * @param {Caption} caption
 * @param {number} zoom
 * @param {number} countHeight 0 if no count is shown
 * @param {Box[]} taken
 */
function placeCaption({ element, words, zone, wordings, dots, gap }, zoom, countHeight, taken) {
  const isCrowded = zone.area * zoom ** 2 < zone.count * TITLE_ROOM ** 2;
  if (!isCrowded) return setVisible(element, false);
  const iconSize = iconSizeFor(gap * zoom);
  const icons = iconSize > 0 ? dots.map(({ x, y }) => ({ x: x * zoom, y: y * zoom })) : [];
  const iconBoxes = icons.map((icon) => boxAt(icon, iconSize - OVERLAP));
  const isFree = (/** @type {Box} */ box) => isClearOf(box, taken) && isClearOf(box, iconBoxes);
  const centre = { x: zone.centre[0] * zoom, y: zone.centre[1] * zoom };
  for (const { text, width, height } of wordings) {
    const drop = countHeight > 0 ? (countHeight + height) / 2 + CAPTION_GAP : 0;
    const spot = captionSpots(centre, drop, icons).find(
      (candidate) =>
        Math.hypot(width / 2, Math.abs(candidate.y - centre.y) + height / 2) <= CAPTION_REACH * zone.room * zoom &&
        isFree(boxAt(candidate, width, height)),
    );
    if (!spot) continue;
    if (words.data !== text) words.data = text;
    setVisible(element, true);
    moveTo(element, spot);
    taken.push(boxAt(spot, width, height));
    return;
  }
  setVisible(element, false);
}

/**
 * @param {Zone} zone
 * @param {Item[]} items
 * @returns {Caption}
 */
function captionOf(zone, items) {
  const dots = items.filter((item) => distance(item, pointOf(zone.centre)) < CAPTION_REACH * zone.room);
  const gap = gapsOf(dots).sort((a, b) => a - b)[Math.floor(dots.length / 2)] ?? 0;
  const all = zone.caption ?? [];
  const choices = all.map((_, dropped) => all.slice(0, all.length - dropped));
  const texts = new Set(choices.flatMap((chosen) => [chosen.join(" · "), chosen.join("\n")]));
  const element = clone("caption-template");
  const words = element.appendChild(new Text());
  return { element, words, zone, dots, gap, wordings: [...texts].map((text) => ({ text, width: 0, height: 0 })) };
}

/**
 * @param {Zone} zone
 * @returns {Pill}
 */
function pillOf(zone) {
  const element = clone("count-template");
  element.dataset.zone = zoneKey(zone.tags);
  element.textContent = formatCount(zone.count);
  return { element, zone, at: pointOf(zone.centre), width: 0, height: 0 };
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
      const pill = pillOf({ ...zone, count });
      pill.element.classList.add("found");
      if (zone.shown === zone.count) pill.at.y += OFF_CENTRE * zone.room;
      return pill;
    });
}

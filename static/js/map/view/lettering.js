/** Where the labels of curves go, and the counts and captions of zones. */

import { formatCount } from "../../ui/text.js";
import { Crossings, leastCrossing } from "../../view/crossings.js";
import { slideAlong } from "../../view/label-slide.js";
import { Lines } from "../../view/lines.js";
import { labelSpots } from "../../view/outline.js";
import { boxAt, encloses, grown, isClearOf, overlaps, pointOf } from "../../view/shape.js";
import { zoneKey } from "../../view/zones.js";
import { geometryOf, project, zonesOf } from "./fitting.js";

/** @import {Box, Point, TrayEntry} from "../../types.js" */
/** @import {Label, MapZone, Measure, Note, Region, View} from "./types.js" */
/**
 * @typedef {object} Page
 * @property {Measure} measure
 * @property {Box} area
 * @property {Box} view
 * @property {Box[]} taken gains the boxes of what is placed
 */

export const NOTE = { size: 11, height: 18, leading: 14, padding: 6 };
export const LABEL_GAP = 5;
/** Below this radius a diagram has small labels, without counts. */
const ROOMY_RADIUS = 250;
const LABEL = { small: { size: 11, height: 18, width: 110 }, full: { size: 13, height: 25, width: 200 } };
/** With a square of this many pixels for each bookmark, their titles say more than a caption. */
const TITLE_ROOM = 60;
/** This many dots cannot be told at a glance. */
const UNCOUNTABLE = 30;
/** A label tries this many spots near its own to keep off the middles of the zones. */
const NEAR_SPOTS = 12;
/** Most zones are longer than the circle that fits in them, so a note may reach this much further. */
const NOTE_REACH = 1.25;

/** @type {WeakMap<View, Crossings>} */
const crossingsByView = new WeakMap();

/**
 * @param {Region} region
 * @param {boolean} slides whether labels follow their curves to stay on the screen
 * @param {Page} page
 * @returns {Label[]}
 */
export function placeLabels(region, slides, { measure, area, view: visible, taken }) {
  const { view, fit, disc } = region;
  if (!view) return [];
  const isRoomy = disc.radius >= ROOMY_RADIUS;
  const { size, height, width: limit } = isRoomy ? LABEL.full : LABEL.small;
  const middles = view.zones.map(({ centre, room }) =>
    boxAt(project(fit, pointOf(centre)), Math.min(room * fit.scale, 2 * height)),
  );
  const crossings = crossingsByView.get(view) ?? new Crossings(geometryOf(view).rings.entries());
  crossingsByView.set(view, crossings);
  // Small curves have the fewest places for a label, so they choose first.
  const curves = [...view.curves.entries()].sort(([, a], [, b]) => a.count - b.count);
  return curves.flatMap(([index, curve]) => {
    const { lines, width: textWidth } = new Lines(curve.label, (letter) => measure(letter, size)).broken(limit, 1);
    const note = isRoomy ? formatCount(curve.count) : "";
    const width = textWidth + (note ? LABEL_GAP + measure(note, size - 2) : 0) + 0.75 * height;
    const spots = labelSpots(curve).map((spot) => project(fit, spot));
    const free = spots.filter((spot) => isClearOf(grown(boxAt(spot, width, height), 2), taken));
    const crossingsAt = (/** @type {Point} */ { x, y }) => {
      const centre = { x: (x - fit.x) / fit.scale, y: (y - fit.y) / fit.scale };
      return crossings.count(boxAt(centre, width / fit.scale, height / fit.scale), index);
    };
    const clear = free.slice(0, NEAR_SPOTS).filter((spot) => isClearOf(boxAt(spot, width, height), middles));
    const home = leastCrossing([...clear, ...free], crossingsAt);
    let box = home && boxAt(home, width, height);
    if (slides && !(box && encloses(visible, box))) {
      const ring = geometryOf(view).rings[index].map((point) => project(fit, point));
      const spot = slideAlong({ width, height }, spots[0], ring, visible, taken, crossingsAt);
      if (spot) box = boxAt(spot, width, height);
    }
    if (!box || !overlaps(box, area) || !isClearOf(box, taken)) return [];
    taken.push(box);
    return [{ ...box, region, curve, text: lines[0] ?? "", note, size }];
  });
}

/**
 * A zone is counted if its dots do not tell how much it holds. During a search, only matches are counted.
 * @param {Region} region
 * @param {TrayEntry[] | null} matches
 * @param {Page} page
 * @returns {Note[]}
 */
export function placeNotes(region, matches, { measure, area, taken }) {
  const { view, fit, opened, dotRadius } = region;
  const found = new Map(matches?.map(({ tags, count }) => [zoneKey(tags), count]));
  const icons = region.dots.filter(({ size }) => size > 0).map((dot) => boxAt(dot, dot.size));
  /** @type {Note[]} */
  const notes = [];
  /** @type {(zone: MapZone, kind: Note["kind"], lines: string[], drop: number) => boolean} */
  const put = (zone, kind, lines, drop) => {
    const width = Math.max(NOTE.height, Math.max(...lines.map((line) => measure(line, NOTE.size))) + 2 * NOTE.padding);
    const height = NOTE.height + (lines.length - 1) * NOTE.leading;
    const dy = drop && drop + height / 2;
    if (kind !== "matches" && Math.hypot(width / 2, dy + height / 2) > NOTE_REACH * zone.room * fit.scale) return false;
    const { x, y } = project(fit, pointOf(zone.centre));
    const box = boxAt({ x, y: y + dy }, width, height);
    if (!overlaps(box, area) || !isClearOf(box, taken)) return false;
    // Only the count of what has no dot is worth hiding an icon for.
    const isNeeded = kind === "matches" || (kind === "count" && zone.shown < zone.count);
    if (!isNeeded && !isClearOf(box, icons)) return false;
    taken.push(box);
    notes.push({ ...box, region, zone, lines, kind });
    return true;
  };
  for (const zone of zonesOf(view).toSorted((a, b) => b.count - a.count)) {
    const key = zoneKey(zone.tags);
    if (zone.count === 0 || opened.has(key)) continue;
    const isCrowded = zone.area * fit.scale ** 2 < zone.count * TITLE_ROOM ** 2;
    const hidesDots = zone.shown < zone.count || dotRadius === 0;
    if (matches) {
      const count = found.get(key);
      if (count && (isCrowded || hidesDots)) put(zone, "matches", [formatCount(count)], 0);
      continue;
    }
    const isCounted =
      (hidesDots || (isCrowded && zone.count >= UNCOUNTABLE)) && put(zone, "count", [formatCount(zone.count)], 0);
    if (isCrowded) wordingsOf(zone).some((lines) => put(zone, "caption", lines, isCounted ? NOTE.height / 2 + 2 : 0));
  }
  return notes;
}

/**
 * A caption's words on one line or one below the other, the fullest wording first.
 * @param {MapZone} zone
 */
function wordingsOf({ caption = [] }) {
  return caption
    .map((_, dropped) => caption.slice(0, caption.length - dropped))
    .flatMap((words) => [[words.join(" · ")], words]);
}

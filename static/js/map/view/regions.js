/** Which islands and opened zones lie in an area, and which views they need. Nothing here knows of the page. */

import { gapsOf, iconSizeFor } from "../../view/icon-sizes.js";
import { boxAt, distance, grown, overlaps } from "../../view/shape.js";
import { zoneKey } from "../../view/zones.js";
import { dotRadiusAt, isEntered, isNear, zoomToOpen } from "./detail.js";
import { coastOf, fitInto, project, roomOf, zonesOf } from "./fitting.js";
import { placeKey, WHOLE_MAP } from "./places.js";

/** @import {Box, Point} from "../../types.js" */
/** @import {Disc, Dot, Island, Place, Region, Size, View} from "./types.js" */
/**
 * @typedef {{place: Place, hasDots: boolean}} Need
 *
 * @typedef {object} Outlook
 * @property {number} zoom
 * @property {Box} area what is painted, in pixels from the map's origin
 * @property {Box} view the part of it that is on the screen
 * @property {Size} screen
 * @property {(place: Place) => View | null} viewAt
 * @property {string} [shut] the key of a zone's place that is not to open
 * @property {Set<string>} [kept] the keys of those that stay open though they are leaving the screen
 */

/** A view is fetched when it is this many times too small to be shown, so that it is there in time. */
const FORESIGHT = 1.3;
/** A zone does not open for a room that reaches no further into the screen than this share. */
const EDGE_SHARE = 0.15;
/** An icon needs no gap from its zone's outline, so a zone counts as this much wider. */
const ZONE_OVERHANG = 1.2;

/** @type {WeakMap<View, {zone: string, room: number}[]>} */
const seatings = new WeakMap();

/**
 * @param {Island[]} islands
 * @param {Outlook} outlook
 * @returns {{regions: Region[], needs: Need[]}} the outer regions first, and the most urgent needs
 */
export function survey(islands, { zoom, area, view: visible, screen, viewAt, shut, kept }) {
  /** @type {Region[]} */
  const regions = [];
  /** @type {(Need & {urgency: number})[]} */
  const needs = [];
  const middle = grown(visible, -EDGE_SHARE * screen.width, -EDGE_SHARE * screen.height);
  /** @type {(disc: Disc, box: Box) => boolean} */
  const isIn = (disc, box) => overlaps(boxAt(disc, 2 * disc.radius), box);
  /** @type {(place: Place, disc: Disc, hasDots: boolean) => void} */
  const need = (place, disc, hasDots) => {
    needs.push({ place, hasDots, urgency: isIn(disc, visible) ? disc.radius : -1 / disc.radius });
  };

  /** @type {(island: Island, open: string[][], disc: Disc) => Region} */
  const visit = (island, open, disc) => {
    const place = { island: island.id, open };
    const region = regionOf(island, place, disc, viewAt(place), screen);
    regions.push(region);
    for (const zone of zonesOf(region.view).filter(({ opens }) => opens)) {
      const room = roomOf(region.fit, zone);
      const inner = { island: island.id, open: [...open, zone.tags] };
      const wait = zoomToOpen(room.radius, disc.radius, screen);
      if (wait > FORESIGHT || !isIn(room, area) || placeKey(inner) === shut) continue;
      if (wait <= 1 || zoomToOpen(Infinity, disc.radius, screen) <= 1) need(inner, room, true);
      // A zone may reach far beyond its room, and there its dots must not give way to a diagram that is out of sight.
      const isInSight = isIn(room, middle) || kept?.has(placeKey(inner));
      if (wait <= 1 && isInSight && viewAt(inner)?.curves.length)
        region.opened.set(zoneKey(zone.tags), visit(island, inner.open, room));
    }
    if (region.dotRadius > 0)
      region.dots = dotsOf(region, screen).filter((dot) => overlaps(boxAt(dot, dot.size), area));
    return region;
  };

  for (const island of islands) {
    const disc = { x: island.x * zoom, y: island.y * zoom, radius: island.radius * zoom };
    if (!isIn(disc, area)) continue;
    need({ island: island.id, open: [] }, disc, isNear(disc.radius * FORESIGHT, screen));
    visit(island, [], disc);
  }
  return { regions, needs: needs.sort((a, b) => b.urgency - a.urgency) };
}

/**
 * @param {Island} island
 * @param {Region["place"]} place
 * @param {Disc} disc
 * @param {View | null} view
 * @param {Size} screen
 * @returns {Region}
 */
function regionOf(island, place, disc, view, screen) {
  const fit = fitInto(view, disc);
  const near = view !== null && zonesOf(view).length > 0 && (place.open.length > 0 || isNear(disc.radius, screen));
  return {
    key: placeKey(place),
    place,
    island,
    disc,
    view,
    fit,
    coast: coastOf(view, disc),
    isNear: near,
    opened: new Map(),
    dots: [],
    dotRadius: near ? dotRadiusAt(view.spacing * fit.scale) : 0,
  };
}

/**
 * For each dot of a view, its zone and how wide it could be.
 * @param {View} view
 */
export function seatingOf(view) {
  const known = seatings.get(view);
  if (known) return known;
  const widths = new Map(zonesOf(view).map(({ tags, room }) => [zoneKey(tags), 2 * ZONE_OVERHANG * room]));
  const seating = gapsOf(view.items).map((gap, index) => {
    const zone = zoneKey(view.items[index].tags);
    return { zone, room: Math.min(gap, widths.get(zone) ?? Infinity) };
  });
  seatings.set(view, seating);
  return seating;
}

/**
 * An opened zone's dots are in its own diagram, and those parked beside a person's diagram are not on the map.
 * @param {Region} region
 * @param {Size} screen
 * @returns {Dot[]}
 */
function dotsOf({ view, fit, disc, opened }, screen) {
  if (!view) return [];
  // A few icons among the specks of a small diagram would draw the eye to nothing.
  const hasIcons = isEntered(disc.radius, screen);
  return seatingOf(view).flatMap(({ zone, room }, index) => {
    const item = view.items[index];
    if (opened.has(zone) || !(view.outer || item.tags?.length)) return [];
    const { x, y } = project(fit, item);
    return { item, x, y, size: hasIcons ? iconSizeFor(room * fit.scale) : 0 };
  });
}

/**
 * The innermost region that is large on the screen and lies under its middle.
 * @param {Region[]} regions
 * @param {Point} middle
 * @param {Size} screen
 * @returns {Place}
 */
export function placeAt(regions, middle, screen) {
  const entered = regions.filter(({ disc }) => isEntered(disc.radius, screen) && distance(disc, middle) <= disc.radius);
  return entered.at(-1)?.place ?? WHOLE_MAP;
}

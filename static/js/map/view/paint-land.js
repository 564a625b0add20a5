/** Paints the sea, the islands' land, and the curves and zones on it. */

import { ringPath, shapePath } from "../../view/shape.js";
import { zoneKey } from "../../view/zones.js";

/** @import {Curve, Point, Zone} from "../../types.js" */
/** @import {Palette} from "./palette.js" */
/** @import {Search} from "./search.js" */
/** @import {Region} from "./types.js" */

/** The opacity of what a search has not found. */
export const DIMMED = 0.28;
/** Shallow water lies round an island for this share of its radius, and at most so many pixels. */
const SHALLOWS = { share: 0.11, most: 16 };
const FAR = { fill: 0.15, stroke: 0.5, width: 1 };
const NEAR = { fill: 0.085, stroke: 1, width: 1.75 };
const HATCH_STEP = 7;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** In pixels between the grains on an island that has no curves, and the radius beyond which they would pass for dots. */
const GRAINS = { spacing: 5, radius: 1.1, until: 260 };

/** @type {WeakMap<Curve | Zone, Path2D>} */
const paths = new WeakMap();

/** @param {Curve | Zone} shape */
function pathOf(shape) {
  const path =
    paths.get(shape) ?? new Path2D("outline" in shape ? shape.outline.map(ringPath).join("") : shapePath(shape));
  paths.set(shape, path);
  return path;
}

/**
 * A smooth SVG path along a coast.
 * @param {Point[]} coast
 */
export function coastPath(coast) {
  const halfway = (/** @type {number} */ index) => {
    const [from, to] = [coast[index], coast[(index + 1) % coast.length]];
    return `${((from.x + to.x) / 2).toFixed(2)},${((from.y + to.y) / 2).toFixed(2)}`;
  };
  const bends = coast.map(({ x, y }, index) => `Q${x.toFixed(2)},${y.toFixed(2)} ${halfway(index)}`);
  return `M${halfway(coast.length - 1)}${bends.join("")}Z`;
}

/**
 * The same path on a canvas, which is quicker than to parse it.
 * @param {CanvasRenderingContext2D} context
 * @param {Region} region
 * @param {number} [growth] a factor
 */
function traceCoast(context, { coast, disc }, growth = 1) {
  const points = coast.map(({ x, y }) => ({ x: disc.x + (x - disc.x) * growth, y: disc.y + (y - disc.y) * growth }));
  const last = points[points.length - 1];
  context.beginPath();
  context.moveTo((last.x + points[0].x) / 2, (last.y + points[0].y) / 2);
  for (const [index, { x, y }] of points.entries()) {
    const next = points[(index + 1) % points.length];
    context.quadraticCurveTo(x, y, (x + next.x) / 2, (y + next.y) / 2);
  }
  context.closePath();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Region[]} regions
 * @param {Palette} palette
 * @param {Search | null} search
 */
export function paintLand(context, regions, palette, search) {
  const opacityOf = (/** @type {Region} */ { island }) => (search && !search.countIn(island) ? DIMMED : 1);
  context.fillStyle = palette.shallows;
  for (const region of regions) {
    const { island, place, disc } = region;
    if (place.open.length > 0 || island.kind === "other" || island.kind === "untagged" || opacityOf(region) < 1)
      continue;
    traceCoast(context, region, 1 + Math.min(SHALLOWS.share, SHALLOWS.most / disc.radius));
    context.fill();
  }
  for (const region of regions) {
    const opacity = opacityOf(region);
    paintGround(context, region, palette, opacity, search !== null && opacity === 1 && !region.isNear);
    if (region.view?.curves.length) paintCurves(context, region, palette, opacity, search);
    else if (region.island.kind === "untagged" && !region.isNear) paintGrains(context, region, palette, opacity);
  }
  context.globalAlpha = 1;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Region} region
 * @param {Palette} palette
 * @param {number} opacity
 * @param {boolean} isLit
 */
function paintGround(context, region, palette, opacity, isLit) {
  const { land, ground, coast } = palette.ofIsland(region.island);
  const isOwn = region.island.kind === "diagram" && region.place.open.length === 0;
  traceCoast(context, region);
  context.globalAlpha = opacity;
  context.fillStyle = region.isNear ? ground : land;
  context.fill();
  context.strokeStyle = isLit ? palette.accent : coast;
  context.lineWidth = isLit || isOwn ? 2 : 1;
  context.stroke();
}

/**
 * From afar a topic's curves are all of its own colour, like the contours of a hill. A person's diagram keeps theirs.
 * @param {CanvasRenderingContext2D} context
 * @param {Region} region
 * @param {Palette} palette
 * @param {number} opacity
 * @param {Search | null} search
 */
function paintCurves(context, region, palette, opacity, search) {
  const { view, fit, island, isNear } = region;
  const { fill, stroke, width } = isNear ? NEAR : FAR;
  const curves = (view?.curves ?? []).map((curve) => ({
    path: pathOf(curve),
    colour: (isNear || island.kind === "diagram" ? palette.ofTag(curve.colour) : palette.ofIsland(island)).stroke,
  }));
  context.save();
  context.transform(fit.scale, 0, 0, fit.scale, fit.x, fit.y);
  context.globalAlpha = fill * opacity;
  for (const { path, colour } of curves) {
    context.fillStyle = colour;
    context.fill(path);
  }
  if (isNear) paintZones(context, region, palette, opacity, search);
  Object.assign(context, { globalAlpha: stroke * opacity, lineWidth: width / fit.scale, lineJoin: "round" });
  for (const { path, colour } of curves) {
    context.strokeStyle = colour;
    context.stroke(path);
  }
  context.restore();
}

/**
 * Shades the empty zones, and lights those with matches.
 * @param {CanvasRenderingContext2D} context in the view's coordinates
 * @param {Region} region
 * @param {Palette} palette
 * @param {number} opacity
 * @param {Search | null} search
 */
function paintZones(context, region, palette, opacity, search) {
  const zones = region.view?.zones ?? [];
  const hatch = hatchOf(context, palette);
  hatch?.setTransform(new DOMMatrix().scale(1 / context.getTransform().a));
  Object.assign(context, { globalAlpha: 0.34 * opacity, fillStyle: hatch });
  for (const zone of zones) if (zone.count === 0) context.fill(pathOf(zone), "evenodd");
  const lit = new Set(search?.within(region).zones.map(({ tags }) => zoneKey(tags)));
  Object.assign(context, { globalAlpha: 0.16, fillStyle: palette.accent });
  for (const zone of zones) if (lit.has(zoneKey(zone.tags))) context.fill(pathOf(zone), "evenodd");
}

/** @type {WeakMap<Palette, CanvasPattern | null>} */
const hatches = new WeakMap();

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Palette} palette
 */
function hatchOf(context, palette) {
  if (!hatches.has(palette)) {
    const step = Math.round(HATCH_STEP * devicePixelRatio);
    const tile = new OffscreenCanvas(step, step);
    const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (tile.getContext("2d"));
    Object.assign(pen, { strokeStyle: palette.muted, lineWidth: devicePixelRatio });
    pen.stroke(new Path2D([0, step, 2 * step].map((x) => `M${x + step},${-step}l${-3 * step},${3 * step}`).join("")));
    hatches.set(palette, context.createPattern(tile, "repeat"));
  }
  return hatches.get(palette);
}

/**
 * Untagged bookmarks are loose sand.
 * @param {CanvasRenderingContext2D} context
 * @param {Region} region
 * @param {Palette} palette
 * @param {number} opacity
 */
function paintGrains(context, { disc, island }, palette, opacity) {
  if (disc.radius > GRAINS.until) return;
  const count = Math.min(island.count, Math.round((disc.radius / GRAINS.spacing) ** 2));
  Object.assign(context, { globalAlpha: 0.45 * opacity, fillStyle: palette.ofIsland(island).stroke });
  for (let grain = 0; grain < count; grain++) {
    const [reach, turn] = [0.9 * disc.radius * Math.sqrt((grain + 0.5) / count), grain * GOLDEN_ANGLE];
    context.beginPath();
    context.arc(disc.x + reach * Math.cos(turn), disc.y + reach * Math.sin(turn), GRAINS.radius, 0, 2 * Math.PI);
    context.fill();
  }
}

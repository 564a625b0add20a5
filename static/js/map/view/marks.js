/** What is picked, pointed at, focused or about to be dropped on. It lies over the picture, so it needs no painting. */

import { svg } from "../../ui/dom.js";
import { pointOf, ringPath } from "../../view/shape.js";
import { geometryOf, project, zoneOf } from "./fitting.js";
import { coastPath } from "./paint-land.js";
import { placeKey } from "./places.js";

/** @import {Box} from "../../types.js" */
/** @import {Dot, Region, Scene, Spot} from "./types.js" */
/** @typedef {Record<"selected" | "hovered" | "target" | "focused", Spot | null>} Spots */

const RING_GAP = 2.5;

/**
 * @param {SVGSVGElement} layer
 * @param {Scene} scene
 * @param {Box} area the layer's place in the scene
 * @param {Set<number>} picked
 * @param {Spots} spots
 */
export function drawMarks(layer, scene, area, picked, spots) {
  const { regions } = scene;
  const marks = Object.entries(spots).flatMap(([name, spot]) => {
    const region = spot && regions.find(({ key }) => key === placeKey(spot));
    if (!spot || !region) return [];
    return spot.curve === undefined ? markOf(name, region, spot) : spotlightOn(spot.curve, region, scene, area);
  });
  const rings = regions.flatMap((region) =>
    region.dots.filter(({ item }) => picked.has(item.id)).map((dot) => ringRound(dot, region)),
  );
  if (rings.length > 0) marks.push(svg("path", { class: "picked on-dot", d: rings.join("") }));
  const [width, height] = [area.right - area.left, area.bottom - area.top];
  layer.setAttribute("viewBox", `${area.left} ${area.top} ${width} ${height}`);
  Object.assign(layer.style, { width: `${width}px`, height: `${height}px`, display: marks.length > 0 ? "" : "none" });
  layer.replaceChildren(...marks);
}

/**
 * @param {string} name
 * @param {Region} region
 * @param {Spot} spot
 */
function markOf(name, region, { zone: tags, bookmark }) {
  const dot = region.dots.find(({ item }) => item.id === bookmark);
  if (dot) return [svg("path", { class: `${name} on-dot`, d: ringRound(dot, region) })];
  const zone = tags && zoneOf(region.view, tags);
  if (!zone && !tags?.length) return [svg("path", { class: `${name} on-coast`, d: coastPath(region.coast) })];
  const rings = zone?.outline ?? [];
  const fitted = rings.map((ring) => ring.map((pair) => project(region.fit, pointOf(pair))).map(({ x, y }) => [x, y]));
  return rings.length > 0 ? [svg("path", { class: `${name} on-zone`, d: fitted.map(ringPath).join("") })] : [];
}

/**
 * Brings a curve forward, and veils the rest of its place.
 * @param {string} label
 * @param {Region} region
 * @param {Scene} scene
 * @param {Box} area
 */
function spotlightOn(label, region, { labels, names }, area) {
  const { view, fit, coast } = region;
  const index = view?.curves.findIndex((curve) => curve.label === label) ?? -1;
  if (!view || index < 0) return [];
  const ring = geometryOf(view).rings[index].map((point) => project(fit, point));
  const d = ringPath(ring.map(({ x, y }) => [x, y]));
  const outline = svg("path", { class: "forward tinted", d });
  outline.style.setProperty("--tag", view.curves[index].colour);
  // The lettering is painted below the marks, so they leave holes for the curve's label and the place's name.
  const spared = [...labels.filter(({ curve }) => curve.label === label), ...names.filter(({ isPlate }) => isPlate)];
  const holes = spared.filter((box) => box.region === region).map(pillPath);
  const clip = svg("clipPath", { id: "map-spotlight" });
  const everywhere = `M${area.left},${area.top}H${area.right}V${area.bottom}H${area.left}Z`;
  clip.append(svg("path", { d: everywhere + holes.join(""), "clip-rule": "evenodd" }));
  const group = svg("g", { "clip-path": "url(#map-spotlight)" });
  group.append(clip, svg("path", { class: "veil", d: coastPath(coast) + d }), outline);
  return [group];
}

/** @param {Box} box */
function pillPath({ left, top, right, bottom }) {
  const radius = (bottom - top) / 2;
  const end = (/** @type {number} */ dy) => `a${radius},${radius} 0 0 1 0,${dy}`;
  return `M${left + radius},${top}H${right - radius}${end(2 * radius)}H${left + radius}${end(-2 * radius)}Z`;
}

/**
 * A circle round a dot, or a rounded square round an icon.
 * @param {Dot} dot
 * @param {Region} region
 */
function ringRound({ x, y, size }, { dotRadius }) {
  const half = (size / 2 || dotRadius) + RING_GAP;
  const bend = size > 0 ? 0.55 * half : half;
  const side = 2 * (half - bend);
  const turn = (/** @type {number} */ dx, /** @type {number} */ dy) =>
    `a${bend},${bend} 0 0 1 ${dx * bend},${dy * bend}`;
  return `M${x - side / 2},${y - half}h${side}${turn(1, 1)}v${side}${turn(-1, 1)}h${-side}${turn(-1, -1)}v${-side}${turn(1, -1)}Z`;
}

import { colourOf, letterOf, loadIcons } from "../../ui/site-icon.js";
import { titleOf } from "../../ui/text.js";
import { rulerOf } from "../../view/lines.js";
import { paintIcons, paintTitles, titleFont } from "../../view/painting.js";
import { placeTitles } from "../../view/title-placement.js";
import { geometryOf, project } from "./fitting.js";
import { DIMMED } from "./paint-land.js";

/** @import {Box, Curve} from "../../types.js" */
/** @import {Title} from "../../view/title-placement.js" */
/** @import {Palette} from "./palette.js" */
/** @import {Search} from "./search.js" */
/** @import {Dot, Region, Scene} from "./types.js" */

/** Dots that are smaller than this leave no room for titles among them. */
const TITLED_RADIUS = 3.5;
/** A match is at least this large, so that it stands out of a crowd of specks. */
const FOUND_RADIUS = 2.5;

/** Paints a scene's dots, and where they have room their icons and titles. */
export class DotPainter {
  /** @type {Map<string, CanvasImageSource | undefined>} by path, from when it is asked for */
  #images = new Map();
  /** @type {Map<string, Map<number, Title>>} by region */
  #titles = new Map();
  #zoom = 0;
  /** @type {import("../../view/lines.js").Ruler | null} */
  #ruler = null;

  /** @param {() => void} onIcons is told when icons have come, for which letters stood in */
  constructor(onIcons) {
    this.onIcons = onIcons;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Scene} scene
   * @param {Palette} palette
   * @param {Search | null} search
   * @param {{zoom: number, view: Box, bars: Box[], isMoving: boolean, first?: number}} outlook `first` is named first
   */
  paint(context, scene, palette, search, { zoom, view, bars, isMoving, first }) {
    this.#ruler ??= titleRuler(palette.family);
    const ruler = this.#ruler;
    const obstacles = [...scene.names, ...scene.labels, ...scene.notes, ...bars];
    const [before, isSameScale] = [this.#titles, zoom === this.#zoom];
    [this.#titles, this.#zoom] = [new Map(), zoom];
    for (const region of scene.regions.filter(({ dots }) => dots.length > 0)) {
      const found = search?.within(region).ids;
      const opacityOf = (/** @type {number} */ id) => (found && !found.has(id) ? DIMMED : 1);
      const colours = { ink: palette.ink, paper: palette.ofIsland(region.island).ground, family: palette.family };
      paintSpecks(context, region, palette, found);
      const icons = region.dots.filter(({ size }) => size > 0);
      const ring = { colour: palette.accent, width: 1.5 };
      const looks = icons.map(({ item: { id, url, icon = "" }, x, y, size }) => {
        const look = { image: this.#images.get(icon), letter: letterOf(url), colour: colourOf(url) };
        return { x, y, size, ...look, ring: found?.has(id) ? ring : undefined, opacity: opacityOf(id) };
      });
      paintIcons(context, looks, { ...colours, paper: palette.paper });
      this.#load(icons);
      if (region.dotRadius < TITLED_RADIUS) continue;

      const earlier = before.get(region.key);
      const rank = (/** @type {{id: number}} */ { id }) => (id === first ? 2 : Number(found?.has(id) ?? 0));
      const subjects = region.dots
        .map(({ item, x, y, size }) => ({
          id: item.id,
          x,
          y,
          radius: size / 2 || region.dotRadius,
          text: titleOf(item),
        }))
        // Placing titles afresh takes several frames, so a camera in motion carries only those that it has.
        .map((subject) => (isMoving && !earlier?.has(subject.id) ? { ...subject, text: "" } : subject))
        .sort((a, b) => rank(b) - rank(a));
      const outlines = outlinesOf(region);
      const titles = placeTitles(subjects, { ruler, area: view, view, obstacles, outlines, earlier, isSameScale });
      this.#titles.set(region.key, titles);
      obstacles.push(...titles.values()); // the titles of an opened zone reach out among these
      for (const dot of region.dots) dot.title = titles.get(dot.item.id);
      const shown = [...titles].map(([id, title]) => ({
        title,
        opacity: opacityOf(id),
        hasHalo: title.leeway.crosses,
      }));
      paintTitles(context, shown, colours);
    }
  }

  /** @param {Dot[]} dots */
  async #load(dots) {
    const paths = new Set(dots.flatMap(({ item: { icon } }) => (icon && !this.#images.has(icon) ? icon : [])));
    if (paths.size === 0) return;
    for (const path of paths) this.#images.set(path, undefined);
    for (const [path, image] of await loadIcons([...paths])) this.#images.set(path, image);
    this.onIcons();
  }
}

/** @param {string} family */
function titleRuler(family) {
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));
  context.font = titleFont(family);
  return rulerOf((text) => context.measureText(text).width);
}

/**
 * The lines that titles keep clear of.
 * @param {Region} region
 */
function outlinesOf({ view, fit, opened }) {
  const curves = geometryOf(view).rings.map((ring) => ring.map((point) => project(fit, point)));
  return [...curves, ...[...opened.values()].map(({ coast }) => coast)];
}

/**
 * The dots that have no room for an icon.
 * @param {CanvasRenderingContext2D} context
 * @param {Region} region
 * @param {Palette} palette
 * @param {Set<number>} [found]
 */
function paintSpecks(context, { dots, dotRadius, view }, palette, found) {
  let zone = null;
  for (const { item, x, y, size } of dots) {
    if (size > 0) continue;
    const isFound = found?.has(item.id);
    const key = isFound ? null : String(item.tags);
    if (isFound) context.fillStyle = palette.accent;
    else if (key !== zone) context.fillStyle = colourOfZone(item.tags ?? [], view?.curves ?? [], palette);
    zone = key;
    context.globalAlpha = found && !isFound ? DIMMED : 1;
    context.beginPath();
    context.arc(x, y, isFound ? Math.max(dotRadius, FOUND_RADIUS) : dotRadius, 0, 2 * Math.PI);
    context.fill();
  }
  context.globalAlpha = 1;
}

/**
 * An even mix of the colours of a zone's curves, as in a diagram.
 * @param {string[]} tags
 * @param {Curve[]} curves
 * @param {Palette} palette
 */
function colourOfZone(tags, curves, palette) {
  const colours = curves.filter(({ label }) => tags.includes(label)).map(({ colour }) => colour);
  if (colours.length === 0) return palette.loose;
  const mixed = colours.reduce((sum, colour, index) => `color-mix(in oklab, ${sum}, ${colour} ${100 / (index + 1)}%)`);
  return palette.ofTag(mixed)[colours.length > 1 ? "text" : "stroke"];
}

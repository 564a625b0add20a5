import { colourOf, letterOf, loadIcons } from "../ui/site-icon.js";
import { titleOf } from "../ui/text.js";
import { rulerOf } from "./lines.js";
import { paintIcons, paintTitles, RING_REACH, titleFont } from "./painting.js";
import { boxAround, boxAt, grown, overlaps } from "./shape.js";
import { placeTitles } from "./title-placement.js";

/** @import {Box, Item, Point} from "../types.js" */
/** @import {Dot, DotLayer, Mark} from "./dots.js" */
/** @import {GhostLayer} from "./ghosts.js" */
/** @import {Title} from "./title-placement.js" */

/** Some browsers refuse a canvas of more pixels than this. */
const MAX_PIXELS = 16_000_000;
const OPACITY = { lifted: 0.35, unmatched: 0.25, underGhosts: 0.3 };

/** @type {{mark: Mark, colour: "accent" | "ink", width: number}[]} the first that applies is shown */
const RINGS = [
  { mark: "picked", colour: "accent", width: 3 },
  { mark: "hovered", colour: "ink", width: 2 },
  { mark: "offered", colour: "ink", width: 2 },
  { mark: "found", colour: "accent", width: 1.5 },
];

/** The icons and titles of a scene's dots, painted on a canvas that covers the view and some way round it. */
export class DetailLayer {
  /** @type {Map<number, Title>} */
  #titles = new Map();
  /** @type {Map<string, CanvasImageSource | undefined>} by path, from when it is asked for */
  #images = new Map();
  /** @type {WeakMap<Item, {letter: string, colour: string}>} */
  #letters = new WeakMap();
  #palette = { ink: "", paper: "", accent: "", family: "" };
  #ruler = rulerOf(() => 0);
  /** @type {Box | null} what is to be painted again at the next frame */
  #stale = null;
  #zoom = 0;
  /** What the canvas covers, in scaled coordinates. */
  area = boxAt({ x: 0, y: 0 }, 0);

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {DotLayer} dots
   * @param {GhostLayer} ghosts
   */
  constructor(canvas, dots, ghosts) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.dots = dots;
    this.ghosts = ghosts;
    dots.onChange = (changed) => (changed ? this.#touch(changed) : this.#spoil(this.area));
    const restyle = () => {
      this.#readPalette();
      this.#spoil(this.area);
    };
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", restyle);
    new MutationObserver(restyle).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  }

  /** The style sheet hands the theme's colours over in properties that a canvas has no other use for. */
  #readPalette() {
    const { color, borderTopColor, outlineColor, fontFamily } = getComputedStyle(this.canvas);
    this.#palette = { ink: color, paper: borderTopColor, accent: outlineColor, family: fontFamily };
    this.#ruler = rulerOf((text) => {
      this.context.font = titleFont(fontFamily);
      return this.context.measureText(text).width;
    });
  }

  /** Lets the titles choose their places afresh, and the icons that did not come be asked for again. */
  forget() {
    for (const [path, image] of this.#images) if (!image) this.#images.delete(path);
    this.#titles = new Map();
  }

  /**
   * Places the titles and paints everything. Boxes and outlines are in scaled coordinates.
   * @param {number} zoom
   * @param {{area: Box, view: Box, obstacles: Box[], outlines: Point[][]}} surroundings
   * @param {boolean} isMoving in the middle of a pan only the dots that are new to the area are tried
   */
  layOut(zoom, surroundings, isMoving) {
    if (!this.#palette.family) this.#readPalette();
    const isSameScale = zoom === this.#zoom;
    const tried = isMoving && isSameScale ? this.area : undefined;
    this.#zoom = zoom;
    this.#cover(surroundings.area);
    const earlier = this.#titles;
    this.#titles = placeTitles(this.#subjects(), { ...surroundings, ruler: this.#ruler, earlier, tried, isSameScale });
    this.#paint(this.area);
  }

  /** Ghosts take the titles from the dots, and a search's matches are named first. */
  #subjects() {
    const { dots, ghosts } = this;
    /** @type {(item: Item, radius: number) => import("./title-placement.js").Subject} */
    const subjectOf = (item, radius) => {
      return { id: item.id, x: item.x * this.#zoom, y: item.y * this.#zoom, radius, text: titleOf(item) };
    };
    if (ghosts.items.length > 0) return ghosts.items.map((item) => subjectOf(item, ghosts.radius));
    const rank = (/** @type {{id: number}} */ { id }) => Number(dots.isMarked("found", id));
    const subjects = dots.all.map(({ item, size }) => subjectOf(item, size / 2 || dots.radius));
    return subjects.sort((a, b) => rank(b) - rank(a));
  }

  /** @param {Box} area */
  #cover(area) {
    const [left, top] = [Math.round(area.left), Math.round(area.top)];
    const [width, height] = [Math.round(area.right - area.left), Math.round(area.bottom - area.top)];
    const ratio = Math.min(devicePixelRatio, Math.sqrt(MAX_PIXELS / (width * height)));
    const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    const { canvas } = this;
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    Object.assign(canvas.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
    this.context.setTransform(ratio, 0, 0, ratio, -Math.round(left * ratio), -Math.round(top * ratio));
    this.area = { left, top, right: left + width, bottom: top + height };
  }

  /** @param {Dot} dot */
  #boxOf({ x, y, size }) {
    return boxAt({ x: x * this.#zoom, y: y * this.#zoom }, size + 2 * RING_REACH);
  }

  /** @param {Dot} dot */
  #touch(dot) {
    const title = this.#titles.get(dot.item.id);
    if (dot.size > 0) this.#spoil(this.#boxOf(dot));
    if (title) this.#spoil(title);
  }

  /** @param {Box} box */
  #spoil(box) {
    if (!this.#stale) requestAnimationFrame(() => this.#stale && this.#paint(this.#stale));
    const corners = [box, this.#stale ?? box].flatMap(({ left, top, right, bottom }) => [
      { x: Math.floor(left), y: Math.floor(top) },
      { x: Math.ceil(right), y: Math.ceil(bottom) },
    ]);
    this.#stale = boxAround(corners);
  }

  /** @param {Box} stale */
  #paint(stale) {
    this.#stale = null;
    const { context, dots } = this;
    const box = grown(stale, RING_REACH);
    const rectangle = /** @type {const} */ ([box.left, box.top, box.right - box.left, box.bottom - box.top]);
    const hasGhosts = this.ghosts.items.length > 0;
    const isSearching = this.canvas.closest(".searching") !== null;
    const opacityOf = (/** @type {number} */ id) => {
      if (dots.isMarked("lifted", id)) return OPACITY.lifted;
      return isSearching && !dots.isMarked("found", id) && !dots.isMarked("picked", id) ? OPACITY.unmatched : 1;
    };
    const shown = dots.all.filter((dot) => dot.size > 0 && overlaps(this.#boxOf(dot), box));
    const icons = shown.map((dot) => this.#iconOf(dot, hasGhosts ? OPACITY.underGhosts : opacityOf(dot.item.id)));
    const reach = grown(box, RING_REACH);
    const titles = [...this.#titles]
      .filter(([id, title]) => overlaps(title, reach) && (hasGhosts || dots.isAtRest(id)))
      .map(([id, title]) => ({
        title,
        opacity: hasGhosts ? 1 : opacityOf(id),
        hasHalo: hasGhosts || title.leeway.crosses,
      }));

    context.save();
    context.beginPath();
    context.rect(...rectangle);
    context.clip();
    context.clearRect(...rectangle);
    paintIcons(context, icons, this.#palette);
    paintTitles(context, titles, this.#palette);
    context.restore();
    this.#load(shown);
  }

  /**
   * @param {Dot} dot
   * @param {number} opacity
   */
  #iconOf({ item, x, y, size }, opacity) {
    const { letter, colour } = this.#letters.get(item) ?? { letter: letterOf(item.url), colour: colourOf(item.url) };
    this.#letters.set(item, { letter, colour });
    const marked = RINGS.find(({ mark }) => this.dots.isMarked(mark, item.id));
    const ring = marked && { colour: this.#palette[marked.colour], width: marked.width };
    const image = this.#images.get(item.icon ?? "");
    return { x: x * this.#zoom, y: y * this.#zoom, size, image, letter, colour, ring, opacity };
  }

  /**
   * A letter stands in until its icon has come.
   * @param {Dot[]} dots
   */
  async #load(dots) {
    const paths = new Set(dots.flatMap(({ item: { icon } }) => (icon && !this.#images.has(icon) ? icon : [])));
    if (paths.size === 0) return;
    for (const path of paths) this.#images.set(path, undefined);
    for (const [path, image] of await loadIcons([...paths])) this.#images.set(path, image);
    this.#spoil(this.area);
  }
}

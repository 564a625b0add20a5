/** Draws a diagram and says what is under the pointer. It knows nothing of editing or of the API. */

import { closest, find, findAs } from "../ui/dom.js";
import { Camera } from "./camera.js";
import { CurveLayer } from "./curves.js";
import { DotLayer } from "./dots.js";
import { GhostLayer } from "./ghosts.js";
import { LabelLayer } from "./labels.js";
import { MORPH_MS, morph, movesBetween } from "./morph.js";
import { boxAround, extremesOf } from "./shape.js";
import { TitleLayer } from "./titles.js";
import { ZoneLayer, zoneKey } from "./zones.js";

/** @import {Curve, Diagram, Item, Zone} from "../types.js" */
/** @typedef {{item?: Item, curve?: Curve, zone?: Zone}} Hit at most one of them */

/** How many pixels a press may miss a dot by. Over an outline less, or a full zone's curve could not be grabbed. */
const DOT_SLACK = { mouse: 4, touch: 12, overOutline: 1 };
/** A zone with less area for each bookmark than this many squares of the spacing has its dots close together. */
const CROWDED_AREA = 3;
/** There a dot reaches only this share of the way to the next, which leaves most of the zone to be pressed. */
const CROWDED_REACH = 0.3;
/** Titles are laid out once the camera and the dots have come to rest. */
const SETTLE_MS = 140;
const FEW_GHOSTS = 25;

export class Scene {
  /** @type {Diagram | null} */
  diagram = null;
  #scaledFor = 0;
  #settleTimer = 0;
  #stopMorph = () => {};

  /** @param {HTMLElement} canvas */
  constructor(canvas) {
    const group = (/** @type {string} */ name) => findAs(`.${name}`, SVGGElement, canvas);
    this.canvas = canvas;
    this.camera = new Camera(canvas);
    this.worlds = canvas.querySelectorAll(".world");
    this.sheet = find(".sheet", canvas);
    this.hatch = findAs("pattern", SVGPatternElement, canvas);
    this.zones = new ZoneLayer(group("zones"));
    this.curves = new CurveLayer(group("fills"), group("outlines"));
    this.dots = new DotLayer(group("dots"));
    this.ghosts = new GhostLayer(group("ghosts"));
    this.labels = new LabelLayer(find(".labels", canvas), this.camera);
    this.titles = new TitleLayer(find(".titles", canvas), this.camera);
    this.camera.onChange(() => this.#follow());
    new ResizeObserver(() => this.#follow()).observe(canvas);
  }

  /**
   * @param {Diagram | null} diagram
   * @param {boolean} [mayMorph] false if its changed curves are on screen already
   * @returns {number} how many curves have set off to a new shape
   */
  render(diagram, mayMorph = true) {
    const isSame = diagram?.id === this.diagram?.id;
    const moves = isSame && mayMorph ? movesBetween(this.diagram?.curves ?? [], diagram?.curves ?? []) : [];
    this.#stopMorph();
    this.diagram = diagram;
    this.zones.render(diagram?.zones ?? []);
    this.curves.render(diagram?.curves ?? []);
    this.dots.render(diagram, isSame, moves.length > 0 ? MORPH_MS : undefined);
    this.labels.render(diagram);
    this.titles.clear();
    this.#scaledFor = 0;
    this.#follow();
    if (moves.length > 0) this.#stopMorph = morph(this, moves);
    return moves.length;
  }

  /**
   * @param {Item[]} items
   * @param {string} [colour]
   */
  showGhosts(items, colour) {
    this.ghosts.render(items, colour);
    this.titles.clear();
    this.#follow();
  }

  /**
   * @param {boolean} glide
   * @param {number} [duration] of the glide
   */
  fit(glide, duration) {
    const points = [...(this.diagram?.curves.flatMap(extremesOf) ?? []), ...(this.diagram?.items ?? [])];
    this.camera.fit(points.length > 0 ? boxAround(points) : null, glide, duration);
  }

  /**
   * @param {MouseEvent} event
   * @returns {Hit}
   */
  hit(event) {
    const badge = closest(event.target, ".zone-count");
    if (badge) return { zone: this.diagram?.zones.find(({ tags }) => zoneKey(tags) === badge.dataset.zone) };
    const id = Number(closest(event.target, "[data-curve]")?.dataset.curve);
    const curve = this.diagram?.curves.find((candidate) => candidate.id === id);
    if (closest(event.target, ".label")) return { curve };

    const point = this.camera.toWorld({ x: event.clientX, y: event.clientY });
    const isTouch = event instanceof PointerEvent && event.pointerType === "touch";
    const zone = this.zones.at(point) ?? undefined;
    const { zoom } = this.camera;
    const spacing = this.diagram?.spacing ?? 0;
    const slack = DOT_SLACK[curve ? "overOutline" : isTouch ? "touch" : "mouse"];
    const isCrowded = zone && zone.area < CROWDED_AREA * zone.count * spacing ** 2;
    const most = isCrowded ? Math.max(this.dots.radius / zoom, CROWDED_REACH * spacing) : Infinity;
    const reach = Math.min((this.dots.radius + slack) / zoom, most);
    const item = this.ghosts.near(point, slack / zoom) ?? this.dots.near(point, reach);
    if (item) return { item };
    return curve ? { curve } : { zone };
  }

  /** A pan only slides the sheet, which needs no repainting. A zoom also resets what keeps its size on screen. */
  #follow() {
    const { x, y, zoom } = this.camera;
    this.sheet.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
    if (zoom !== this.#scaledFor) {
      this.#scaledFor = zoom;
      for (const world of this.worlds) world.setAttribute("transform", `scale(${zoom})`);
      this.hatch.setAttribute("patternTransform", `rotate(45) scale(${1 / zoom})`);
      if (this.diagram) this.dots.rescale(zoom, this.diagram.spacing);
      if (this.diagram) this.ghosts.rescale(zoom, this.diagram.spacing);
      this.labels.place();
      this.titles.place();
    }
    clearTimeout(this.#settleTimer);
    this.#settleTimer = setTimeout(() => this.titles.layOut(this.#titled(), this.labels.boxes), SETTLE_MS);
  }

  /** Ghosts take the titles from the dots. A few have theirs however far out the camera is. */
  #titled() {
    const { items } = this.ghosts;
    if (!this.diagram || items.length === 0) return this.diagram;
    return { ...this.diagram, items, spacing: items.length <= FEW_GHOSTS ? Infinity : this.diagram.spacing };
  }
}

/** Draws a diagram and says what is under the pointer. It knows nothing of editing or of the API. */

import { closest, find, findAs } from "../ui/dom.js";
import { Camera } from "./camera.js";
import { CurveLayer } from "./curves.js";
import { DetailLayer } from "./details.js";
import { DotLayer } from "./dots.js";
import { GhostLayer } from "./ghosts.js";
import { LabelLayer } from "./labels.js";
import { MORPH_MS, morph, movesBetween } from "./morph.js";
import { boxAround, encloses, extremesOf, grown, shapePath } from "./shape.js";
import { Spotlight } from "./spotlight.js";
import { ZoneLayer, zoneKey } from "./zones.js";

/** @import {Curve, Diagram, Item, Zone} from "../types.js" */
/** @typedef {{item?: Item, curve?: Curve, zone?: Zone}} Hit at most one of them */

/** How many pixels a press may miss a dot by. Over an outline less, or a full zone's curve could not be grabbed. */
const DOT_SLACK = { mouse: 4, touch: 12, overOutline: 1 };
/** A zone with less area for each bookmark than this many squares of the spacing has its dots close together. */
const CROWDED_AREA = 3;
/** There a dot reaches only this share of the way to the next, which leaves most of the zone to be pressed. */
const CROWDED_REACH = 0.3;
/** The camera is at rest when it has not moved for this long, and then for this many frames. */
const REST_MS = 90;
const REST_FRAMES = 3;
/** Until then a zoom stretches what is painted, by up to this factor either way. */
const MAX_STRETCH = 1.7;
/** Icons and titles are painted this share of the view's size beyond each of its edges. */
const PAINTED_MARGIN = 0.35;

export class Scene {
  /** @type {Diagram | null} */
  diagram = null;
  #paintedZoom = 0;
  #paintedView = "";
  #restTimer = 0;
  #stopMorph = () => {};
  /** Is told when the camera has come to rest, or there is a new diagram. */
  onRest = () => {};
  /** Is told when zooming has brought other dots. */
  onReveal = () => {};

  /** @param {HTMLElement} canvas */
  constructor(canvas) {
    const group = (/** @type {string} */ name) => findAs(`.${name}`, SVGGElement, canvas);
    this.canvas = canvas;
    this.camera = new Camera(canvas);
    this.worlds = canvas.querySelectorAll(".world");
    this.sheet = find(".sheet", canvas);
    this.picture = find(".picture", canvas);
    this.hatch = findAs("pattern", SVGPatternElement, canvas);
    this.zones = new ZoneLayer(group("zones"));
    this.curves = new CurveLayer(group("fills"), group("outlines"));
    this.dots = new DotLayer(group("dots"));
    this.ghosts = new GhostLayer(group("ghosts"));
    this.labels = new LabelLayer(find(".labels", canvas), this.camera);
    this.details = new DetailLayer(findAs(".details", HTMLCanvasElement, canvas), this.dots, this.ghosts);
    this.spotlight = new Spotlight(this.camera, this.labels);
    this.labels.afterPlace = () => this.#awaitRest();
    this.camera.onChange(() => this.#follow());
    new ResizeObserver(() => {
      const { width, height } = this.camera.size;
      this.#measure();
      this.spotlight.aim(null);
      if (width !== this.camera.size.width || height !== this.camera.size.height) this.#keepFitted();
      this.#follow();
    }).observe(canvas);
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
    this.spotlight.aim(null);
    // Revealed dots stand in until they have been fetched again, unless their zones may have moved or gone.
    const isStill = isSame && outlinesOf(this.diagram) === outlinesOf(diagram);
    if (!isStill) {
      this.dots.revealed = [];
      this.details.forget();
    }
    this.diagram = diagram;
    this.zones.render(diagram?.zones ?? []);
    this.curves.render(diagram?.curves ?? []);
    this.dots.render(diagram, isSame, moves.length > 0 ? MORPH_MS : undefined);
    this.labels.showRevealed(this.dots.revealed, isStill && this.labels.isComplete);
    this.labels.render(diagram);
    const { width } = this.camera.size;
    this.#measure();
    this.#paintedZoom = 0;
    // A change of height alone is the tray coming or going, and an edit must not move the view.
    if (width !== this.camera.size.width) this.#keepFitted();
    if (moves.length > 0) this.#stopMorph = morph(this, moves);
    this.#follow();
    return moves.length;
  }

  /**
   * @param {Item[]} items
   * @param {string} [colour]
   */
  showGhosts(items, colour) {
    if (items.length === 0 && this.ghosts.items.length === 0) return;
    this.ghosts.render(items, colour);
    this.#paint();
  }

  /**
   * Shows further dots in the place of those revealed before. The selected ones of those stay.
   * @param {Item[]} items
   * @param {boolean} isComplete whether the view has no more to reveal
   */
  reveal(items, isComplete) {
    const { dots, labels } = this;
    if (items.length === 0 && dots.revealed.length === 0) return;
    const ids = new Set(items.map(({ id }) => id));
    dots.reveal([...items, ...dots.revealed.filter(({ id }) => !ids.has(id) && dots.isMarked("picked", id))]);
    labels.showRevealed(dots.revealed, isComplete);
    labels.place();
    this.#paint();
    this.onReveal();
  }

  /**
   * Shows the whole diagram, and goes on doing so at any size of the canvas until the camera is moved.
   * @param {boolean} glide
   * @param {number} [duration] of the glide
   */
  fit(glide, duration) {
    const points = [...(this.diagram?.curves.flatMap(extremesOf) ?? []), ...(this.diagram?.items ?? [])];
    if (this.canvas.clientWidth > 0) this.camera.fit(points.length > 0 ? boxAround(points) : null, glide, duration);
    this.camera.isFitted = true;
  }

  #keepFitted() {
    if (this.camera.isFitted) this.fit(false);
  }

  /** @param {EventTarget | null} target a label or an outline */
  curveOf(target) {
    const id = Number(closest(target, "[data-curve]")?.dataset.curve);
    return this.diagram?.curves.find((curve) => curve.id === id);
  }

  /**
   * @param {MouseEvent} event
   * @returns {Hit}
   */
  hit(event) {
    const badge = closest(event.target, ".zone-count");
    if (badge) return { zone: this.diagram?.zones.find(({ tags }) => zoneKey(tags) === badge.dataset.zone) };
    const curve = this.curveOf(event.target);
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
    // An icon is a large target as it is, and among others it must leave some of the zone to be pressed.
    const iconReach = (/** @type {number} */ size) => (size / 2 + (isCrowded ? 0 : slack / 2)) / zoom;
    const item = this.ghosts.near(point, slack / zoom) ?? this.dots.near(point, reach, iconReach);
    if (item) return { item };
    return curve ? { curve } : { zone };
  }

  /** Names the dots afresh, for when a search has made other dots matter most. */
  renameDots() {
    this.details.forget();
    this.#paint();
  }

  #measure() {
    this.camera.size = { width: this.canvas.clientWidth, height: this.canvas.clientHeight };
    this.labels.measureBars();
  }

  /** While the camera moves, what is painted is only slid and stretched, which costs next to nothing. */
  #follow() {
    const { x, y, zoom, view } = this.camera;
    this.sheet.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
    this.labels.place();
    const stretch = zoom / this.#paintedZoom;
    const { left, top, right, bottom } = this.details.area;
    const painted = { left: left * stretch, top: top * stretch, right: right * stretch, bottom: bottom * stretch };
    if (Math.max(stretch, 1 / stretch) > MAX_STRETCH || !encloses(painted, view)) this.#paint(Number.isFinite(stretch));
    else this.picture.style.transform = `scale(${stretch})`;
  }

  #awaitRest() {
    clearTimeout(this.#restTimer);
    // On a slow machine frames can be further apart than the pause, and painting at each would slow them further.
    const timer = setTimeout(async () => {
      for (let frame = 0; frame < REST_FRAMES; frame++) await new Promise(requestAnimationFrame);
      if (this.#restTimer === timer) this.#rest();
    }, REST_MS);
    this.#restTimer = timer;
  }

  #rest() {
    if (this.canvas.matches(".morphing")) return this.#awaitRest();
    if (this.#paintedView !== this.#viewKey) this.#paint();
    this.onRest();
  }

  get #viewKey() {
    return JSON.stringify([this.camera.zoom, this.camera.view, this.labels.boxes]);
  }

  /** Draws everything at the camera's zoom, with what keeps its size on screen at that size. */
  #paint(isMoving = false) {
    const { zoom, view, size } = this.camera;
    this.picture.style.transform = "scale(1)";
    if (zoom !== this.#paintedZoom) {
      for (const world of this.worlds) world.setAttribute("transform", `scale(${zoom})`);
      this.hatch.setAttribute("patternTransform", `rotate(45) scale(${1 / zoom})`);
    }
    this.#paintedZoom = zoom;
    this.#paintedView = isMoving ? "" : this.#viewKey;
    this.dots.rescale(zoom, this.diagram?.spacing ?? 0);
    this.ghosts.rescale(zoom, this.diagram?.spacing ?? 0);
    const surroundings = {
      view,
      area: grown(view, PAINTED_MARGIN * size.width, PAINTED_MARGIN * size.height),
      obstacles: [...this.labels.boxes, ...this.labels.bars],
      outlines: this.labels.outlines,
    };
    this.details.layOut(zoom, surroundings, isMoving);
  }
}

/** @param {Diagram | null} diagram */
function outlinesOf(diagram) {
  return diagram?.curves.map((curve) => curve.label + shapePath(curve)).join();
}

/** The map as people see it: one picture that zooms from the whole library down to a bookmark's title. */

import { Camera } from "../../view/camera.js";
import { enablePanAndZoom } from "../../view/navigation.js";
import { pointOf } from "../../view/shape.js";
import { framedRadius } from "./detail.js";
import { project, zoneOf, zonesOf } from "./fitting.js";
import { discsTo, extentOf, flightBetween, overview, shotOf } from "./flight.js";
import { hitIn } from "./hit-testing.js";
import { Picture } from "./picture.js";
import { pathTo, placeKey, WHOLE_MAP } from "./places.js";
import { enablePointer } from "./pointer.js";
import { placeAt, survey } from "./regions.js";
import { Search } from "./search.js";
import { server } from "./source.js";
import { Trail } from "./trail.js";
import { Tray } from "./tray.js";
import { ViewCache } from "./view-cache.js";

/** @import {Box, Point} from "../../types.js" */
/** @import {Shot} from "./flight.js" */
/** @import {Spots} from "./marks.js" */
/** @import {PressHandler} from "./pointer.js" */
/** @import {Hit, Island, Marks, Place, Source, Spot} from "./types.js" */
/** @typedef {(place: Place, isStep: boolean) => void} PlaceListener it is no step if the place before is gone */

/** The camera is at rest when it has not moved for this long. */
const REST_MS = 120;
/** Views that come one after another are painted together. */
const GATHER_MS = 90;
/** The whole map can be made this much smaller than the screen. */
const LEAST_SHARE = 0.6;
/** Zooming in ends when the closest dots are this many pixels apart, which is room for any title. */
const MOST_SPACING = 320;

/** The element has `aria-busy` until the camera rests and all that it sees has come and been painted. */
export class MapView {
  /** @type {Island[]} */
  islands = [];
  /** Where the camera is, or is flying to. */
  place = WHOLE_MAP;
  /** @type {Spot | null} what was flown to, until the person moves the camera; it stays in view at any size */
  #goal = WHOLE_MAP;
  /** @type {Spots} */
  #spots = { selected: null, hovered: null, target: null, focused: null };
  /** @type {Set<number>} */
  #picked = new Set();
  /** @type {Search | null} */
  #search = null;
  /** @type {PlaceListener[]} */
  #placeListeners = [];
  /** @type {PressHandler} */
  #pressHandler = () => null;
  /** @type {(() => void)[]} */
  #awaitingRest = [];
  /** @type {Box[]} what lies over the picture, from its corner */
  #bars = [];
  /** The key of the zone's place that stays shut, since a bookmark that is being shown lies in it. */
  #shut = "";
  /** @type {number | undefined} */
  #shown;
  #extent = extentOf([]);
  #flights = 0;
  #isSteered = false;
  #hasMap = false;
  #timers = { rest: 0, paint: 0, frame: 0 };
  #trail = new Trail((place) => this.flyTo(place));
  #tray = new Tray();
  #views;
  #picture;

  /**
   * @param {HTMLElement} element
   * @param {Source} [source]
   */
  constructor(element, source = server) {
    this.element = element;
    this.camera = new Camera(element);
    this.#views = new ViewCache(source, () => this.#paintSoon(GATHER_MS));
    this.#picture = new Picture(this.camera, () => this.#paintSoon(0));
    element.classList.add("map-view");
    element.ariaBusy = "true";
    element.append(this.#trail.element, this.#tray.element);
    this.camera.onChange(() => this.#onMove());
    new ResizeObserver(() => this.#onResize()).observe(element);
    enablePanAndZoom(this.camera);
    enablePointer(
      this,
      (event, hit) => this.#pressHandler(event, hit),
      (spot) => this.#hover(spot),
    );
    // A click that no pointer made comes from the keyboard.
    this.#tray.element.addEventListener("click", (event) => {
      const hit = event.detail === 0 && this.#tray.hit(event.target);
      if (hit) this.#pressHandler(/** @type {PointerEvent} */ (event), hit)?.click?.();
    });
  }

  /** @param {{islands: Island[]}} map */
  render({ islands }) {
    const before = this.#islandOf(this.place);
    const isFirst = this.islands.length === 0;
    this.islands = islands;
    this.#extent = extentOf(islands);
    this.#hasMap = true;
    // A topic that is kept as a diagram has another id, but the same disc.
    const heir = islands.find(({ x, y }) => x === before?.x && y === before.y);
    if (this.place.island !== null && !this.#islandOf(this.place)) {
      this.#setPlace(heir ? { island: heir.id, open: [] } : WHOLE_MAP, false);
      if (this.#goal || !heir) this.flyTo(this.place, !isFirst);
    } else if (this.#goal && (isFirst || this.#goal.island === null)) this.flyTo(this.#goal, !isFirst);
    this.#paintSoon(0);
  }

  /** The library has changed. What is in sight is fetched again now, and the rest when it comes into sight. */
  refresh() {
    this.#views.outdate();
    this.#paintSoon(0);
  }

  /**
   * @param {Point} point in the window
   * @returns {Hit | null} null at sea, or off the map
   */
  hit(point) {
    const top = document.elementFromPoint(point.x, point.y);
    if (this.#tray.element.contains(top)) return this.#tray.hit(top);
    const { left, top: upper, right, bottom } = this.element.getBoundingClientRect();
    const isInside = left <= point.x && point.x < right && upper <= point.y && point.y < bottom;
    return isInside ? hitIn(this.#picture.scene, this.#picture.toScene(point)) : null;
  }

  /**
   * Shows a place, or a bookmark in it. Of a place that is no longer there, it shows what is left.
   * @param {Spot} spot
   * @param {boolean} [glides]
   * @returns {Promise<void>} settles when the camera rests
   */
  async flyTo(spot, glides = true) {
    const flight = ++this.#flights;
    this.#goal = spot;
    if (!this.#hasMap || this.camera.size.width === 0) return this.#setPlace({ island: spot.island, open: spot.open });
    this.element.ariaBusy = "true";
    const island = this.#islandOf(spot);
    if (island && (spot.open.length > 0 || spot.bookmark)) {
      if (this.#picture.zoom === 0) this.#steer(shotOf([island], null, undefined, this.camera.size), false);
      const path = [...pathTo(spot).slice(0, -1), spot];
      await Promise.all(path.map((step) => this.#views.load(step)));
      if (flight !== this.#flights) return;
    }
    const discs = island ? discsTo(island, spot.open, (place) => this.#views.at(place)) : [];
    const place = island ? { island: island.id, open: spot.open.slice(0, discs.length - 1) } : WHOLE_MAP;
    const view = this.#views.at(place);
    const zone = view?.items.find(({ id }) => id === spot.bookmark)?.tags;
    this.#goal = { ...place, bookmark: spot.bookmark };
    this.#shut = zone ? placeKey({ island: place.island, open: [...place.open, zone] }) : "";
    this.#shown = spot.bookmark;
    this.#setPlace(place, placeKey(place) === placeKey(spot));
    const { size } = this.camera;
    this.#steer(island ? shotOf(discs, view, spot.bookmark, size) : overview(this.islands, size), glides);
    await new Promise((resolve) => this.#awaitingRest.push(() => resolve(undefined)));
  }

  /**
   * Glides in or out.
   * @param {number} factor
   * @param {Point} [anchor] the point of the window that stays put; the middle without one
   */
  zoomBy(factor, anchor) {
    const { limits } = this.camera;
    const from = this.#shot;
    const zoom = Math.max(limits.min, Math.min(from.zoom * factor, limits.max));
    const { x, y } = anchor ? this.camera.toWorld(anchor) : from;
    this.#letGo();
    this.#steer({ x: x + ((from.x - x) * from.zoom) / zoom, y: y + ((from.y - y) * from.zoom) / zoom, zoom }, true);
  }

  /** @param {PlaceListener} listener is told when a flight begins, or the camera rests somewhere else */
  onPlace(listener) {
    this.#placeListeners.push(listener);
  }

  /** @param {PressHandler} handler gives what a press does; where it gives no drag, the map pans */
  onPress(handler) {
    this.#pressHandler = handler;
  }

  /** @param {Partial<Marks>} marks those that are left out stay as they are */
  mark({ picked, matches, ...spots }) {
    if (picked) this.#picked = new Set(picked);
    Object.assign(this.#spots, spots);
    if (matches !== undefined && matches !== (this.#search?.matches ?? null)) {
      this.#search = matches && new Search(matches, this.#search, () => this.#paintSoon(0));
      this.#paintSoon(0);
    }
    this.#drawMarks();
  }

  /**
   * The view of a place, with its dots.
   * @param {Place} place
   */
  viewOf(place) {
    return this.#views.load(place);
  }

  /**
   * @param {Partial<Spot> & {island: string}} spot
   * @returns {Point | null} in the window; null if it is not painted
   */
  screenPointOf({ island, open = [], zone, bookmark }) {
    const button = bookmark ? undefined : this.#tray.buttonAt({ island, open, zone });
    if (button) {
      const { x, y, width, height } = button.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    }
    const region = this.#picture.scene.regions.find(({ key }) => key === placeKey({ island, open }));
    if (!region) return null;
    const centre = zone ? zoneOf(region.view, zone)?.centre : undefined;
    const inRegion = centre ? project(region.fit, pointOf(centre)) : zone?.length ? null : region.disc;
    const point = bookmark ? region.dots.find(({ item }) => item.id === bookmark) : inRegion;
    return point ? this.#picture.toWindow(point) : null;
  }

  /** @param {Place} place */
  #islandOf({ island }) {
    return this.islands.find(({ id }) => id === island);
  }

  /** @returns {Shot} */
  get #shot() {
    const { x, y, zoom, size } = this.camera;
    return { x: (size.width / 2 - x) / zoom, y: (size.height / 2 - y) / zoom, zoom };
  }

  /**
   * @param {Shot} shot
   * @param {boolean} glides
   */
  #steer(shot, glides) {
    const { size } = this.camera;
    const { at, duration } = flightBetween(this.#shot, shot, size);
    /** @param {number} share */
    const path = (share) => {
      const { x, y, zoom } = at(share);
      this.#isSteered = true;
      return { x: size.width / 2 - x * zoom, y: size.height / 2 - y * zoom, zoom };
    };
    this.camera.follow(path, glides && this.#picture.zoom > 0 ? duration : 0);
  }

  /** The person has taken the camera. */
  #letGo() {
    this.#goal = null;
    this.#flights++;
  }

  #onMove() {
    if (!this.#isSteered) this.#letGo();
    this.#isSteered = false;
    if (this.element.ariaBusy !== "true") this.element.ariaBusy = "true";
    this.#hover(null);
    clearTimeout(this.#timers.rest);
    this.#timers.rest = setTimeout(() => this.#onRest(), REST_MS);
    this.#picture.follow();
    if (!this.#picture.isEnoughFor(this.#extent)) this.#paintInNextFrame();
  }

  #onRest() {
    this.#timers.rest = 0;
    this.#paint();
    const { size, view, zoom } = this.camera;
    if (!this.#goal) {
      const middle = { x: (view.left + view.right) / 2, y: (view.top + view.bottom) / 2 };
      const isOverview = zoom < 1.1 * overview(this.islands, size).zoom;
      this.#setPlace(isOverview ? WHOLE_MAP : placeAt(this.#picture.scene.regions, middle, size));
    }
    for (const resolve of this.#awaitingRest.splice(0)) resolve();
  }

  #onResize() {
    const { clientWidth: width, clientHeight: height } = this.element;
    // A hidden map keeps its camera as it was.
    if (width === 0 || height === 0) return;
    const shot = this.#shot;
    this.camera.size = { width, height };
    if (this.#goal) this.flyTo(this.#goal, false);
    else this.#steer(shot, false);
  }

  /**
   * @param {Place} place
   * @param {boolean} [isStep]
   */
  #setPlace(place, isStep = true) {
    const isAnother = placeKey(place) !== placeKey(this.place);
    this.place = place;
    if (!isAnother) return;
    if (!this.#goal) this.#shut = "";
    this.#showBars();
    this.#drawMarks();
    for (const listener of this.#placeListeners) listener(place, isStep);
  }

  #showBars() {
    this.#trail.render(this.place, this.#islandOf(this.place)?.name ?? "");
    this.#tray.render(this.place, this.#views.at(this.place));
    const { x, y } = this.element.getBoundingClientRect();
    this.#bars = [...(this.element.parentElement?.querySelectorAll(".bar") ?? [])]
      .filter((bar) => bar.checkVisibility({ visibilityProperty: true }))
      .map((bar) => bar.getBoundingClientRect())
      .map(({ left, top, right, bottom }) => ({ left: left - x, top: top - y, right: right - x, bottom: bottom - y }));
  }

  /** @param {Spot | null} spot */
  #hover(spot) {
    if (JSON.stringify(spot) === JSON.stringify(this.#spots.hovered)) return;
    this.#spots.hovered = spot;
    this.#drawMarks();
  }

  #drawMarks() {
    const { target, selected, focused } = this.#spots;
    const here = this.#picture.scene.regions.find(({ key }) => key === placeKey(this.place));
    this.#picture.mark(this.#picked, this.#spots);
    this.#tray.mark(target, [selected, focused], (here && this.#search?.within(here).zones) ?? []);
  }

  /** @param {number} delay in milliseconds; a camera in motion paints when it rests */
  #paintSoon(delay) {
    this.element.ariaBusy = "true";
    this.#timers.paint ||= setTimeout(() => {
      this.#timers.paint = 0;
      if (!this.#timers.rest) this.#paint();
    }, delay);
  }

  #paintInNextFrame() {
    this.#timers.frame ||= requestAnimationFrame(() => {
      this.#timers.frame = 0;
      if (!this.#picture.isEnoughFor(this.#extent)) this.#paint();
    });
  }

  #paint() {
    const { x, y, zoom, view, size: screen } = this.camera;
    if (!this.#hasMap || screen.width === 0 || this.element.clientWidth === 0) return;
    const isMoving = this.#timers.rest !== 0;
    if (!isMoving) this.#showBars();
    const bars = this.#bars.map((bar) => ({
      left: bar.left - x,
      top: bar.top - y,
      right: bar.right - x,
      bottom: bar.bottom - y,
    }));
    /** @param {Box} area */
    const regionsIn = (area) => {
      const viewAt = (/** @type {Place} */ place) => this.#views.at(place);
      const kept = new Set(isMoving ? this.#picture.scene.regions.map(({ key }) => key) : []);
      const { regions, needs } = survey(this.islands, { zoom, area, view, screen, viewAt, shut: this.#shut, kept });
      // What a flight only passes over is not fetched.
      const isFlying = isMoving && this.#goal?.island;
      this.#views.want(isFlying ? pathTo(this.place).map((place) => ({ place, hasDots: true })) : needs);
      return regions;
    };
    this.#picture.paint(regionsIn, { search: this.#search, bars, isMoving, first: this.#shown });
    this.#drawMarks();
    this.#limitZoom();
    if (!isMoving) this.#views.reveal(this.#picture.scene.regions, view);
    this.element.ariaBusy = String(isMoving || this.#views.isBusy || this.#timers.paint !== 0);
  }

  /** The camera may go in as far as there is more to see: a zone to open, or dots to part. */
  #limitZoom() {
    const { zoom, size } = this.camera;
    const factors = this.#picture.scene.regions.flatMap(({ view, fit, disc }) => [
      (2 * framedRadius(size)) / disc.radius,
      ...zonesOf(view).flatMap(({ opens, room, area, count }) => [
        opens ? (2 * framedRadius(size)) / (room * fit.scale) : 0,
        MOST_SPACING / (Math.min(view?.spacing ?? Infinity, Math.sqrt(area / Math.max(count, 1))) * fit.scale),
      ]),
    ]);
    const least = LEAST_SHARE * overview(this.islands, size).zoom;
    this.camera.limits = { min: Math.min(zoom, least), max: zoom * Math.max(1, ...factors) };
  }
}

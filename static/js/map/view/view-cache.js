import { placeKey } from "./places.js";
import { Reveal } from "./reveal.js";

/** @import {Box} from "../../types.js" */
/** @import {Need} from "./regions.js" */
/** @import {Place, Region, Source, Spot, View} from "./types.js" */
/** @typedef {{view: View | null, hasDots: boolean, version: number, request: number}} Entry */

/** A browser has six connections to a server, and a drop must find one free. */
const AT_ONCE = 3;
/** As many as a diagram shows. */
const DOTS = 2000;
/** Beyond this many views with dots, those that were needed longest ago are let go. */
const MAX_WITH_DOTS = 40;
const RETRY_MS = 5000;
/** The statuses for an island or a zone that is no longer there. */
const GONE = [400, 404, 422];

/** The views that have been fetched. One that is out of date is still shown until the next has come. */
export class ViewCache {
  /** @type {Map<string, Entry>} the one that was needed last comes last */
  #entries = new Map();
  /** @type {Need[]} */
  #needs = [];
  /** @type {Set<string>} */
  #loading = new Set();
  /** @type {Set<string>} not asked for again for a while */
  #failed = new Set();
  /** @type {Spot | null} its bookmark keeps its dot when the view is fetched again */
  #shown = null;
  /** @type {Map<string, Reveal>} by place */
  #reveals = new Map();
  #version = 0;
  #requests = 0;

  /**
   * @param {Source} source
   * @param {() => void} onChange is told whenever a request has ended
   */
  constructor(source, onChange) {
    this.source = source;
    this.onChange = onChange;
  }

  get isBusy() {
    return this.#loading.size > 0 || [...this.#reveals.values()].some(({ isBusy }) => isBusy);
  }

  /** @param {Place} place */
  at(place) {
    const key = placeKey(place);
    const view = this.#entries.get(key)?.view ?? null;
    return (view && this.#reveals.get(key)?.addTo(view)) ?? view;
  }

  /**
   * Fetches the further dots that these regions have room for.
   * @param {Region[]} regions
   * @param {Box} visible
   */
  reveal(regions, visible) {
    const before = this.#reveals;
    this.#reveals = new Map();
    for (const region of regions) {
      const entry = this.#entries.get(region.key);
      if (!entry?.view || !entry.hasDots || !region.isNear) continue;
      const reveal = before.get(region.key) ?? new Reveal(this.source, this.onChange);
      this.#reveals.set(region.key, reveal);
      reveal.follow(region, entry.view, visible);
    }
  }

  /** The library has changed. */
  outdate() {
    this.#version++;
    this.#failed.clear();
  }

  /** @param {Need[]} needs the most urgent first; those asked for before are forgotten */
  want(needs) {
    this.#needs = needs;
    for (const key of needs.map(({ place }) => placeKey(place))) {
      const entry = this.#entries.get(key);
      if (entry && this.#entries.delete(key)) this.#entries.set(key, entry);
    }
    const heavy = [...this.#entries].filter(([, { hasDots }]) => hasDots);
    for (const [key, entry] of heavy.slice(0, -MAX_WITH_DOTS)) {
      if (needs.some((need) => need.hasDots && placeKey(need.place) === key)) continue;
      this.#entries.set(key, { ...entry, view: entry.view && { ...entry.view, items: [] }, hasDots: false });
    }
    this.#fetchNext();
  }

  /**
   * Fetches a view out of turn, unless it is there.
   * @param {Spot} spot
   * @returns {Promise<View | null>} null if there is no such place
   */
  async load(spot) {
    const hasDot = !spot.bookmark || this.at(spot)?.items.some(({ id }) => id === spot.bookmark);
    if (spot.bookmark) this.#shown = spot;
    if (!hasDot || !this.#has({ place: spot, hasDots: true })) await this.#fetch({ place: spot, hasDots: true });
    return this.at(spot);
  }

  /** @param {Need} need */
  #has({ place, hasDots }) {
    const entry = this.#entries.get(placeKey(place));
    return entry?.version === this.#version && (entry.hasDots || !hasDots);
  }

  #fetchNext() {
    for (const need of this.#needs) {
      if (this.#loading.size >= AT_ONCE) return;
      const key = placeKey(need.place);
      if (!this.#has(need) && !this.#loading.has(key) && !this.#failed.has(key)) this.#fetch(need);
    }
  }

  /** @param {Need} need */
  async #fetch({ place: { island, open }, hasDots }) {
    const key = placeKey({ island, open });
    const stamp = { hasDots, version: this.#version, request: ++this.#requests };
    const bookmark = this.#shown && hasDots && placeKey(this.#shown) === key ? this.#shown.bookmark : undefined;
    /** @param {View | null} view */
    const keep = (view) => {
      if (stamp.request > (this.#entries.get(key)?.request ?? 0)) this.#entries.set(key, { ...stamp, view });
    };
    this.#loading.add(key);
    try {
      keep(await this.source.view({ island, open, bookmark }, hasDots ? DOTS : 0));
    } catch (error) {
      // The page reports a lost connection itself, and the island keeps its name and count meanwhile.
      if (GONE.includes(/** @type {{status: number}} */ (error).status)) keep(null);
      else this.#rest(key);
    }
    this.#loading.delete(key);
    this.#fetchNext();
    this.onChange();
  }

  /** @param {string} key */
  #rest(key) {
    this.#failed.add(key);
    setTimeout(() => this.#failed.delete(key) && this.#fetchNext(), RETRY_MS);
  }
}

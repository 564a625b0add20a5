import { spacingAt } from "../../view/reveal.js";
import { boxAround, encloses, grown, overlaps, pointOf } from "../../view/shape.js";
import { zoneKey } from "../../view/zones.js";
import { zonesOf } from "./fitting.js";

/** @import {Box, Item} from "../../types.js" */
/** @import {Region, Source, View} from "./types.js" */

/** Dots are fetched this many pixels round the screen, so that a short pan needs no request. */
const MARGIN = 200;

/** The dots of one view that only a closer look has room for. */
export class Reveal {
  /** @type {Item[]} */
  #items = [];
  /** @type {{view: View, spacing: number, box: Box} | null} */
  #asked = null;
  /** @type {WeakMap<View, View>} */
  #joined = new WeakMap();
  isBusy = false;

  /**
   * @param {Source} source
   * @param {() => void} onChange
   */
  constructor(source, onChange) {
    this.source = source;
    this.onChange = onChange;
  }

  /** @param {View} view */
  addTo(view) {
    if (this.#items.length === 0) return view;
    const known = this.#joined.get(view);
    if (known) return known;
    const own = new Set(view.items.map(({ id }) => id));
    const joined = { ...view, items: [...view.items, ...this.#items.filter(({ id }) => !own.has(id))] };
    this.#joined.set(view, joined);
    return joined;
  }

  /**
   * @param {Region} region
   * @param {View} view without what has been revealed
   * @param {Box} screen in the region's pixels
   */
  async follow({ place, fit, opened }, view, screen) {
    const [left, right] = [screen.left, screen.right].map((x) => (x - fit.x) / fit.scale);
    const [top, bottom] = [screen.top, screen.bottom].map((y) => (y - fit.y) / fit.scale);
    const seen = { left, top, right, bottom };
    const spacing = spacingAt(view.spacing, fit.scale);
    const asked = this.#asked;
    if (asked?.view === view && asked.spacing === spacing && encloses(asked.box, seen)) return;
    const box = grown(seen, MARGIN / fit.scale);
    const hiding = zonesOf(view).filter(({ tags, shown, count }) => shown < count && !opened.has(zoneKey(tags)));
    const isWanted = spacing > 0 && hiding.some(({ outline }) => overlaps(boxAround(outline.flat().map(pointOf)), box));
    const asking = isWanted ? { view, spacing, box } : null;
    [this.#asked, this.isBusy] = [asking, isWanted];
    if (!isWanted && this.#items.length === 0) return;
    // The zones' counts still tell what is missing, and the page reports a lost connection itself.
    const answer = isWanted ? await this.source.dots?.(place, box, spacing).catch(() => null) : null;
    if (this.#asked !== asking) return;
    [this.#items, this.#joined, this.isBusy] = [answer?.items ?? [], new WeakMap(), false];
    this.onChange();
  }
}

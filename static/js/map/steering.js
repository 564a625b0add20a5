/** Moves the camera during a drag: a pointer that waits at an edge pans, on a far island zooms in, and at sea zooms out. */

import { closest } from "../ui/dom.js";
import { distance } from "../view/shape.js";
import { map } from "./surface.js";
import { hitAt } from "./targets.js";
import { WHOLE_MAP } from "./view/places.js";

/** @import {Point} from "../types.js" */
/** @import {Hit} from "./view/types.js" */

/** A drag from the list crosses an edge and other islands on its way, which must not move the map. */
const WAIT_MS = { edge: 300, island: 600, sea: 900 };
/** A pointer that stays within this many pixels is waiting. */
const TREMBLE = 12;
const EDGE_WIDTH = 28;
const PAN_PIXELS_PER_MS = 0.6;
/** A slow frame does not make the map jump. */
const LONGEST_FRAME_MS = 50;
/** How often to look again at what has come under the pointer. */
const LOOK_MS = 120;

export class Steering {
  /** @type {Point | null} */
  #pointer = null;
  #rest = { x: 0, y: 0, since: 0 };
  /** After a flight the pointer lies over something that it was not aimed at, until it moves again. */
  #hasFlown = false;
  #frame = 0;
  #times = { frame: 0, look: 0, offEdge: 0 };

  /**
   * @param {(hit: Hit | null) => boolean} isTooFar
   * @param {() => void} onLook
   */
  constructor(isTooFar, onLook) {
    this.isTooFar = isTooFar;
    this.onLook = onLook;
  }

  /** @param {Point} pointer */
  aim(pointer) {
    const now = performance.now();
    if (!this.#pointer) this.#times = { frame: now, look: now, offEdge: now };
    if (!this.#pointer || distance(pointer, this.#rest) > TREMBLE) {
      this.#rest = { x: pointer.x, y: pointer.y, since: now };
      this.#hasFlown = false;
    }
    this.#pointer = pointer;
    this.#frame ||= requestAnimationFrame(() => this.#step());
  }

  stop() {
    cancelAnimationFrame(this.#frame);
  }

  #step() {
    this.#frame = requestAnimationFrame(() => this.#step());
    const pointer = this.#pointer;
    if (!pointer) return;
    const [now, times] = [performance.now(), this.#times];
    const pixels = PAN_PIXELS_PER_MS * Math.min(now - times.frame, LONGEST_FRAME_MS);
    const top = document.elementFromPoint(pointer.x, pointer.y);
    const isOnPicture = closest(top, "#stage") !== null && !closest(top, ".map-tray");
    // The whole map has nothing beyond its edges, and has islands to wait on there.
    const push = isOnPicture && map.place.island ? pushAt(pointer) : null;
    times.frame = now;
    if (!push) times.offEdge = now;
    else if (now - times.offEdge > WAIT_MS.edge) map.camera.panBy(push.x * pixels, push.y * pixels);
    if (now - times.look < LOOK_MS) return;
    times.look = now;
    if (isOnPicture && !push && !this.#hasFlown) this.#flyIfWaited(hitAt(pointer), now - this.#rest.since);
    this.onLook();
  }

  /**
   * @param {Hit | null} hit
   * @param {number} waited
   */
  #flyIfWaited(hit, waited) {
    if (hit && this.isTooFar(hit) && waited > WAIT_MS.island) map.flyTo({ island: hit.island, open: hit.open });
    else if (!hit && waited > WAIT_MS.sea) map.flyTo(WHOLE_MAP);
    else return;
    this.#hasFlown = true;
  }
}

/**
 * @param {Point} pointer
 * @returns {Point | null} the way that the picture slides; null away from the edges
 */
function pushAt({ x, y }) {
  const { left, top, right, bottom } = map.element.getBoundingClientRect();
  /** @type {(toStart: number, toEnd: number) => number} */
  const along = (toStart, toEnd) => Number(toStart < EDGE_WIDTH) - Number(toEnd < EDGE_WIDTH);
  const push = { x: along(x - left, right - x), y: along(y - top, bottom - y) };
  return push.x || push.y ? push : null;
}

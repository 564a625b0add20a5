/** Keeps something that is costly to ask for current, with one request for a burst of changes. */

import { isGestureActive } from "../view/gesture.js";

const MAX_BACK_OFF_MS = 3000;

export class Refresher {
  #timer = 0;
  #isLoading = false;
  #isStale = false;
  /** How long the last load took. The next waits as long, so a slow server is asked less often. */
  #cost = 0;

  /**
   * @param {(isStale: () => boolean) => Promise<void>} load can ask whether its answer has been overtaken
   * @param {number} pause in milliseconds, for which nothing must have changed
   */
  constructor(load, pause) {
    this.load = load;
    this.pause = pause;
    document.addEventListener("visibilitychange", () => this.#isStale && this.request());
  }

  request() {
    this.#isStale = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#run(), this.pause + Math.min(this.#cost, MAX_BACK_OFF_MS));
  }

  async #run() {
    if (document.hidden) return;
    // What the user does goes first.
    if (this.#isLoading || isGestureActive() || document.body.dataset.sync === "busy") return this.request();
    [this.#isLoading, this.#isStale] = [true, false];
    const start = performance.now();
    // What is shown stays if this fails. The page says by itself when the server is out of reach.
    await this.load(() => this.#isStale).catch(() => {});
    [this.#isLoading, this.#cost] = [false, performance.now() - start];
  }
}

/** The writes of a page that has no canvas to edit, and the way back from each. */

import { api, send } from "../api.js";
import { followLibrary } from "../events.js";
import { find, findAs } from "../ui/dom.js";
import { ignoreSecondClicks } from "../ui/double-click.js";
import { report, toast } from "../ui/toast.js";

/**
 * @template Place
 * @typedef {{step: number, place?: Place}} Done the place is where the page was when it took the step
 */

/** @template Place */
export class Steps {
  /** @type {Done<Place>[]} */
  #done = [];
  /** The library's version as the page shows it, and the latest that the server has told of. */
  #shown = -1;
  #latest = -1;
  #main = find("main");
  #button = findAs("#undo", HTMLButtonElement);
  #isBusy = false;

  /** @param {(place?: Place) => Promise<unknown>} load shows the library afresh: at first, after an undo, and when it changes elsewhere */
  constructor(load) {
    this.load = load;
    this.#button.addEventListener("click", () => this.undo());
    ignoreSecondClicks(this.#main);
    followLibrary({
      onVersion: (version) => {
        this.#latest = version;
        this.#catchUp();
      },
    });
  }

  start() {
    return this.run(() => this.#refresh());
  }

  /**
   * Runs one task at a time and reports its failure. One that comes meanwhile is
   * dropped, because it was aimed at something that is about to leave the screen.
   * @param {() => Promise<unknown>} task
   */
  async run(task) {
    if (!this.#isBusy) await this.hold(task).catch(report);
  }

  /**
   * Like run, for a form, which keeps its aim and shows its own failure.
   * @param {() => Promise<unknown>} task
   */
  async hold(task) {
    this.#setBusy(true);
    try {
      await task();
    } finally {
      this.#setBusy(false);
    }
    this.#catchUp();
  }

  /**
   * Sends a write, and says what it did beside an Undo of that very step.
   * @param {[method: string, path: string, body?: unknown]} request
   * @param {string} summary
   * @param {Place} [place]
   */
  async write(request, summary, place) {
    const response = await send(...request);
    const step = Number(response.headers.get("Eulermark-Step"));
    if (step) {
      const done = { step, place };
      this.#shown++;
      this.#done.push(done);
      toast(summary, { action: { label: "Undo", run: () => this.undo(done) } });
    }
    return response.status === 204 ? null : response.json();
  }

  /** @param {Done<Place>} [done] */
  undo(done = this.#done.at(-1)) {
    return this.run(async () => {
      if (!done) return;
      const forget = () => {
        this.#done = this.#done.filter((other) => other !== done);
      };
      const answer = await api("POST", "/api/undo/", { step: done.step }).catch((error) => {
        if (error.status === 404 || error.status === 409) forget(); // undone elsewhere
        throw error;
      });
      forget();
      toast(`Undone: ${answer.summary}`, { notes: answer.left ?? [] });
      await this.#refresh(done.place);
    });
  }

  /** @param {Place} [place] */
  async #refresh(place) {
    const { version } = await api("GET", "/api/history/");
    await this.load(place);
    this.#shown = version;
  }

  #catchUp() {
    if (this.#latest > this.#shown) this.start();
  }

  /** @param {boolean} isBusy */
  #setBusy(isBusy) {
    this.#isBusy = isBusy;
    this.#main.ariaBusy = String(isBusy);
    this.#button.disabled = this.#done.length === 0;
  }
}

/** @param {KeyboardEvent} event */
export function isUndoKey(event) {
  return (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
}

/**
 * The whole of one of the API's lists.
 * @param {string} path
 * @returns {Promise<any[]>}
 */
export async function listAll(path) {
  return (await api("GET", `${path}${path.includes("?") ? "&" : "?"}limit=1000000`)).results;
}

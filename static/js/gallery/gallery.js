/** The gallery of proposed diagrams, on the import page and on the canvas page. */

import { api, explain } from "../api.js";
import { stream } from "../stream.js";
import { clone, find, showText } from "../ui/dom.js";
import { bookmarkCount, formatCount, formatShare } from "../ui/text.js";
import { shapeOf } from "../view/shape.js";
import { thumbnail } from "./thumbnail.js";

/** @import {NewDiagram, Preview, Topic} from "../types.js" */
/** @typedef {{topic: Topic, element: HTMLElement, preview?: Preview}} Card */

/**
 * The curves of a preview, as a new diagram takes them.
 * @param {Preview} preview
 */
export function curvesOf({ curves }) {
  return curves.map((curve) => ({ label: curve.label, ...shapeOf(curve) }));
}

export class Gallery {
  /** @type {Card[]} */
  #cards = [];
  #loading = new AbortController();

  /**
   * @param {HTMLElement} root
   * @param {(diagram: NewDiagram) => Promise<unknown>} keep
   * @param {(tags: string[]) => boolean} [isKept]
   */
  constructor(root, keep, isKept = () => false) {
    this.root = root;
    this.keep = keep;
    this.isKept = isKept;
    this.list = find(".cards", root);
    this.summary = find(".summary", root);
    this.error = find(".notice.error", root);
  }

  /** @returns {Promise<boolean>} false if it is still open and has found nothing to propose */
  async open() {
    const signal = this.#restart();
    this.#cards = [];
    this.list.replaceChildren();
    this.summary.textContent = "Looking for tags that go together…";
    showText(this.error, "");
    this.root.hidden = false;
    try {
      const { library, covered, topics } = await api("GET", "/api/topics/", undefined, { signal });
      this.#cards = (topics ?? []).map((/** @type {Topic} */ topic) => this.#card(topic, library));
      this.list.replaceChildren(...this.#cards.map(({ element }) => element));
      this.summary.textContent = summarise(this.#cards.length, covered, library);
      this.#draw(signal);
      return this.#cards.length > 0;
    } catch (error) {
      if (signal.aborted) return true;
      this.summary.textContent = "";
      showText(this.error, explain(error));
      return true;
    }
  }

  close() {
    this.#loading.abort();
    this.root.hidden = true;
  }

  #restart() {
    this.#loading.abort();
    this.#loading = new AbortController();
    return this.#loading.signal;
  }

  /**
   * @param {Topic} topic
   * @param {number} library
   */
  #card(topic, library) {
    /** @type {Card} */
    const card = { topic, element: clone("topic-template") };
    find(".text", card.element).textContent = topic.name;
    find(".waiting", card.element).textContent = topic.tags.join(" · ");
    find(".share", card.element).textContent =
      `${formatShare(topic.count, library)} of your library · ${bookmarkCount(topic.count)}` +
      (this.isKept(topic.tags) ? " · Kept already" : "");
    card.element.addEventListener("click", () => this.#choose(card));
    return card;
  }

  /**
   * One at a time: a layout takes every core, and the first card matters most.
   * @param {AbortSignal} signal
   */
  async #draw(signal) {
    for (const card of this.#cards.filter(({ preview }) => !preview)) {
      const picture = find(".picture", card.element);
      picture.ariaBusy = "true";
      // A card that cannot be drawn goes on listing its tags, and choosing it tells why.
      card.preview = await stream("POST", "/api/previews/", { tags: card.topic.tags }, { signal }).catch(() => {});
      picture.ariaBusy = "false";
      if (signal.aborted) return;
      if (card.preview) picture.replaceChildren(thumbnail(card.preview.curves));
    }
  }

  /** @param {Card} card */
  async #choose({ topic: { name, tags }, preview, element }) {
    if (this.list.ariaBusy === "true") return;
    const signal = this.#restart();
    this.list.ariaBusy = "true";
    element.classList.add("chosen");
    showText(this.error, "");
    try {
      await this.keep(preview ? { name, curves: curvesOf(preview) } : { name, tags });
    } catch (error) {
      showText(this.error, explain(error));
    }
    this.list.ariaBusy = "false";
    element.classList.remove("chosen");
    if (!signal.aborted) this.#draw(signal);
  }
}

/**
 * @param {number} topics
 * @param {number} covered
 * @param {number} library
 */
function summarise(topics, covered, library) {
  if (topics === 0) return "There are too few tags to propose a diagram yet.";
  const share = `${formatShare(covered, library)} of your ${bookmarkCount(library)}`;
  if (topics === 1) return `This one covers ${share}. Click it to keep it.`;
  return `Together these ${formatCount(topics)} cover ${share}. Click one to keep it.`;
}

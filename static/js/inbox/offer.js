/** The offer to draw the tags that new piles have made. */

import { find, showText } from "../ui/dom.js";
import { chip } from "../ui/text.js";

/** @import {Inbox} from "./page.js" */

/** More curves would not make a readable diagram, so the offer keeps the latest. */
const MOST_TAGS = 8;
/** A new diagram is named after this many of its tags. */
const NAMING_TAGS = 3;

export class Offer {
  #root = find("#draw-offer");
  /** @type {string[]} */
  #made = [];
  #inbox;

  /** @param {Inbox} inbox */
  constructor(inbox) {
    this.#inbox = inbox;
    find(".here", this.#root).addEventListener("click", () => this.#draw(() => this.#addToDiagram()));
    find(".apart", this.#root).addEventListener("click", () => this.#draw(() => this.#makeDiagram()));
    find(".close", this.#root).addEventListener("click", () => {
      this.#made = [];
      this.show();
    });
  }

  /** @param {string[]} tags */
  add(tags) {
    this.#made = [...new Set([...this.#made, ...tags])].slice(-MOST_TAGS);
  }

  /** @param {string[]} tags */
  remove(tags) {
    this.#made = this.#made.filter((tag) => !tags.includes(tag));
  }

  show() {
    const root = this.#root;
    const { diagram } = this.#inbox.board.scene;
    const tags = this.#undrawn;
    root.hidden = tags.length === 0;
    find(".text", root).textContent = tags.length === 1 ? "Draw the new tag?" : "Draw the new tags?";
    find(".chips", root).replaceChildren(...tags.map((tag) => chip(tag, null)));
    // A pile's bookmarks have no other tag, so a diagram with a scope would show none of them.
    showText(find(".here", root), diagram && !diagram.scope?.length ? `In “${diagram.name}”` : "");
  }

  get #undrawn() {
    const curves = this.#inbox.board.scene.diagram?.curves ?? [];
    return this.#made.filter((tag) => !curves.some(({ label }) => label.toLowerCase() === tag.toLowerCase()));
  }

  /** @param {() => Promise<unknown>} write */
  #draw(write) {
    const { steps, diagrams, show } = this.#inbox;
    steps.run(() => write().finally(() => diagrams.load().then(show)));
  }

  async #addToDiagram() {
    const { steps, diagrams } = this.#inbox;
    for (const tag of this.#undrawn) {
      await steps.write(["POST", `/api/diagrams/${diagrams.id}/fit/`, { tag }], `Drew “${tag}”`);
      this.remove([tag]);
    }
  }

  async #makeDiagram() {
    const { steps, diagrams } = this.#inbox;
    const tags = this.#undrawn;
    const name = tags.slice(0, NAMING_TAGS).join(", ");
    diagrams.id = (await steps.write(["POST", "/api/diagrams/", { name, tags }], `Created the diagram “${name}”`)).id;
    this.remove(tags);
  }
}

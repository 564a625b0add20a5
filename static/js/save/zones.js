/** The save window's small diagram. Its zones are radio buttons that rewrite the drawn tags in the tags field. */

import { api, explain } from "../api.js";
import { libraryKey } from "../base.js";
import { thumbnail } from "../preview/thumbnail.js";
import { find, findAs, svg } from "../ui/dom.js";
import { withStorage } from "../ui/storage.js";
import { hasTag, splitTags } from "../ui/text.js";
import { ringPath } from "../view/shape.js";

/** @import {Diagram, DiagramSummary, Zone} from "../types.js" */

const LAST_DIAGRAM = libraryKey("eulermark.save.diagram");
/** More than anyone would choose among. */
const MAX_DIAGRAMS = 1000;
/** @type {Record<string, number | undefined>} */
const ARROWS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

const nameOf = (/** @type {Zone} */ zone) => zone.tags.join(" + ");

export class ZonePicker {
  /** @type {Diagram | null} */
  #diagram = null;
  /** @type {{zone: Zone, path: SVGPathElement}[]} */
  #drawn = [];
  /** @type {string[]} the scope's tags that came with a zone, and go with it */
  #lent = [];

  /**
   * @param {HTMLElement} section
   * @param {HTMLInputElement} field of the tags
   * @param {() => void} onChoose called when a zone has rewritten the field
   */
  constructor(section, field, onChoose) {
    this.onChoose = onChoose;
    this.section = section;
    this.field = field;
    this.choice = findAs("select", HTMLSelectElement, section);
    this.caption = find(".caption", section);
    this.picture = find(".save-picture", section);
    this.choice.addEventListener("change", () => {
      withStorage((storage) => storage.setItem(LAST_DIAGRAM, this.choice.value));
      this.#whileBusy(() => this.#showChosen());
    });
    this.#whileBusy(() => this.#list());
  }

  /** Lights the zone that the field's tags name. */
  mark() {
    if (!this.#diagram) return;
    const chosen = this.#chosen();
    for (const { zone, path } of this.#drawn) {
      path.ariaChecked = String(zone === chosen);
      path.tabIndex = zone === (chosen ?? this.#drawn[0].zone) ? 0 : -1;
    }
    this.caption.textContent = chosen ? `In ${nameOf(chosen)}` : "Click a zone to tag";
  }

  /** @param {() => Promise<void>} load */
  async #whileBusy(load) {
    this.section.ariaBusy = "true";
    await load().catch((error) => {
      this.#diagram = null;
      this.picture.textContent = `${explain(error)} Tags can still be typed.`;
    });
    this.section.ariaBusy = "false";
  }

  async #list() {
    /** @type {{results: DiagramSummary[]}} */
    const { results } = await api("GET", `/api/diagrams/?limit=${MAX_DIAGRAMS}`);
    const diagrams = results.filter(({ tags }) => tags?.length);
    const last = Number(withStorage((storage) => storage.getItem(LAST_DIAGRAM)));
    this.choice.replaceChildren(...diagrams.map(({ id, name }) => new Option(name, String(id), false, id === last)));
    this.section.hidden = diagrams.length === 0;
    if (diagrams.length > 0) await this.#showChosen();
  }

  async #showChosen() {
    /** @type {Diagram} */
    const diagram = await api("GET", `/api/diagrams/${this.choice.value}/`);
    if (String(diagram.id) !== this.choice.value) return;
    this.#diagram = diagram;
    this.#lent = [];
    const picture = thumbnail(diagram.curves);
    picture.setAttribute("role", "radiogroup");
    picture.ariaLabel = `Zones of ${diagram.name}`;
    for (const part of picture.children) part.ariaHidden = "true";
    // The arrows go from left to right.
    const zones = diagram.zones.toSorted((a, b) => a.centre[0] - b.centre[0]);
    this.#drawn = zones.map((zone, index) => ({ zone, path: this.#radio(zone, index) }));
    const group = svg("g", { transform: picture.querySelector("path")?.getAttribute("transform") ?? "" });
    group.append(...this.#drawn.map(({ path }) => path));
    picture.prepend(group);
    this.picture.replaceChildren(picture);
    this.mark();
  }

  /**
   * @param {Zone} zone
   * @param {number} index
   */
  #radio(zone, index) {
    const d = zone.outline.map(ringPath).join("");
    const path = svg("path", { d, role: "radio", "aria-label": nameOf(zone) });
    const toggle = () => this.#choose(zone === this.#chosen() ? null : zone);
    path.addEventListener("click", toggle);
    path.addEventListener("pointerenter", () => this.caption.replaceChildren(nameOf(zone)));
    path.addEventListener("pointerleave", () => this.mark());
    path.addEventListener("keydown", (event) => {
      const step = ARROWS[event.key];
      if (step) {
        // The first arrow chooses the zone that has the focus, which would otherwise be skipped.
        const move = zone === this.#chosen() ? step : 0;
        const next = this.#drawn[(index + move + this.#drawn.length) % this.#drawn.length];
        this.#choose(next.zone);
        next.path.focus();
      } else if (event.key === " ") toggle();
      else return;
      event.preventDefault();
    });
    return path;
  }

  #chosen() {
    const { curves = [], zones = [], scope = [] } = this.#diagram ?? {};
    const typed = splitTags(this.field.value);
    if (!scope.every((tag) => hasTag(typed, tag))) return undefined;
    return zones.find(({ tags }) => curves.every(({ label }) => hasTag(typed, label) === tags.includes(label)));
  }

  /** @param {Zone | null} zone */
  #choose(zone) {
    const { curves = [], scope = [] } = this.#diagram ?? {};
    const replaced = [...curves.map(({ label }) => label), ...this.#lent];
    const kept = splitTags(this.field.value).filter((tag) => !hasTag(replaced, tag));
    this.#lent = zone ? scope.filter((tag) => !hasTag(kept, tag)) : [];
    this.field.value = [...kept, ...this.#lent, ...(zone?.tags ?? [])].map((tag) => `${tag}, `).join("");
    this.onChoose();
  }
}

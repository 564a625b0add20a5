/** Which diagram the board shows, and its zones as a menu, for keyboards and small screens. */

import { api } from "../api.js";
import { listAll } from "../tags/steps.js";
import { closest, find, findAs } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { formatCount } from "../ui/text.js";
import { report } from "../ui/toast.js";

/** @import {DiagramSummary} from "../types.js" */
/** @import {Inbox} from "./page.js" */

export class Diagrams {
  /** 0 if the library has no diagram with a curve. */
  id = Number(new URLSearchParams(location.search).get("diagram"));
  /** @type {DiagramSummary[]} */
  #all = [];
  #chooser = findAs("#inbox-diagram", HTMLSelectElement);
  #inbox;

  /** @param {Inbox} inbox */
  constructor(inbox) {
    this.#inbox = inbox;
    const chooser = this.#chooser;
    chooser.addEventListener("change", () => {
      if (!chooser.matches(":focus-visible") || chooser.matches(":hover")) find("#canvas").focus();
      this.#switchTo(Number(chooser.value)).catch(report);
    });
  }

  async load() {
    this.#all = (await listAll("/api/diagrams/")).filter(({ tags }) => tags?.length);
    this.id = (this.#all.find(({ id }) => id === this.id) ?? this.#all[0])?.id ?? 0;
    const diagram = this.id ? await api("GET", `/api/diagrams/${this.id}/`) : null;
    this.#chooser.replaceChildren(
      ...this.#all.map(({ id, name }) => new Option(name, String(id), false, id === this.id)),
    );
    find("#inbox").classList.toggle("has-diagram", Boolean(diagram));
    this.#inbox.board.render(diagram);
  }

  /** @param {(zone: string[]) => void} onPick */
  chooseZone(onPick) {
    const anchor = document.querySelector("section:not([hidden]) > * > [data-action=zone]");
    const button = closest(document.activeElement, ".pile-card button") ?? anchor;
    const { diagram } = this.#inbox.board.scene;
    if (!diagram || !(button instanceof HTMLElement)) return;
    const zones = diagram.zones
      .map(({ tags, count }) => ({ tags, label: tags.join(" + "), note: formatCount(count), run: () => onPick(tags) }))
      .sort((a, b) => a.tags.length - b.tags.length || a.label.localeCompare(b.label));
    const others = this.#all
      .filter(({ id }) => id !== this.id)
      .map(({ id, name }) => ({
        label: `Zones of “${name}”…`,
        run: () => this.#switchTo(id).then(() => this.chooseZone(onPick), report),
      }));
    openMenu(button, [zones, others]);
  }

  /** @param {number} id */
  #switchTo(id) {
    this.id = id;
    return this.#inbox.steps.hold(() => this.load().then(this.#inbox.show));
  }
}

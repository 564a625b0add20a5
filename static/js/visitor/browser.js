/** What a visitor has picked and searched for, shown on the canvas, in the tray and in the list. */

import { enableRowMenu, linkItems } from "../list/menu.js";
import { SharedList } from "../list/shared.js";
import { DEFAULT_SORT, showSort } from "../list/sort.js";
import { closest, find, findAs, showText } from "../ui/dom.js";
import { bookmarkCount, chip, formatCount, siteOf } from "../ui/text.js";
import { MORPH_MS } from "../view/morph.js";
import { markTray, renderTray } from "../view/tray.js";
import { zoneKey } from "../view/zones.js";
import { search } from "./search.js";
import { sorted } from "./sort.js";

/** @import {Link, Shared} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */
/** @typedef {{kind: "Zone" | "Tag" | "Bookmark", tags: string[], id?: number}} Choice */

/**
 * @param {Choice} choice
 * @param {{tags: string[], id?: number}} thing a bookmark, a zone or a tray entry
 */
function covers(choice, { tags, id }) {
  if (choice.kind === "Bookmark") return id === choice.id;
  return (
    choice.tags.every((tag) => tags.includes(tag)) && (choice.kind === "Tag" || tags.length === choice.tags.length)
  );
}

export class Browser {
  /** @type {Shared | null} */
  #shared = null;
  /** @type {Choice | null} */
  #choice = null;
  #sort = DEFAULT_SORT;
  #field = findAs("#search", HTMLInputElement);

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.list = new SharedList(find("#library .scroller"), scene);
    this.#enableRows();
    this.#field.addEventListener("input", () => this.#show());
    find(".zone-head button").addEventListener("click", () => this.choose(null));
  }

  #enableRows() {
    const { list } = this;
    const searchFor = (/** @type {string} */ query) => {
      this.#field.value = query;
      this.choose(null);
    };
    list.element.addEventListener("click", (event) => {
      const link = list.bookmarkAt(event);
      const tag = closest(event.target, ".chip")?.textContent;
      if (!link || closest(event.target, "a")) return;
      if (tag) this.choose({ kind: "Tag", tags: [tag] });
      else if (closest(event.target, ".host") && siteOf(link.url)) searchFor(siteOf(link.url));
      else list.open(link.id);
    });
    enableRowMenu(list, (link) => {
      const site = siteOf(link.url);
      const details = { label: "Show the whole description", run: () => list.open(link.id) };
      return [
        linkItems(link),
        [
          ...(link.description ? [details] : []),
          ...(site ? [{ label: `More from ${site}`, run: () => searchFor(site) }] : []),
        ],
      ];
    });
  }

  /** @param {Shared} shared */
  render(shared) {
    const isFirst = !this.#shared;
    this.#shared = shared;
    const choice = this.#choice;
    const places = [...shared.zones, ...shared.bookmarks];
    if (choice && !places.some((place) => covers(choice, place))) this.#choice = null;

    // The tray comes first because it takes its room from the canvas.
    find("#tray").hidden = shared.tray.length === 0;
    renderTray(shared, (element, { tags }) =>
      element.addEventListener("click", () => this.choose({ kind: "Zone", tags })),
    );
    const moved = this.scene.render(shared, !isFirst);
    if (isFirst) this.scene.fit(false);
    else if (moved > 1) this.scene.fit(true, MORPH_MS);
    this.#show();
    find("#library").ariaBusy = "false";
  }

  /** @param {Choice | null} choice */
  choose(choice) {
    this.#choice = choice;
    this.#show();
  }

  #show() {
    const shared = this.#shared;
    if (!shared) return;
    const choice = this.#choice;
    const query = this.#field.value.trim();
    const found = search(shared.bookmarks, query);
    const within = (/** @type {Link[]} */ links) => (choice ? links.filter((link) => covers(choice, link)) : links);
    const listed = within(found);
    this.list.render(sorted(listed, this.#sort), shared, JSON.stringify([choice, query, this.#sort]));
    if (choice?.id) this.list.open(choice.id);
    showSort(this.#sort, false, (sort) => {
      this.#sort = sort;
      this.#show();
    });
    this.#light(shared, query ? found : null, listed);

    find(".zone-head").hidden = !choice;
    find(".zone-head .muted").textContent = choice?.kind ?? "";
    find(".zone-head .chips").replaceChildren(...(choice?.tags ?? []).map((tag) => chip(tag, shared)));
    const total = bookmarkCount(within(shared.bookmarks).length);
    find("#list-count").textContent = query ? `${formatCount(listed.length)} of ${total}` : total;
    showText(find(".list-message"), listed.length > 0 ? "" : explainEmpty(Boolean(query), found.length));
  }

  /**
   * @param {Shared} shared
   * @param {Link[] | null} found null if nothing is searched for
   * @param {Link[]} listed
   */
  #light(shared, found, listed) {
    const { scene } = this;
    const choice = this.#choice;
    const zones = [...shared.zones, ...shared.tray].filter((zone) => choice && covers(choice, zone));
    const lit = zones.map(({ tags }) => tags);
    scene.zones.mark("lit", lit);
    markTray("lit", lit);
    const curve = shared.curves.find(({ label }) => choice?.kind === "Tag" && label === choice.tags[0]);
    scene.curves.mark("selected", [curve?.id ?? null]);
    scene.labels.select(curve?.id ?? null);
    scene.dots.mark("picked", choice?.kind === "Bookmark" ? listed.map(({ id }) => id) : []);

    document.body.classList.toggle("searching", found !== null);
    scene.dots.mark("found", found?.map(({ id }) => id) ?? []);
    // A match without a dot lights its tray entry, or the count of its zone.
    const keys = new Set(found?.map(({ tags }) => zoneKey(tags)));
    for (const element of document.querySelectorAll(".tray-entry, .zone-count")) {
      element.classList.toggle("found", keys.has(element.getAttribute("data-zone") ?? ""));
    }
  }
}

/**
 * @param {boolean} isSearch
 * @param {number} elsewhere how many bookmarks match outside the choice
 */
function explainEmpty(isSearch, elsewhere) {
  if (elsewhere > 0) return `Nothing here. Go back to see ${bookmarkCount(elsewhere)} elsewhere.`;
  return isSearch ? "Nothing matches. Try fewer words." : "No bookmarks are shared here yet.";
}

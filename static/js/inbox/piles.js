/** The view of piles: their cards, or the one that is open, and what can be done with a pile. */

import { api } from "../api.js";
import { canEdit } from "../membership.js";
import { closest, find, showText } from "../ui/dom.js";
import { bookmarkCount, formatCount, splitTags } from "../ui/text.js";
import { carry } from "./carry.js";
import { keyOf, Pile } from "./pile.js";
import { PileCards } from "./pile-cards.js";
import { PileSheet } from "./pile-sheet.js";
import { askForTags } from "./tag-dialog.js";

/** @import {Inbox, Place} from "./page.js" */
/** @import {PileRecord} from "./pile.js" */

/** Page Up and Page Down move by this many rows. */
const LEAP = 10;

export class Piles {
  /** @type {Pile[]} */
  all = [];
  untagged = 0;
  unpiled = 0;
  /** The key of the open pile, or "". */
  openKey = "";
  #cards = new PileCards();
  #sheet = new PileSheet();
  #inbox;
  /** Whether the model has learnt something since these piles were made. */
  #isStale = false;

  /** @type {Record<string, () => void>} by the data-action of their buttons */
  actions = {
    accept: () => this.#accept(this.#aimed),
    zone: () => this.#chooseZone(this.#aimed),
    tag: () => this.#askForTags(this.#aimed),
    dismiss: () => this.#dismiss(this.#aimed),
    close: () => this.#close(),
    previous: () => this.#turn(-1),
    next: () => this.#turn(1),
  };

  /** @type {Record<string, () => void>} the keys that only move, and so may be held down */
  moves = {
    j: () => this.#move(1),
    arrowdown: () => this.#move(1),
    k: () => this.#move(-1),
    arrowup: () => this.#move(-1),
    pagedown: () => this.#move(LEAP),
    pageup: () => this.#move(-LEAP),
    end: () => this.#move(Infinity),
    home: () => this.#move(-Infinity),
  };

  /** @type {Record<string, () => void>} the other keys that have no button */
  keys = {
    c: () => this.#sheet.rows.cut(this.#sheet.rows.focused),
    o: () => this.#sheet.rows.openLink(),
    r: () => this.#rename(this.#aimed),
  };

  /** @param {Inbox} inbox */
  constructor(inbox) {
    this.#inbox = inbox;
    find("#piles ul").addEventListener("click", (event) => {
      const pile = this.#cards.pileAt(event.target);
      if (closest(event.target, ".accept")) this.#accept(pile);
      else if (pile) inbox.go("piles", pile.key);
    });
    find("#more-piles").addEventListener("click", () => inbox.steps.run(() => this.#showMore()));
    this.#sheet.name.addEventListener("keydown", (event) => {
      if (event.isComposing || event.repeat) return;
      if (event.key === "Enter") this.#accept(this.#open);
      if (event.key === "Escape") find("h2", this.#sheet.root).focus();
    });
    find("#inbox").addEventListener("pointerdown", (event) => this.#press(event));
  }

  /** @param {Place} [place] */
  async load(place) {
    /** @type {{results: PileRecord[], untagged: number, unpiled: number}} */
    const { results, untagged, unpiled } = await api("GET", "/api/piles/?limit=100000");
    const earlier = new Map([...this.all, ...(place?.pile ? [place.pile] : [])].map((pile) => [pile.key, pile]));
    const all = results.map((record) => new Pile(record, earlier.get(keyOf(record))));
    await this.#cards.prepare(all);
    Object.assign(this, { all, untagged, unpiled });
    this.#isStale = false;
    if (place?.pile) this.openKey = place.wasOpen ? place.pile.key : "";
  }

  show() {
    const { all, untagged, unpiled } = this;
    const { diagram } = this.#inbox.board.scene;
    const pile = this.#open;
    this.openKey = pile?.key ?? "";
    find("#piles").hidden = Boolean(pile);
    const piled = `${formatCount(untagged - unpiled)} of ${formatCount(untagged)} untagged`;
    const piles = all.length === 1 ? "1 pile" : `${formatCount(all.length)} piles`;
    showText(
      find("#piles .summary"),
      all.length > 0 ? `${piled} fall into ${piles}.${canEdit ? " Open one to untick its strays." : ""}` : "",
    );
    find("#nowhere").hidden = unpiled === 0;
    find("#nowhere h2").textContent = `${bookmarkCount(unpiled)} ${unpiled === 1 ? "fits" : "fit"} nowhere`;
    this.#cards.show(all, diagram);
    this.#sheet.show(pile, pile ? `${formatCount(all.indexOf(pile) + 1)} of ${formatCount(all.length)}` : "", diagram);
    this.#inbox.board.mark([], pile?.knownTags);
  }

  get hint() {
    if (this.all.length === 0) return "";
    return this.#open ? "Click a zone, or drag the heading onto it" : "Drag a pile onto any zone";
  }

  /** @param {string[]} zone that was clicked */
  pick(zone) {
    this.#putInZone(this.#open, zone);
  }

  get #open() {
    return this.all.find(({ key }) => key === this.openKey);
  }

  /** The pile that a key acts on. */
  get #aimed() {
    return this.#open ?? this.#cards.pileAt(document.activeElement);
  }

  /** @param {number} by rows or cards */
  #move(by) {
    const list = this.#open ? this.#sheet.rows : this.#cards;
    list.focus(list.focused + by);
  }

  /** @param {1 | -1} step */
  #turn(step) {
    const { all } = this;
    const open = this.#open;
    if (!open) return;
    this.openKey = all[(all.indexOf(open) + step + all.length) % all.length].key;
    this.#inbox.show();
  }

  #close() {
    const open = this.#open;
    if (!open) return;
    this.#inbox.go("piles");
    this.#cards.focus(this.all.indexOf(open));
    if (this.#isStale) this.#inbox.steps.start();
  }

  async #showMore() {
    const first = this.#cards.extend();
    await this.#cards.prepare(this.all);
    this.show();
    this.#cards.focus(first);
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const { board } = this.#inbox;
    // A finger scrolls the cards, unless it is on a grip.
    const handle = event.pointerType === "touch" ? ".pile-grip" : ".pile-card, .pile-head";
    if (
      !canEdit ||
      event.button !== 0 ||
      !board.isShown ||
      !closest(event.target, handle) ||
      closest(event.target, "input")
    )
      return;
    const pile = this.#open ?? this.#cards.pileAt(event.target);
    if (pile) carry(event, board, pile.ticked.length, (zone) => this.#putInZone(pile, zone));
  }

  /** @param {Pile} [pile] */
  #rename(pile) {
    if (!canEdit || !pile?.isNew) return;
    this.#inbox.go("piles", pile.key);
    this.#sheet.name.focus();
    this.#sheet.name.select();
  }

  /** @param {Pile} [pile] */
  #accept(pile) {
    if (!pile) return;
    this.#inbox.steps.run(async () => {
      const tags = pile.isNew ? splitTags(pile.name) : pile.tags;
      if (tags.length > 0) return this.#give(pile, tags, pile.isNew);
      this.#rename(pile);
      throw new Error("Type a name for the new tag.");
    });
  }

  /** @param {Pile} [pile] */
  #chooseZone(pile) {
    if (pile) this.#inbox.diagrams.chooseZone((zone) => this.#putInZone(pile, zone));
  }

  /**
   * @param {Pile | undefined} pile
   * @param {string[]} zone
   */
  #putInZone(pile, zone) {
    if (pile) this.#inbox.steps.run(() => this.#give(pile, this.#inbox.board.tagsOf(zone)));
  }

  /** @param {Pile} [pile] */
  #askForTags(pile) {
    if (!pile) return;
    const subject = `${bookmarkCount(pile.ticked.length)} from the pile “${pile.name}”`;
    askForTags(subject, (tags) => this.#inbox.steps.hold(() => this.#give(pile, tags)));
  }

  /**
   * @param {Pile} pile
   * @param {string[]} tags
   * @param {boolean} [areNew] whether they are the pile's own name, which this step makes a tag
   */
  async #give(pile, tags, areNew = false) {
    const { ticked, strays } = pile;
    if (ticked.length === 0) throw new Error("Nothing in this pile is ticked. Tick some, or dismiss it.");
    const body = { bookmarks: ticked, tags, rejected: strays, rejected_from: areNew ? tags : pile.knownTags };
    const leftOut = strays.length > 0 ? `, and left out ${formatCount(strays.length)}` : "";
    const outcome = `Tagged ${bookmarkCount(ticked.length)} with ${tags.join(" + ")}${leftOut}`;
    await this.#settle(pile, "/api/piles/accept/", body, { outcome, tagged: ticked.length, made: areNew ? tags : [] });
  }

  /** @param {Pile} [pile] */
  #dismiss(pile) {
    if (!pile) return;
    const body = { bookmarks: pile.ids, tags: pile.knownTags };
    const outcome = `Dismissed the pile “${pile.name}”`;
    this.#inbox.steps.run(() => this.#settle(pile, "/api/rejections/", body, { outcome }));
  }

  /**
   * Sends the write that does away with a pile. If it was open, the next one opens.
   * Piles do not overlap, so the others still hold. They stay as they are, which spares a wait and a reshuffle.
   * @param {Pile} pile
   * @param {string} path
   * @param {unknown} body
   * @param {{outcome: string, tagged?: number, made?: string[]}} effect in words, in bookmarks, and in new tags
   */
  async #settle(pile, path, body, { outcome, tagged = 0, made = [] }) {
    const { steps, diagrams, offer } = this.#inbox;
    const wasOpen = pile.key === this.openKey;
    await steps.write(["POST", path, body], outcome, { view: "piles", pile, wasOpen, made });
    offer.add(made);
    const place = this.all.findIndex(({ key }) => key === pile.key);
    this.all = this.all.filter(({ key }) => key !== pile.key);
    this.#isStale = true;
    this.untagged -= tagged;
    this.unpiled += pile.ids.length - tagged;
    if (pile.key === this.openKey) this.openKey = (this.all[place] ?? this.all[0])?.key ?? "";
    const piles = this.all.length > 0 ? this.#cards.prepare(this.all) : this.load();
    await Promise.all([piles, diagrams.load()]).finally(this.#inbox.show);
    if (wasOpen && !this.openKey) this.#cards.focus(0);
  }
}

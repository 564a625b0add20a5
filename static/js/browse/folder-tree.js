/** The tree of folders, with their counts. Its rows are made as they are scrolled to, so its size costs nothing. */

import { clone, closest, find } from "../ui/dom.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { findFolders, outlineOf, startsOpen, unfolded } from "./outline.js";

/** @import {Folder, ListedFolder} from "./outline.js" */
/**
 * @typedef {object} FolderTreeOwner
 * @property {(path: string) => void} choose
 * @property {(path: string) => boolean} isChosen
 * @property {(tag: string) => string | undefined} colourOf
 */

/** A few screenfuls. */
const BATCH = 120;

export class FolderTree {
  /** @type {Folder[]} */
  #folders = [];
  /** @type {Folder[]} one for each row, whether made yet or not */
  #shown = [];
  /** @type {Map<string, boolean>} by path: what has been opened or closed */
  #opened = new Map();
  /** @type {ReturnType<typeof findFolders> | null} what the filter finds */
  #found = null;
  /** The path of the row that Tab stops at. */
  #current = "";
  #element;
  #owner;
  #lastRowWatcher;

  /**
   * @param {HTMLElement} element which scrolls
   * @param {FolderTreeOwner} owner
   */
  constructor(element, owner) {
    this.#element = element;
    this.#owner = owner;
    this.#lastRowWatcher = new IntersectionObserver(
      (rows) => rows.some(({ isIntersecting }) => isIntersecting) && this.#addRows(BATCH),
      { root: element, rootMargin: "400px" },
    );
    element.addEventListener("click", ({ target }) => {
      const folder = this.#folderAt(target);
      if (!folder) return;
      if (closest(target, ".twisty") && folder.children.length > 0) this.#setOpen(folder, !this.#isOpen(folder));
      else this.#choose(folder);
    });
    element.addEventListener("keydown", (event) => this.#pressKey(event));
  }

  /** @param {ListedFolder[]} listed */
  load(listed) {
    this.#folders = outlineOf(listed);
  }

  /**
   * @param {string} typed the filter, folded
   * @param {boolean} keepsPlace whether to stay scrolled as far as before
   * @returns {number} how many folders pass the filter
   */
  show(typed, keepsPlace) {
    this.#found = typed ? findFolders(this.#folders, typed) : null;
    const count = this.#found?.matches.size ?? this.#folders.length;
    this.#element.hidden = count === 0;
    this.#render(keepsPlace);
    return count;
  }

  markChosen() {
    for (const [index, row] of this.#rows().entries()) {
      row.ariaSelected = String(this.#owner.isChosen(this.#shown[index].path));
    }
  }

  /** The row of the first folder that passes the filter. */
  first() {
    return this.#rowAt(this.#shown.findIndex((folder) => this.#found?.matches.has(folder) ?? true));
  }

  #rows() {
    return /** @type {HTMLElement[]} */ ([...this.#element.children]);
  }

  /** @param {number} index */
  #rowAt(index) {
    const missing = index + 1 - this.#element.childElementCount;
    if (missing > 0) this.#addRows(missing + BATCH);
    return this.#rows().at(Math.max(0, index));
  }

  /** @param {EventTarget | null} target */
  #folderAt(target) {
    const row = closest(target, '[role="treeitem"]');
    return row instanceof HTMLElement ? this.#shown[this.#rows().indexOf(row)] : undefined;
  }

  /** @param {Folder} folder */
  #isOpen(folder) {
    return this.#found?.leading.has(folder) ?? this.#opened.get(folder.path) ?? startsOpen(folder);
  }

  /**
   * @param {Folder} folder
   * @param {boolean} isOpen
   */
  #setOpen(folder, isOpen) {
    if (!this.#found) this.#opened.set(folder.path, isOpen);
    else if (!isOpen) {
      this.#found.leading.delete(folder);
      this.#found.matches.add(folder); // or its own row would go
    } else {
      this.#found.leading.add(folder);
      for (const child of folder.children) this.#found.matches.add(child);
    }
    this.#current = folder.path;
    this.#render(true);
  }

  /**
   * Lists a folder. It and those above it stay open once the filter is gone.
   * @param {Folder} folder
   */
  #choose(folder) {
    for (let /** @type {Folder | null} */ at = folder; at; at = at.parent) this.#opened.set(at.path, true);
    this.#current = folder.path;
    this.#owner.choose(folder.path);
    this.#render(true);
    this.#focus(folder);
  }

  /** @param {boolean} keepsPlace */
  #render(keepsPlace) {
    const { scrollTop, childElementCount } = this.#element;
    const hadFocus = this.#element.contains(document.activeElement);
    const found = this.#found;
    this.#shown = unfolded(this.#folders, (folder) => this.#isOpen(folder)).filter(
      (folder) => !found || found.matches.has(folder) || found.leading.has(folder),
    );
    this.#element.replaceChildren();
    this.#addRows(Math.max(BATCH, keepsPlace ? childElementCount : 0));
    this.#element.scrollTop = keepsPlace ? scrollTop : 0;
    const current = this.#rowAt(this.#shown.findIndex(({ path }) => path === this.#current));
    if (current) current.tabIndex = 0;
    if (hadFocus) current?.focus({ preventScroll: keepsPlace });
  }

  /** @param {number} count */
  #addRows(count) {
    const from = this.#element.childElementCount;
    const rows = this.#shown.slice(from, from + count).map((folder) => this.#rowOf(folder));
    this.#element.append(...rows);
    this.#lastRowWatcher.disconnect();
    if (from + count < this.#shown.length) this.#lastRowWatcher.observe(rows[count - 1]);
  }

  /** @param {Folder} folder */
  #rowOf(folder) {
    const row = Object.assign(clone("browse-folder-template"), {
      title: `${folder.path}: ${bookmarkCount(folder.count)}`,
      ariaLevel: String(folder.depth + 1),
      ariaPosInSet: String(folder.number),
      ariaSetSize: String(folder.siblings.length),
      ariaExpanded: folder.children.length > 0 ? String(this.#isOpen(folder)) : null,
      ariaSelected: String(this.#owner.isChosen(folder.path)),
    });
    row.style.setProperty("--depth", String(folder.depth));
    find(".text", row).textContent = folder.name;
    find(".muted", row).textContent = formatCount(folder.count);
    const colour = folder.tag && this.#owner.colourOf(folder.tag);
    if (colour) {
      row.classList.add("tinted");
      row.style.setProperty("--tag", colour);
    }
    return row;
  }

  /** @param {Folder | null | undefined} folder */
  #focus(folder) {
    const index = this.#shown.findIndex(({ path }) => path === folder?.path);
    const next = index < 0 ? undefined : this.#rowAt(index);
    if (!next) return;
    this.#current = this.#shown[index].path;
    for (const row of this.#element.querySelectorAll('[tabindex="0"]')) row.setAttribute("tabindex", "-1");
    next.tabIndex = 0;
    next.focus();
  }

  /**
   * The tree is one stop for Tab, and has the keys of a file manager's.
   * @param {KeyboardEvent} event
   */
  #pressKey(event) {
    const folder = this.#folderAt(event.target);
    if (!folder || event.altKey || event.ctrlKey || event.metaKey) return;
    const index = this.#shown.indexOf(folder);
    const hasChildren = folder.children.length > 0;
    const isOpen = hasChildren && this.#isOpen(folder);
    const action = {
      ArrowDown: () => this.#focus(this.#shown[index + 1]),
      ArrowUp: () => this.#focus(this.#shown[index - 1]),
      ArrowRight: () => (isOpen ? this.#focus(this.#shown[index + 1]) : hasChildren && this.#setOpen(folder, true)),
      ArrowLeft: () => (isOpen ? this.#setOpen(folder, false) : this.#focus(folder.parent)),
      Home: () => this.#focus(this.#shown[0]),
      End: () => this.#focus(this.#shown.at(-1)),
      Enter: () => this.#choose(folder),
      " ": () => this.#choose(folder),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}

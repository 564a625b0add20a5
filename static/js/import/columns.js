/** Lets a person say which field each column or key of the file fills. */

import { clone, findAs } from "../ui/dom.js";
import { fill, part, typedPart } from "./elements.js";

/** @import {Column} from "./upload.js" */

const LEAVE_OUT = "ignore";

export class ColumnChoices {
  #panel = typedPart("columns", HTMLDetailsElement);
  /** @type {Map<string, string>} the fields that were chosen by hand, by the columns' names */
  #chosen = new Map();
  /** @type {Map<string, HTMLElement>} rows are kept from one preview to the next, and so is the focus */
  #rows = new Map();

  /** @param {() => void} onReset a single choice is told by the form's own change event */
  constructor(onReset) {
    part("columns-reset").addEventListener("click", () => {
      this.#chosen.clear();
      part("columns-reset").hidden = true;
      this.open();
      onReset();
    });
  }

  /** @returns {Record<string, string>} the choices, for the request */
  parameters() {
    return this.#chosen.size > 0 ? { columns: JSON.stringify(Object.fromEntries(this.#chosen)) } : {};
  }

  clear() {
    this.#chosen.clear();
    this.#rows.clear();
    part("column-list").replaceChildren();
    part("columns-reset").hidden = true;
    this.#panel.hidden = true;
    this.#panel.open = false;
  }

  /** @param {Column[]} columns */
  show(columns) {
    for (const column of columns.filter(({ assignable }) => assignable)) {
      const { name, field, count, example } = column;
      const row = this.#rows.get(name) ?? this.#addRow(name);
      fill(row, { name, example, count: `in ${count.toLocaleString()} ${count === 1 ? "entry" : "entries"}` });
      row.classList.toggle("left-out", !field);
      findAs("select", HTMLSelectElement, row).value = this.#chosen.get(name) ?? (field || LEAVE_OUT);
    }
    this.#panel.hidden = this.#rows.size === 0;
  }

  /** @param {Column[]} columns of a file that was refused, which another choice may mend */
  ask(columns) {
    this.show(columns);
    this.#panel.open = true;
  }

  /** Goes to the first column that is left out. */
  open() {
    this.#panel.open = true;
    const first = this.#panel.querySelector(".left-out") ?? this.#panel;
    first.querySelector("select")?.focus();
  }

  /** @param {string} name */
  #addRow(name) {
    const row = clone("import-column");
    const select = findAs("select", HTMLSelectElement, row);
    select.dataset.column = name;
    select.addEventListener("change", () => this.#choose(name, select));
    this.#rows.set(name, row);
    part("column-list").append(row);
    return row;
  }

  /**
   * @param {string} name
   * @param {HTMLSelectElement} select
   */
  #choose(name, select) {
    // Most fields take one column, and then the latest choice counts.
    const isTakenOver = !select.selectedOptions[0]?.hasAttribute("data-joins");
    for (const [other, field] of this.#chosen) {
      if (isTakenOver && field === select.value) this.#chosen.set(other, LEAVE_OUT);
    }
    this.#chosen.set(name, select.value);
    part("columns-reset").hidden = false;
  }
}

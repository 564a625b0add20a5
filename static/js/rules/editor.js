/** The dialog in which a rule is written, previewed and applied. */

import { formDialog } from "../tags/dialog.js";
import { Completion } from "../ui/completion.js";
import { find, findAs } from "../ui/dom.js";
import { formatCount, splitTags } from "../ui/text.js";
import { RulePreview } from "./preview.js";

/** @import {Tag} from "../types.js" */

/** @typedef {{id: number, name: string, query: string, tags: string[]}} Rule a new one has the id 0 */
/** @typedef {{name: string, query: string, tags: string[], apply: boolean}} RuleFields */

export class RuleEditor {
  #id = 0;
  #gaining = 0;
  #isConfirming = false;
  #dialog = formDialog("#rule-edit", (button) => this.#submit(button === this.#apply));
  #query = this.#input("query");
  #tags = this.#input("tags");
  #name = this.#input("title");
  #apply = findAs(".apply", HTMLButtonElement, this.#dialog.form);
  #preview = new RulePreview((gaining) => this.#offerToApply(gaining));
  #completion = new Completion(this.#tags, { isList: true, onPick: () => this.#showPreview() });

  /** @param {(id: number, fields: RuleFields, gaining: number) => Promise<unknown>} save */
  constructor(save) {
    this.save = save;
    for (const input of [this.#query, this.#tags]) input.addEventListener("input", () => this.#showPreview());
  }

  /** @param {Tag[]} tags */
  offerTags(tags) {
    this.#completion.offer(tags);
  }

  /** @param {Rule} rule */
  open(rule) {
    this.#show(rule, rule.id ? "Edit rule" : "New rule", false);
    (rule.query && !rule.id ? this.#tags : this.#query).focus();
  }

  /**
   * Shows only what applying the rule would do.
   * @param {Rule} rule
   */
  confirm(rule) {
    this.#show(rule, `Apply “${rule.name}”`, true);
  }

  /**
   * @param {Rule} rule
   * @param {string} title
   * @param {boolean} isConfirming
   */
  #show({ id, name, query, tags }, title, isConfirming) {
    const { form } = this.#dialog;
    this.#id = id;
    this.#isConfirming = isConfirming;
    find("h2", form).textContent = title;
    find(".rule-fields", form).hidden = isConfirming;
    find(".save", form).hidden = isConfirming;
    this.#dialog.open();
    this.#query.value = query;
    this.#tags.value = tags.join(", ");
    this.#name.value = name === query ? "" : name;
    this.#preview.clear();
    this.#showPreview();
  }

  /** @param {string} name */
  #input(name) {
    return findAs(`#rule-edit [name="${name}"]`, HTMLInputElement);
  }

  #typed() {
    return { query: this.#query.value.trim(), tags: splitTags(this.#tags.value) };
  }

  #showPreview() {
    this.#apply.disabled = true; // until its count is of what has been typed
    this.#preview.show(this.#typed());
  }

  /** @param {number} gaining */
  #offerToApply(gaining) {
    const verb = this.#isConfirming ? "Tag" : "Save and tag";
    this.#gaining = gaining;
    this.#apply.disabled = gaining === 0;
    this.#apply.textContent = gaining === 0 ? verb : `${verb} ${formatCount(gaining)}`;
  }

  /** @param {boolean} apply */
  #submit(apply) {
    return this.save(this.#id, { ...this.#typed(), name: this.#name.value.trim(), apply }, this.#gaining);
  }
}

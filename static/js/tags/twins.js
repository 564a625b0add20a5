/** The groups of likely twins, each a form that merges it. */

import { clone, find, findAs } from "../ui/dom.js";
import { formatCount } from "../ui/text.js";
import { DismissedTwins } from "./dismissed-twins.js";

/** @import {Tag} from "../types.js" */

/** So few at first that the list of all tags stays in sight. */
const FIRST_GROUPS = 4;
const MORE_GROUPS = 50;

export class TwinList {
  #section = find("#twins");
  #forms = find(".groups", this.#section);
  #more = find(".more", this.#section);
  #again = find(".again", this.#section);
  #mergeAll = find(".merge-all", this.#section);
  #dismissed = new DismissedTwins();
  /** @type {Tag[][]} */
  #groups = [];
  #limit = FIRST_GROUPS;
  /** The tags that were picked to be kept, which outlast a merge of another group. */
  #kept = new Set();

  /**
   * @param {(tags: Tag[], into: Tag, index: number) => void} merge
   * @param {(merges: import("./merge-all.js").Merge[]) => void} previewAll
   */
  constructor(merge, previewAll) {
    this.merge = merge;
    this.#mergeAll.addEventListener("click", () => {
      const offered = this.#groups.filter((group) => !this.#dismissed.has(group));
      previewAll(offered.map((group) => this.#mergeOf(group)));
    });
    this.#more.addEventListener("click", () => {
      const next = this.#limit;
      this.#limit += MORE_GROUPS;
      this.render(this.#groups);
      this.focus(next);
    });
    this.#again.addEventListener("click", () => {
      this.#dismissed.forget(this.#groups);
      this.render(this.#groups);
      this.focus(0);
    });
  }

  /** @param {Tag[][]} all */
  render(all) {
    const groups = all.filter((group) => !this.#dismissed.has(group));
    this.#groups = all;
    this.#section.hidden = all.length === 0;
    find("p", this.#section).hidden = groups.length === 0;
    this.#mergeAll.hidden = groups.length < 2;
    this.#again.hidden = groups.length === all.length;
    this.#again.textContent = `Bring back ${formatCount(all.length - groups.length)} dismissed`;
    find("h2 .muted", this.#section).textContent = formatCount(groups.length);
    this.#forms.replaceChildren(...groups.slice(0, this.#limit).map((group, index) => this.#form(group, index)));
    this.#more.hidden = groups.length <= this.#limit;
    this.#more.textContent = `Show ${Math.min(groups.length - this.#limit, MORE_GROUPS)} more`;
  }

  /** @param {number} index of a group */
  focus(index) {
    const form = this.#forms.children[index] ?? this.#forms.lastElementChild;
    (form ? find(":checked", form) : find("#all-tags-title")).focus({ preventScroll: true });
  }

  /** @param {Tag[]} group */
  #mergeOf(group) {
    const into = group.find(({ id }) => this.#kept.has(id)) ?? group[0];
    return { tags: group.filter((tag) => tag !== into), into };
  }

  /**
   * @param {Tag[]} group
   * @param {number} index
   */
  #form(group, index) {
    const form = clone("twins-template");
    const spellings = find(".spellings", form);
    let heir = this.#mergeOf(group).into;
    spellings.ariaLabel = `Spelling of ${group[0].name} to keep`;
    find("[type=submit]", form).ariaLabel = `Merge the twins of ${group[0].name}`;
    const dismiss = find(".apart", form);
    dismiss.ariaLabel = `Not twins: ${group.map(({ name }) => name).join(", ")}`;
    dismiss.addEventListener("click", () => {
      this.#dismissed.add(group);
      this.render(this.#groups);
      this.focus(index);
    });
    for (const tag of group) {
      const label = clone("spelling-template");
      find(".text", label).textContent = tag.name;
      find(".muted", label).textContent = formatCount(tag.count);
      findAs("input", HTMLInputElement, label).checked = tag === heir;
      label.addEventListener("change", () => {
        this.#kept.delete(heir.id);
        this.#kept.add(tag.id);
        heir = tag;
      });
      spellings.append(label);
    }
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const others = group.filter((tag) => tag !== heir);
      this.merge(others, heir, index);
    });
    return form;
  }
}

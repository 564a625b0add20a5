/** The list of the links that have one verdict. */

import { api } from "../api.js";
import { clone, find } from "../ui/dom.js";
import { formatCount, formatTime, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";

/**
 * @typedef {object} CheckedLink
 * @property {number} id
 * @property {string} url
 * @property {string} title
 * @property {string} reason
 * @property {string} date_checked
 * @property {string} [moved_to]
 * @property {boolean} [merges]
 * @property {string} [wayback_url]
 */

const PAGE = 25;

export class Results {
  #limit = PAGE;
  #requests = 0;
  #shown = "";

  /**
   * @param {string} verdict
   * @param {(link: CheckedLink) => void} update
   */
  constructor(verdict, update) {
    this.verdict = verdict;
    this.update = update;
    this.section = find(`#links-${verdict}`);
    find(".more", this.section).addEventListener("click", () => {
      this.#limit += 4 * PAGE;
      this.load().catch(report);
    });
  }

  async load() {
    const request = ++this.#requests;
    const { count, results } = await api("GET", `/api/links/?verdict=${this.verdict}&limit=${this.#limit}`);
    if (request !== this.#requests) return;
    this.section.hidden = count === 0;
    find(".total", this.section).textContent = formatCount(count);
    find(".more", this.section).hidden = count <= results.length;
    const shown = JSON.stringify(results);
    if (shown !== this.#shown) this.#show(results);
    this.#shown = shown;
  }

  /**
   * Keeps the focus on its link, or moves it to the row that takes that link's place.
   * @param {CheckedLink[]} links
   */
  #show(links) {
    const list = find("ul", this.section);
    const before = [...list.querySelectorAll("li")];
    const index = before.findIndex((row) => row.contains(document.activeElement));
    const rows = links.map((link) => this.#rowOf(link));
    list.replaceChildren(...rows);
    if (index < 0 || rows.length === 0) return;
    const row = rows.find(({ id }) => id === before[index].id) ?? rows[Math.min(index, rows.length - 1)];
    find(row.querySelector(".button") ? ".button" : ".title", row).focus({ preventScroll: true });
  }

  /** @param {CheckedLink} link */
  #rowOf(link) {
    const row = clone("checked-link-template");
    const title = titleOf(link);
    const action = link.merges ? "Merge" : "Update";
    row.id = `link-${link.id}`;
    Object.assign(find(".title", row), { textContent: title, href: link.url });
    find(".address", row).textContent = title === link.url ? "" : link.url;
    const reason = link.merges ? "The new address is saved already" : link.reason;
    find(".reason", row).textContent = `${reason} · checked ${formatTime(link.date_checked)}`;
    if (link.wayback_url) {
      Object.assign(find(".wayback", row), { href: link.wayback_url, ariaLabel: `Wayback Machine: ${title}` });
    } else find(".wayback", row).remove();
    if (link.moved_to) {
      Object.assign(find(".new-address", row), { textContent: `→ ${link.moved_to}`, href: link.moved_to });
      Object.assign(find(".update", row), { textContent: action, ariaLabel: `${action} ${title}` });
      find(".update", row).addEventListener("click", () => this.update(link));
    } else for (const part of [".new-address", ".update"]) find(part, row).remove();
    return row;
  }
}

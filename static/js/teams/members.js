/** The list of a team library's members, which its manager can change. */

import { api, explain } from "../api.js";
import { libraryId } from "../base.js";
import { accountName } from "../membership.js";
import { clone, find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { confirmThen } from "./confirm.js";
import { ROLE_NAMES } from "./libraries.js";

/** @import {Member, TeamLibrary} from "./libraries.js" */

const PATH = `/api/libraries/${libraryId}/members/`;

export class MemberList {
  #section = find("#members");
  #list = find("ul", this.#section);
  #form = findAs("form", HTMLFormElement, this.#section);
  #shown = "";

  /** @param {() => Promise<void>} reload */
  constructor(reload) {
    this.reload = reload;
    const form = this.#form;
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const name = findAs("[name=user]", HTMLInputElement, form);
      const [user, role] = [name.value.trim(), findAs("select", HTMLSelectElement, form).value];
      attempt(form, async () => {
        await this.#change(api("POST", PATH, { user, role }), `Added ${user} as ${articled(role)}.`);
        name.value = "";
      });
    });
  }

  /** @param {TeamLibrary} library */
  render({ members, role }) {
    const listed = JSON.stringify([role, members]);
    if (listed === this.#shown) return;
    this.#shown = listed;
    const focused = this.#list.querySelector("li:has(select:focus)")?.getAttribute("data-id");
    this.#list.replaceChildren(...members.map((member) => this.#rowOf(member, role === "manager")));
    if (focused) this.#list.querySelector(`[data-id="${focused}"]`)?.querySelector("select")?.focus();
  }

  /**
   * @param {Member} member
   * @param {boolean} isManaging
   */
  #rowOf(member, isManaging) {
    const { id, user, role } = member;
    const row = clone("member-template");
    const isChangeable = isManaging && role !== "manager";
    row.dataset.id = String(id);
    find(".name", row).textContent = user;
    find(".you", row).hidden = user !== accountName;
    find(".role", row).textContent = ROLE_NAMES[role];
    find(isChangeable ? ".role" : ".controls", row).remove();
    if (!isChangeable) return row;

    const choice = Object.assign(findAs("select", HTMLSelectElement, row), {
      value: role,
      ariaLabel: `Role of ${user}`,
    });
    choice.addEventListener("change", () => this.#setRole(member, choice));
    Object.assign(find(".hand-over", row), {
      ariaLabel: `Hand over to ${user}`,
      onclick: () => this.#handOver(member),
    });
    Object.assign(find(".remove", row), { ariaLabel: `Remove ${user}`, onclick: () => this.#remove(member) });
    return row;
  }

  /**
   * @param {Member} member
   * @param {HTMLSelectElement} choice
   */
  async #setRole({ id, user, role: before }, choice) {
    const role = choice.value;
    try {
      await this.#change(api("PATCH", `${PATH}${id}/`, { role }), `${user} is now ${articled(role)}.`);
    } catch (error) {
      choice.value = before;
      showError(this.#form, explain(error));
    }
  }

  /** @param {Member} member */
  #handOver({ id, user }) {
    const about = `${user} becomes its manager, and you become an editor. Only ${user} can hand it back.`;
    confirmThen({ title: `Hand the library over to ${user}?`, about, verb: "Hand over" }, () =>
      this.#changeAndRefocus(api("PATCH", `${PATH}${id}/`, { role: "manager" }), `${user} now manages the library.`),
    );
  }

  /** @param {Member} member */
  #remove({ id, user }) {
    const about = `${user} loses access at once, on open pages and by tokens too. What ${user} has added stays.`;
    confirmThen({ title: `Remove ${user}?`, about, verb: "Remove" }, () =>
      this.#changeAndRefocus(api("DELETE", `${PATH}${id}/`), `Removed ${user}.`),
    );
  }

  /**
   * @param {Promise<unknown>} request
   * @param {string} outcome
   */
  async #change(request, outcome) {
    const status = find("[role=status]", this.#section);
    status.textContent = "";
    showError(this.#form, "");
    await request;
    await this.reload();
    status.textContent = outcome;
  }

  /**
   * The button that opened the dialog is gone, so the focus needs a new home once that has closed.
   * @param {Promise<unknown>} request
   * @param {string} outcome
   */
  async #changeAndRefocus(request, outcome) {
    await this.#change(request, outcome);
    setTimeout(() => find("h2", this.#section).focus());
  }
}

/** @param {string} role */
function articled(role) {
  return role === "editor" ? "an editor" : "a viewer";
}

/** The form that adds or edits a connection. */

import { api, explain } from "../api.js";
import { find, findAs, showText } from "../ui/dom.js";
import { describeSchedule, nameOf } from "./words.js";

/** @import {Connection, Settings} from "./words.js" */

const PINBOARD = "https://api.pinboard.in/v1";
/** In seconds: on demand, every quarter of an hour, hourly, four times a day and daily. */
const SCHEDULES = [0, 900, 3600, 21600, 86400];

/** @type {Settings} */
const DEFAULTS = {
  name: "",
  kind: "pinboard",
  base_url: PINBOARD,
  mode: "both",
  every: 0,
  deletions: false,
  publish: false,
};

const form = findAs("#sync-form", HTMLFormElement);
const schedule = findAs("select", HTMLSelectElement, form);
const save = findAs("#sync-save", HTMLButtonElement);
const failure = find(".error", form);
const input = (/** @type {string} */ name) => findAs(`input[name="${name}"]`, HTMLInputElement, form);
const chosen = (/** @type {string} */ name) => findAs(`[name="${name}"]:checked`, HTMLInputElement, form).value;

/** @type {Connection | undefined} */
let edited;

/**
 * @param {(saved?: Connection) => void} onClose
 */
export function startForm(onClose) {
  const close = (/** @type {Connection | undefined} */ saved) => {
    form.hidden = true;
    form.reset();
    onClose(saved);
  };
  form.addEventListener("input", adapt);
  find("#sync-services").addEventListener("change", () => {
    const address = input("base_url");
    if (["", PINBOARD].includes(address.value)) address.value = chosen("kind") === "pinboard" ? PINBOARD : "";
    adapt();
  });
  find("#sync-close").addEventListener("click", () => close(undefined));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    save.disabled = true;
    try {
      const body = { ...settings(), token: input("token").value };
      close(
        await (edited ? api("PATCH", `/api/connections/${edited.id}/`, body) : api("POST", "/api/connections/", body)),
      );
    } catch (error) {
      showText(failure, explain(error));
    }
    save.disabled = false;
  });
}

export function isFormOpen() {
  return !form.hidden;
}

/** @param {{connection?: Connection, closable?: boolean}} [options] without a connection, the form adds one */
export function openForm({ connection, closable = true } = {}) {
  edited = connection;
  const shown = connection ?? DEFAULTS;
  form.reset();
  for (const name of /** @type {const} */ (["kind", "mode"])) {
    findAs(`[name="${name}"][value="${shown[name]}"]`, HTMLInputElement, form).checked = true;
  }
  input("name").value = shown.name === shown.kind ? "" : shown.name;
  input("base_url").value = shown.base_url;
  input("deletions").checked = shown.deletions;
  input("publish").checked = shown.publish;
  // The command line can set any schedule.
  const schedules = [...new Set([...SCHEDULES, shown.every])].sort((a, b) => a - b);
  schedule.replaceChildren(...schedules.map((seconds) => new Option(describeSchedule(seconds), String(seconds))));
  schedule.value = String(shown.every);
  const title = find("#sync-form-title");
  title.textContent = connection ? `Edit ${nameOf(connection)}` : "Add a connection";
  save.textContent = connection ? "Save" : "Connect";
  find("#sync-close").hidden = !closable;
  showText(failure, "");
  adapt();
  form.hidden = false;
  title.focus();
}

/** @returns {Settings} */
function settings() {
  return {
    name: input("name").value,
    kind: chosen("kind"),
    base_url: input("base_url").value,
    mode: chosen("mode"),
    every: Number(schedule.value),
    deletions: input("deletions").checked,
    publish: input("publish").checked,
  };
}

/** Fits the hints to what has been chosen. */
function adapt() {
  const { kind, base_url: address, mode } = settings();
  for (const hint of form.querySelectorAll("[data-kind]")) {
    hint.toggleAttribute("hidden", hint.getAttribute("data-kind") !== kind);
  }
  const isSameServer = edited?.kind === kind && edited.base_url === address.replace(/\/+$/, "");
  const whenEditing = isSameServer ? "Leave empty to keep the stored token" : "A new address needs the token again";
  Object.assign(input("token"), { required: !isSameServer, placeholder: edited ? whenEditing : "" });
  input("base_url").placeholder = kind === "pinboard" ? PINBOARD : `https://${kind}.example.org`;
  find("#sync-promise").hidden = mode === "pull" || (isSameServer && Boolean(edited?.push_approved));
}

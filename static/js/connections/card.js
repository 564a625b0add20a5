/** One connection's card: its settings, its buttons, the run under way and the reports. */

import { api, explain } from "../api.js";
import { startBar } from "../stream.js";
import { clone, closest, find, findAs, showText } from "../ui/dom.js";
import { formatCount } from "../ui/text.js";
import { openForm } from "./form.js";
import { foldedReportOf, reportOf } from "./report.js";
import { describeMode, describeRun, describeSafeguards, describeSchedule, nameOf, serviceOf } from "./words.js";

/** @import {Connection, Run} from "./words.js" */

export class Card {
  element = clone("sync-card");
  #connection;
  #refresh;
  /** The state of the runs when their reports were last fetched. */
  #reported = "";
  #failure = "";

  /**
   * @param {Connection} connection
   * @param {() => Promise<void>} refresh asks the server for news of all connections
   */
  constructor(connection, refresh) {
    this.#connection = connection;
    this.#refresh = refresh;
    this.element.addEventListener("click", (event) => {
      const button = closest(event.target, "[data-do]");
      if (button instanceof HTMLButtonElement) this.press(button.dataset.do ?? "");
    });
  }

  /** @param {Connection} connection */
  async show(connection) {
    const { running, last_run: last } = connection;
    this.#connection = connection;
    const name = nameOf(connection);
    this.#say("h2", name);
    this.#say(
      ".sync-address",
      (name === serviceOf(connection) ? "" : `${serviceOf(connection)} · `) + connection.base_url,
    );
    this.#say('[data-fact="mode"]', describeMode(connection));
    this.#say('[data-fact="schedule"]', describeSchedule(connection.every));
    this.#say('[data-fact="safeguards"]', describeSafeguards(connection));
    this.#say('[data-fact="last"]', last ? describeRun(last) : "Never");
    this.#say(".sync-failed", this.#failure || explain(connection.refusal));
    this.#showProgress();
    if (running) for (const report of [".sync-outcome", ".sync-runs"]) this.#part(report).hidden = true;
    const state = JSON.stringify([running, last, connection.kind]);
    if (state === this.#reported) return;
    if (!running) this.#showRuns((await api("GET", this.#path("runs/"))).results);
    this.#reported = state;
  }

  /** @param {string} action what a button's data-do says */
  async press(action) {
    /** @type {Record<string, () => unknown>} */
    const actions = {
      sync: () => this.#start({}),
      preview: () => this.#start({ dry_run: true }),
      approve: () => this.#start({ approve: true }),
      cancel: () => api("POST", this.#path("cancel/")),
      test: () => this.#test(),
      edit: () => openForm({ connection: this.#connection }),
      remove: async () => (await confirmRemoval(this.#connection)) && api("DELETE", this.#path("")),
      dismiss: () => this.#part(".sync-outcome").toggleAttribute("hidden", true),
    };
    this.#failure = "";
    this.#say(".sync-said", "");
    this.#say(".sync-failed", "");
    try {
      await actions[action]?.();
    } catch (error) {
      this.#failure = explain(error);
      this.#say(".sync-said", "");
    }
    await this.#refresh();
  }

  /** @param {{dry_run?: boolean, approve?: boolean}} options */
  async #start(options) {
    await this.show(await api("POST", this.#path("runs/"), options));
    // The button that was pressed has gone.
    this.#part("h2").focus({ preventScroll: true });
  }

  async #test() {
    this.#say(".sync-said", `Asking ${nameOf(this.#connection)}…`);
    const { ok, error } = await api("POST", this.#path("test/"));
    if (!ok) throw new Error(error);
    this.#say(".sync-said", "The address and the token work.");
  }

  #showProgress() {
    const { running, progress } = this.#connection;
    this.#part(".sync-actions").hidden = running;
    this.#part(".sync-running").hidden = !running;
    const { stage, done, total } = progress ?? { stage: "a run is under way", done: 0, total: 0 };
    const ofTotal = total > 0 ? `of ${formatCount(total)}` : "so far";
    const measure = done + total > 0 ? `: ${formatCount(done)} ${ofTotal}` : "…";
    this.#say(".sync-running p", explain(stage || "starting") + measure);
    startBar(findAs("progress", HTMLProgressElement, this.element))(done, total);
  }

  /** @param {Run[]} runs newest first */
  #showRuns([latest, ...earlier]) {
    const connection = this.#connection;
    this.#part(".sync-runs").hidden = earlier.length === 0;
    this.#part(".sync-runs > div").replaceChildren(...earlier.map((run) => foldedReportOf(run, connection)));
    this.#part(".sync-outcome").hidden = !latest;
    if (!latest) return;
    const asks = latest.needs_approval && !latest.error;
    this.#part(".sync-approval").hidden = !asks;
    this.#part('[data-do="sync"]').classList.toggle("primary", !asks);
    this.#say("h3", asks ? "Approve these changes?" : titleOfRun(latest));
    this.#part(".sync-latest").replaceChildren(reportOf(latest, connection));
  }

  /**
   * @param {string} selector
   * @param {string} text
   */
  #say(selector, text) {
    showText(this.#part(selector), text);
  }

  /** @param {string} selector */
  #part(selector) {
    return find(selector, this.element);
  }

  /** @param {string} rest */
  #path(rest) {
    return `/api/connections/${this.#connection.id}/${rest}`;
  }
}

/** @param {Run} run */
function titleOfRun({ error, preview }) {
  if (error) return "The last run stopped early";
  return preview ? "Preview: a sync would do this" : "What the last sync did";
}

/**
 * @param {Connection} connection
 * @returns {Promise<boolean>}
 */
function confirmRemoval(connection) {
  const dialog = findAs("#sync-removal", HTMLDialogElement);
  find("h2", dialog).textContent = `Remove the connection to ${nameOf(connection)}?`;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "remove"), { once: true });
  });
}

/** The card that fetches the icons that a library lacks, and shows how far that has come. */

import { api, explain } from "../api.js";
import { find, findAs, showText } from "./dom.js";
import { formatCount } from "./text.js";

/**
 * @typedef {{running: boolean, total: number, done: number, found: number, allowed: boolean,
 *   sites?: {all: number, missing: number, failed: number}}} IconFetch
 */

const ADDRESS = "/api/icons/fetch/";
const POLL_MS = 1000;

/** @param {number} count */
function siteCount(count) {
  return `${formatCount(count)} ${count === 1 ? "site" : "sites"}`;
}

/** @param {IconFetch} state */
function statusOf({ sites, done, found, allowed }) {
  if (!sites) return "Fetching. You can leave this page.";
  const { all, missing, failed } = sites;
  const having = all - missing - failed;
  return [
    done > 0 && `Found ${formatCount(found)} ${found === 1 ? "icon" : "icons"}.`,
    all === 0 && "Your bookmarks lead to no sites yet.",
    all > 0 && `${formatCount(having)} of ${siteCount(all)} ${having === 1 ? "has" : "have"} an icon.`,
    failed > 0 && `${siteCount(failed)} gave none, and can be asked again after a day.`,
    !allowed && missing > 0 && "Fetching is switched off on this server.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function enableIconFetch() {
  const start = find("#icons-start");
  const stop = find("#icons-stop");
  const status = find("#icons-status");
  let requests = 0;
  let timer = 0;

  /** @param {IconFetch} state */
  function show(state) {
    const { running, total, done } = state;
    const hadFocus = document.activeElement === start || document.activeElement === stop;
    find("#icons-run").hidden = !running;
    Object.assign(findAs("#icons-run progress", HTMLProgressElement), { max: Math.max(total, 1), value: done });
    find("#icons-progress").textContent = `${formatCount(done)} of ${siteCount(total)} asked`;
    showText(status, statusOf(state));
    stop.hidden = !running;
    start.hidden = !state.allowed || !state.sites?.missing;
    if (hadFocus) ([stop, start].find((button) => !button.hidden) ?? status).focus({ preventScroll: true });
  }

  /** @param {string} method */
  async function ask(method) {
    const request = ++requests;
    clearTimeout(timer);
    try {
      const state = await api(method, ADDRESS);
      if (request !== requests) return;
      show(state);
    } catch (error) {
      if (request !== requests) return;
      showText(status, explain(error));
    }
    if (!stop.hidden) timer = window.setTimeout(ask, POLL_MS, "GET");
  }

  start.addEventListener("click", () => ask("POST"));
  stop.addEventListener("click", () => ask("DELETE"));
  ask("GET");
}

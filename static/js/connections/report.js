/** Shows what a run did, or what a preview says that it would do. */

import { explain } from "../api.js";
import { clone, find, showText } from "../ui/dom.js";
import { formatCount } from "../ui/text.js";
import { describePrivacy, describeRun, nameOf } from "./words.js";

/** @import {Connection, Run} from "./words.js" */

/** Entries are listed this many at a time, since a run can have thousands. */
const PAGE = 50;

/** @type {Record<string, string>} */
const ACTIONS = { create: "Add to", change: "Change in", delete: "Delete from" };

/**
 * @param {Run} run
 * @param {Connection} connection
 */
export function reportOf(run, connection) {
  const report = clone("sync-report");
  const placeOf = (/** @type {string} */ side) => (side === "here" ? "Eulermark" : nameOf(connection));
  showText(find(".error", report), explain(run.error));
  for (const side of /** @type {const} */ (["here", "there"])) {
    const section = find(`[data-side="${side}"]`, report);
    find("h4", section).textContent = `In ${placeOf(side)}`;
    for (const [name, count] of Object.entries(run[side])) {
      const figure = find(`[data-count="${name}"]`, section);
      figure.textContent = formatCount(count);
      figure.classList.toggle("muted", count === 0);
    }
  }
  const unlisted = run.more_changes > 0 ? ` of ${formatCount(run.changes.length + run.more_changes)} listed` : "";
  const privacyLook = Object.values(run.privacy).some(Boolean) ? "notice" : "muted";
  report.append(
    ...(run.error && run.preview ? [] : describePrivacy(run, connection)).map((text) =>
      element("p", text, privacyLook),
    ),
    ...run.notes.map((note) => element("p", explain(note), "notice")),
    ...listOf(
      `Conflicts (${formatCount(run.conflicts.length)})`,
      run.conflicts,
      true,
      ({ url, field, kept, other }) => [
        element("span", url),
        element("span", `The ${field} differed. Eulermark keeps:`, "muted"),
        element("blockquote", kept || "(empty)"),
        element("span", "Instead of:", "muted"),
        element("blockquote", other || "(empty)"),
      ],
    ),
    ...listOf(`Skipped (${formatCount(run.skipped.length)})`, run.skipped, false, ({ what, reason }) => [
      element("span", what),
      element("span", explain(reason), "muted"),
    ]),
    ...listOf(
      `Changes (${formatCount(run.changes.length)}${unlisted})`,
      run.changes,
      run.preview,
      ({ side, action, url, detail }) => [
        element("span", url),
        element("span", `${ACTIONS[action]} ${placeOf(side)}${detail && `: ${detail}`}`, "muted"),
      ],
    ),
  );
  return report;
}

/**
 * A line that opens into the run's report.
 * @param {Run} run
 * @param {Connection} connection
 */
export function foldedReportOf(run, connection) {
  const details = document.createElement("details");
  details.append(element("summary", describeRun(run)));
  details.addEventListener("toggle", () => details.append(reportOf(run, connection)), { once: true });
  return details;
}

/**
 * @template T
 * @param {string} title
 * @param {T[]} entries
 * @param {boolean} open
 * @param {(entry: T) => HTMLElement[]} linesOf
 * @returns {HTMLElement[]} the list, unless it would be empty
 */
function listOf(title, entries, open, linesOf) {
  if (entries.length === 0) return [];
  const list = clone("sync-list");
  const [items, more] = [find("ul", list), find("button", list)];
  list.toggleAttribute("open", open);
  find("summary", list).textContent = title;
  const showMore = () => {
    for (const entry of entries.slice(items.children.length, items.children.length + PAGE)) {
      items.appendChild(document.createElement("li")).append(...linesOf(entry));
    }
    more.hidden = items.children.length === entries.length;
  };
  more.addEventListener("click", showMore);
  showMore();
  return [list];
}

/**
 * @param {string} name
 * @param {string} textContent
 * @param {string} [className]
 */
function element(name, textContent, className = "") {
  return Object.assign(document.createElement(name), { textContent, className });
}

/** Shows what an import would do, and what it did. */

import { api } from "../api.js";
import { countUntagged } from "../inbox/untagged.js";
import { refreshInboxCount } from "../topbar.js";
import { addressOf } from "../ui/address.js";
import { showText } from "../ui/dom.js";
import { chip, part } from "./elements.js";
import { showFirstLinks } from "./links.js";

/** Skipped entries are listed this many at a time, since a file can have thousands. */
const PAGE = 50;
const MORE_TAGS = 10;
/** A bookmarklet's address can run to many screens. */
const SHOWN_LENGTH = 160;
/** Fewer untagged bookmarks are no reason to send anyone to the inbox. */
const MANY_UNTAGGED = 10;

/**
 * @param {string} name the file's
 * @param {import("./upload.js").Report} report
 */
export function showReport(name, report) {
  const tags = report.new_tags.length;
  part("title").textContent = report.step || report.icons ? `Imported ${name}` : `Nothing new in ${name}`;
  const { length: diagrams, 0: first } = report.diagrams;
  const drawn = diagrams > 0 ? ` It has ${diagrams === 1 ? "a diagram" : `${diagrams} diagrams`}.` : "";
  const icons = report.icons > 0 ? ` Kept ${iconCount(report.icons)}.` : "";
  part("summary").textContent =
    `Read as ${report.format}. ${tags ? tags.toLocaleString() : "No"} new ${tags === 1 ? "tag" : "tags"}.${drawn}${icons}`;
  part("diagram").hidden = !first;
  part("diagram").setAttribute("href", addressOf(first));
  const { added, merged, unchanged } = report;
  for (const [id, count] of Object.entries({ added, merged, unchanged, skipped: report.skipped.length })) {
    part(id).textContent = count.toLocaleString();
  }
  part("undo").hidden = !report.step;
  showText(part("left-out"), describeLeftOut(report.columns));
  showWarningsAndSkips("", report);
  pointToInbox();
  pointToIcons();
}

/** @param {number} count */
function iconCount(count) {
  return count === 1 ? "the icon of 1 site" : `the icons of ${count.toLocaleString()} sites`;
}

async function pointToIcons() {
  part("icons").hidden = true;
  const state = await api("GET", "/api/icons/fetch/").catch(() => null); // the report stands without this hint
  const missing = state?.allowed ? (state.sites?.missing ?? 0) : 0;
  part("iconless").textContent = `Your library lacks ${iconCount(missing)}.`;
  part("icons").hidden = missing === 0;
}

async function pointToInbox() {
  refreshInboxCount();
  part("inbox").hidden = true;
  const count = await countUntagged();
  part("untagged").textContent = `${count.toLocaleString()} of your bookmarks have no tag.`;
  part("inbox").hidden = count < MANY_UNTAGGED;
}

/** @param {import("./upload.js").Report} report of a dry run */
export function showPreview(report) {
  const { added, merged, unchanged, skipped, new_tags: tags } = report;
  part("preview-title").textContent = `Read as ${report.format}. Nothing is stored until you import.`;
  const counts = { new: added, known: merged + unchanged, skipped: skipped.length, "tag-count": tags.length };
  for (const [id, count] of Object.entries(counts)) part(`preview-${id}`).textContent = count.toLocaleString();
  listTags(tags, PAGE);
  const leftOut = describeLeftOut(report.columns);
  part("preview-left-out-names").textContent = leftOut;
  part("preview-left-out").hidden = !leftOut;
  part("assign").hidden = !report.columns.some((column) => column.assignable && !column.field);
  showFirstLinks(report.preview);
  showWarningsAndSkips("preview-", report);
  part("preview").hidden = false;
}

/**
 * @param {import("./upload.js").Column[]} columns
 * @returns {string} empty if all were read
 */
function describeLeftOut(columns) {
  const names = columns.filter(({ field }) => !field).map(({ name }) => `“${name}”`);
  if (names.length === 0) return "";
  return `Left out, though ${names.length === 1 ? "it holds" : "they hold"} data: ${names.join(", ")}.`;
}

/**
 * @param {string[]} tags
 * @param {number} most
 */
function listTags(tags, most) {
  part("preview-tags").replaceChildren(...tags.slice(0, most).map(chip));
  if (tags.length <= most) return;
  const more = Object.assign(document.createElement("button"), { type: "button", className: "button quiet" });
  more.textContent = `${(tags.length - most).toLocaleString()} more`;
  more.addEventListener("click", () => listTags(tags, most * MORE_TAGS));
  part("preview-tags").append(more);
}

/**
 * @param {string} prefix of the parts' names
 * @param {import("./upload.js").Report} report
 */
function showWarningsAndSkips(prefix, report) {
  part(`${prefix}warnings`).replaceChildren(...report.warnings.map((text) => notice(text)));
  part(`${prefix}skips`).hidden = report.skipped.length === 0;
  part(`${prefix}skip-rows`).replaceChildren();
  listSkipped(prefix, report.skipped);
}

/** @param {string} text */
export function showReportError(text) {
  const error = notice(text);
  error.classList.add("error");
  error.setAttribute("role", "alert");
  part("warnings").querySelector(".error")?.remove();
  part("warnings").append(error);
}

/** @param {string} text */
function notice(text) {
  return Object.assign(document.createElement("p"), { className: "notice", textContent: text });
}

/**
 * @param {string} prefix
 * @param {import("./upload.js").Report["skipped"]} skipped
 */
function listSkipped(prefix, skipped) {
  for (const { what, reason } of skipped.slice(0, PAGE)) {
    const row = document.createElement("tr");
    row.insertCell().textContent = what.length > SHOWN_LENGTH ? `${what.slice(0, SHOWN_LENGTH)}…` : what;
    row.insertCell().textContent = reason;
    part(`${prefix}skip-rows`).append(row);
  }
  part(`${prefix}more`).hidden = skipped.length <= PAGE;
  part(`${prefix}more`).onclick = () => listSkipped(prefix, skipped.slice(PAGE));
}

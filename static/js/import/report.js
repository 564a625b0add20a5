/** Shows what an import did. */

import { part } from "./elements.js";

/** Skipped entries are listed this many at a time, since a file can have thousands. */
const PAGE = 50;
/** A bookmarklet's address can run to many screens. */
const SHOWN_LENGTH = 160;

/**
 * @param {string} name the file's
 * @param {import("./upload.js").Report} report
 */
export function showReport(name, report) {
  const tags = report.new_tags.length;
  part("title").textContent = report.step ? `Imported ${name}` : `Nothing new in ${name}`;
  part("summary").textContent =
    `Read as ${report.format}. ${tags ? tags.toLocaleString() : "No"} new ${tags === 1 ? "tag" : "tags"}.`;
  const { added, merged, unchanged } = report;
  for (const [id, count] of Object.entries({ added, merged, unchanged, skipped: report.skipped.length })) {
    part(id).textContent = count.toLocaleString();
  }
  part("warnings").replaceChildren(...report.warnings.map((text) => notice(text)));
  part("undo").hidden = !report.step;
  part("skips").hidden = report.skipped.length === 0;
  part("skip-rows").replaceChildren();
  listSkipped(report.skipped);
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

/** @param {import("./upload.js").Report["skipped"]} skipped */
function listSkipped(skipped) {
  for (const { what, reason } of skipped.slice(0, PAGE)) {
    const row = document.createElement("tr");
    row.insertCell().textContent = what.length > SHOWN_LENGTH ? `${what.slice(0, SHOWN_LENGTH)}…` : what;
    row.insertCell().textContent = reason;
    part("skip-rows").append(row);
  }
  part("more").hidden = skipped.length <= PAGE;
  part("more").onclick = () => listSkipped(skipped.slice(PAGE));
}

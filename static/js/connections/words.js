/** Connections and their runs, and how they are put into words. */

import { bookmarkCount, formatTime } from "../ui/text.js";

/**
 * @typedef {object} Settings
 * @property {string} name
 * @property {string} kind
 * @property {string} base_url
 * @property {string} mode
 * @property {number} every seconds between runs, or 0
 * @property {boolean} deletions
 * @property {boolean} publish
 */

/**
 * @typedef {object} Status
 * @property {number} id
 * @property {boolean} push_approved
 * @property {boolean} running
 * @property {{stage: string, done: number, total: number} | null} progress null unless a page started the run
 * @property {string} refusal why the latest run could not start
 * @property {Summary | null} last_run
 */

/** @typedef {Settings & Status} Connection */
/** @typedef {{created: number, changed: number, deleted: number}} Counts */

/**
 * @typedef {object} Summary
 * @property {string} started
 * @property {string} [finished]
 * @property {boolean} preview
 * @property {boolean} needs_approval
 * @property {string} error
 * @property {Counts} here
 * @property {Counts} there
 */

/**
 * @typedef {object} Details
 * @property {{private_here: number, public_here: number, private_there: number, public_there: number}} privacy
 * @property {{side: string, action: string, url: string, detail: string}[]} changes
 * @property {number} more_changes
 * @property {{url: string, field: string, kept: string, other: string}[]} conflicts
 * @property {{what: string, reason: string}[]} skipped
 * @property {string[]} notes
 */

/** @typedef {Summary & Details} Run */

/** @type {Record<string, string>} */
const SERVICES = { pinboard: "Pinboard", linkding: "linkding", karakeep: "Karakeep" };

/** @type {[string, number][]} with their lengths in seconds */
const UNITS = [
  ["day", 86400],
  ["hour", 3600],
  ["minute", 60],
];

/** @param {Settings} connection */
export function serviceOf({ kind }) {
  return SERVICES[kind] ?? kind;
}

/** @param {Settings} connection */
export function nameOf(connection) {
  return connection.name === connection.kind ? serviceOf(connection) : connection.name;
}

/** @param {Settings} connection */
export function describeMode(connection) {
  const service = nameOf(connection);
  if (connection.mode === "pull") return `From ${service} to Eulermark only`;
  if (connection.mode === "push") return `From Eulermark to ${service} only`;
  return `Both ways between Eulermark and ${service}`;
}

/** @param {number} seconds */
export function describeSchedule(seconds) {
  if (seconds === 0) return "Only when you ask";
  const [unit, length] = UNITS.find(([, length]) => seconds % length === 0) ?? ["second", 1];
  return seconds === length ? `Every ${unit}` : `Every ${seconds / length} ${unit}s`;
}

/** @param {Settings} connection */
export function describeSafeguards({ deletions, publish, mode }) {
  const deleting = deletions ? "Deletions are synced." : "Deletes nothing.";
  if (mode === "pull") return deleting;
  return `${deleting} ${publish ? "New bookmarks are published unless private." : "Publishes nothing new."}`;
}

/**
 * How many bookmarks change their privacy. A preview also says when none would.
 * @param {Run} run
 * @param {Settings} connection
 * @returns {string[]} sentences
 */
export function describePrivacy({ privacy, preview }, connection) {
  /** @type {[number, string][]} */
  const changes = [
    [privacy.private_here, "private in Eulermark"],
    [privacy.public_here, "public in Eulermark"],
    [privacy.private_there, `private in ${nameOf(connection)}`],
    [privacy.public_there, `public in ${nameOf(connection)}`],
  ];
  const sentences = changes
    .filter(([count]) => count > 0)
    .map(([count, outcome]) => `${bookmarkCount(count)} ${preview ? "would become" : "became"} ${outcome}.`);
  return preview && sentences.length === 0 ? ["No bookmark would change its privacy."] : sentences;
}

/** @param {Counts} counts */
function sumOf({ created, changed, deleted }) {
  return created + changed + deleted;
}

/**
 * When a run was, and what came of it.
 * @param {Summary} run
 */
export function describeRun(run) {
  return `${formatTime(run.started)} · ${outcomeOf(run)}`;
}

/** @param {Summary} run */
function outcomeOf(run) {
  if (run.error) return "stopped early";
  if (!run.finished) return "under way";
  if (run.needs_approval) return "preview for approval";
  if (run.preview) return "preview";
  const written = sumOf(run.here) + sumOf(run.there);
  return written === 0 ? "nothing new" : `${bookmarkCount(written)} synced`;
}

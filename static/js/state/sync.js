/**
 * Keeps the state in step with the server. Loads and writes run one after another, so each write goes on from
 * what the one before it made, and an old answer never replaces a newer one.
 */

import { ApiError, answerOf, api, send } from "../api.js";
import { stream } from "../stream.js";
import { zoneKey } from "../view/zones.js";
import { keptIfLost, setCutOff } from "./network.js";
import { parentOf } from "./parents.js";
import { rereadPicks } from "./picks.js";
import { whileSaving } from "./sightings.js";
import { state, update } from "./state.js";

/** @import {Follower} from "../stream.js" */
/** @import {Diagram} from "../types.js" */
/** @import {Sighting} from "./sightings.js" */

/** What a request for a whole list asks for at a time. The server may give fewer. */
const BULK_PAGE = 5000;
const SKETCH_NAME = "My diagram";
/** In the place of a diagram's id, it asks for the map. */
export const MAP = 0;

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let waiting = 0;
/** The library's version up to which every change is shown. */
let shownVersion = -1;

export function currentVersion() {
  return shownVersion;
}

/**
 * @template T
 * @param {() => Promise<T>} job
 * @returns {Promise<T>}
 */
export function enqueue(job) {
  waiting++;
  document.body.dataset.sync = "busy";
  const result = queue.then(job);
  queue = result
    .catch(() => {})
    .then(() => {
      if (--waiting === 0) document.body.dataset.sync = "idle";
    });
  return result;
}

/**
 * The results of a list, over as many pages as it takes.
 * @param {string} path
 * @param {URLSearchParams} [filters]
 * @param {{offset?: number, most?: number, signal?: AbortSignal}} [options]
 * @returns {Promise<{results: any[], count: number, hint?: string}>}
 */
export async function fetchList(path, filters, { offset = 0, most = Infinity, signal } = {}) {
  const query = new URLSearchParams(filters);
  /** @type {unknown[]} */
  let results = [];
  for (;;) {
    query.set("limit", String(Math.min(most - results.length, BULK_PAGE)));
    query.set("offset", String(offset + results.length));
    const page = await api("GET", `${path}?${query}`, undefined, { signal });
    results = results.concat(page.results);
    if (!page.next || page.results.length === 0 || results.length >= most) return { ...page, results };
  }
}

/**
 * Shows a diagram that the server gave, and lets go of whatever is selected and no longer in it.
 * @param {Diagram | null} diagram
 * @param {Partial<import("./state.js").State>} [more] other changes, made at the same moment
 */
function adopt(diagram, more) {
  const isSame = diagram !== null && diagram.id === state.diagram?.id;
  const key = state.zone && zoneKey(state.zone);
  const hasZone = isSame && [...diagram.zones, ...diagram.tray].some(({ tags }) => zoneKey(tags) === key);
  const hasCurve = isSame && diagram.curves.some(({ id }) => id === state.curveId);
  const reviewed = state.suggested?.curve;
  const hasReviewed = diagram?.curves.some(({ id, label }) => id === reviewed?.id && label === reviewed.label);
  update({
    diagram,
    suggested: !reviewed || hasReviewed ? state.suggested : null,
    zone: hasZone ? state.zone : null,
    lassoed: diagram?.id === state.diagram?.id ? state.lassoed : null,
    spot: diagram ? null : state.spot,
    curveId: hasCurve ? state.curveId : null,
    isSketching: state.isSketching && diagram === null,
    libraryVersion: state.libraryVersion + 1,
    isFromElsewhere: false,
    ...more,
  });
}

/**
 * Reads everything again. Only for jobs of the queue.
 * @param {number} [wantedId] the diagram to show; if there is no such diagram, the current one's parent or the map
 */
export async function reload(wantedId = state.diagram?.id ?? MAP) {
  const [{ results: diagrams }, history] = await Promise.all([
    fetchList("/api/diagrams/"),
    api("GET", "/api/history/"),
  ]);
  const parent = state.diagram && parentOf(state.diagram, diagrams);
  const chosen = wantedId === MAP ? null : (diagrams.find(({ id }) => id === wantedId) ?? parent);
  /** @type {Diagram | null} */
  const diagram = chosen ? await api("GET", `/api/diagrams/${chosen.id}/`) : null;
  const hasBookmarks = Boolean(diagram?.items.length) || (await hasAnyBookmark());
  // Every change of tags makes a step, so with the same history the person has not changed the selection's tags.
  const { undo, redo } = state.history;
  const isSameHistory = history.undo?.step === undo?.step && history.redo?.step === redo?.step;
  const keepsPicks = diagram?.id === state.diagram?.id && isSameHistory;
  const picksNow = keepsPicks && history.version !== shownVersion ? await rereadPicks() : () => state.picked;
  const picked = keepsPicks ? picksNow() : new Map();
  shownVersion = history.version;
  setCutOff(false);
  adopt(diagram, { diagrams, history, picked, hasBookmarks });
}

async function hasAnyBookmark() {
  const isFilled = async (/** @type {string} */ list) => (await api("GET", `${list}?limit=1`)).count > 0;
  return (await isFilled("/api/bookmarks/")) || isFilled("/api/bookmarks/archived/");
}

/**
 * Shows the diagram that a write answered with. Its step is the next to undo, and leaves nothing to redo.
 * @param {Diagram} diagram
 * @param {Partial<import("./state.js").State>} [more]
 */
function adoptWritten(diagram, more) {
  if (diagram.change) shownVersion++;
  adopt(diagram, { history: diagram.change ? { undo: diagram.change, redo: null } : state.history, ...more });
}

/** @param {number} [id] the current one if left out */
export function openDiagram(id) {
  return enqueue(() => reload(id));
}

/**
 * Shows what has been changed elsewhere, and keeps the selection.
 * @param {number} version of the library, which the server has told of
 * @param {(diagram: Diagram | null) => boolean} mayShow asked once the diagram is here; null on the map, or if it is gone
 * @returns {Promise<boolean>} whether that version is shown now
 */
export async function catchUp(version, mayShow) {
  return version === shownVersion || enqueue(async () => version <= shownVersion || showChanges(version, mayShow));
}

/** @type {typeof catchUp} */
async function showChanges(version, mayShow) {
  const id = state.diagram?.id;
  const unlessGone = (/** @type {ApiError} */ error) => (error.status === 404 ? null : Promise.reject(error));
  // Unlike a reload this asks for all at once, since every answer will be at least as new as the version.
  const [diagram, { results: diagrams }, history, picksNow] = await Promise.all([
    id ? api("GET", `/api/diagrams/${id}/`).catch(unlessGone) : null,
    fetchList("/api/diagrams/"),
    api("GET", "/api/history/"),
    rereadPicks(),
  ]);
  const hasBookmarks = Boolean(diagram?.items.length) || (await hasAnyBookmark());
  if (!mayShow(diagram)) return false;
  if (id && !diagram) return reload().then(() => true);
  shownVersion = version;
  setCutOff(false);
  adopt(diagram, { diagrams, history, hasBookmarks, picked: picksNow(), isFromElsewhere: true });
  return true;
}

/** The current diagram. One that is drawn by hand is made when it is first needed. Only for jobs of the queue. */
async function needDiagram() {
  if (state.diagram) return state.diagram;
  /** @type {Diagram} */
  const made = await api("POST", "/api/diagrams/", { name: SKETCH_NAME });
  adoptWritten(made, { diagrams: [...state.diagrams, made] });
  return made;
}

export function ensureDiagram() {
  return enqueue(needDiagram);
}

/**
 * A write to the current diagram, which answers with the diagram.
 * @param {string} method
 * @param {string} route below the diagram's path
 * @param {unknown} [body]
 * @param {{follower?: Follower, sighting?: Sighting}} [options] for a write that takes a while, and of a curve that it changes
 * @returns {Promise<Diagram>}
 */
export function writeDiagram(method, route, body, { follower, sighting } = {}) {
  // A selection remembers its bookmarks' tags, which are about to be out of date.
  update({ picked: new Map() });
  const written = enqueue(async () => {
    const { id } = await needDiagram();
    // Nothing else needs a condition: a drop names its zone by tags, and a new curve is judged among those that it finds.
    const seen = sighting ? `${route.includes("?") ? "&" : "?"}seen=${sighting.stamp}` : "";
    const request = follower ? followed : api;
    const path = `/api/diagrams/${id}/${route}${seen}`;
    /** @type {Diagram} */
    const diagram = await keptIfLost(
      { method, path, body, version: shownVersion },
      request(method, path, body, { ...follower }),
    ).catch(recover);
    if (sighting) sighting.stamp = diagram.curves.find((curve) => curve.id === sighting.id)?.stamp ?? sighting.stamp;
    adoptWritten(diagram);
    return diagram;
  });
  return sighting ? whileSaving(sighting, written) : written;
}

/**
 * A write that is cancelled or cut off may have been stored all the same, so everything is read again.
 * @type {typeof stream}
 */
async function followed(method, path, body, options) {
  try {
    return await stream(method, path, body, options);
  } catch (error) {
    if (!(error instanceof ApiError) || error.status === 0) await refresh();
    throw error;
  }
}

/**
 * The reload after a write. If it fails, the page is out of date, but the write has not failed.
 * @param {number} [wantedId]
 */
function refresh(wantedId) {
  return reload(wantedId).catch((error) => {
    if (!(error instanceof ApiError)) throw error;
    setCutOff(true);
  });
}

/**
 * Catches up if a write failed because the diagram was changed elsewhere.
 * @param {unknown} error
 */
async function recover(error) {
  if (!(error instanceof ApiError) || ![404, 409, 412].includes(error.status)) throw error;
  await reload();
  if (error.status !== 412) throw error;
  throw new ApiError(412, "This curve has just been changed elsewhere, so your change was not applied.");
}

/**
 * Any other write. Everything is read again after it.
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @param {(answer: any) => number | undefined} [diagramToShow]
 * @param {Follower} [follower] for a write that takes a while and answers with a diagram
 * @returns {Promise<{answer: any, step: number}>} step is 0 if nothing changed
 */
export function write(method, path, body, diagramToShow, follower) {
  return enqueue(async () => {
    const sent = { method, path, body, diagramToShow, version: shownVersion };
    if (follower) {
      const answer = await keptIfLost(sent, followed(method, path, body, follower));
      await refresh(diagramToShow?.(answer));
      return { answer, step: answer.change?.step ?? 0 };
    }
    const response = await keptIfLost(sent, send(method, path, body));
    const answer = await keptIfLost(sent, answerOf(response));
    await refresh(diagramToShow?.(answer));
    return { answer, step: Number(response.headers.get("Eulermark-Step")) };
  });
}

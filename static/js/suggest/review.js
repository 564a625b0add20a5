/** Opens, keeps current and decides the suggestions that the list shows: a curve's ghosts, or more like a selection. */

import { say } from "../access/screen-reader.js";
import { api } from "../api.js";
import { tagTerm } from "../find/query.js";
import { bookmarksIn, editBookmarks, idsOf } from "../state/bookmarks.js";
import { announce } from "../state/history.js";
import { picks } from "../state/selection.js";
import { selectedCurve, state, update, watch } from "../state/state.js";
import { write } from "../state/sync.js";
import { bookmarkCount, titleOf } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { Refresher } from "./refresher.js";
import { keepSpots } from "./spots.js";

/** @import {Suggested} from "../state/state.js" */
/** @import {Curve, Suggestion} from "../types.js" */
/** @import {MenuItem} from "../ui/menu.js" */

/** The search that is on its way. A later one, or the user's going elsewhere, ends it. */
let opening = new AbortController();
/** @type {Map<number, number>} every bookmark's place since the review began, so that learning does not shuffle the list */
let places = new Map();
/** @type {Set<number>} the bookmarks whose decision is being saved */
const deciding = new Set();

/**
 * @param {Curve} curve
 * @param {"candidates" | "mentions"} kind
 * @param {AbortSignal} [signal]
 * @returns {Promise<Suggested>}
 */
export async function fetchGhosts(curve, kind, signal) {
  const { id, revision } = state.diagram ?? {};
  const path = `/api/diagrams/${id}/curves/${curve.id}/${kind}/`;
  const { count, results } = await api("GET", path, undefined, { signal });
  return { kind, curve, revision, total: count, entries: byId(results) };
}

/** @param {Suggestion[]} list */
function byId(list) {
  return new Map(list.map((entry) => [entry.id, entry]));
}

/**
 * @param {(signal: AbortSignal) => Promise<Suggested>} search
 * @param {string} whenNone
 */
async function open(search, whenNone) {
  opening.abort();
  opening = new AbortController();
  const { signal } = opening;
  const { diagram } = state;
  document.body.classList.add("suggesting");
  try {
    const suggested = await search(signal);
    if (signal.aborted || diagram?.id !== state.diagram?.id) return;
    if (suggested.entries.size === 0) return toast(whenNone);
    places = new Map([...suggested.entries.keys()].map((id, place) => [id, place]));
    update({ suggested, query: "", zone: null, lassoed: null, curveId: null, picked: new Map() });
    say(`The list shows ${bookmarkCount(suggested.entries.size)} to review`);
  } catch (error) {
    if (!signal.aborted) report(error);
  } finally {
    if (signal === opening.signal) document.body.classList.remove("suggesting");
  }
}

/** @param {Curve} curve */
export function reviewCandidates(curve) {
  const whenNone = `No other bookmark looks like “${curve.label}” yet. Tag a few more, and look again.`;
  return open((signal) => fetchGhosts(curve, "candidates", signal), whenNone);
}

/** @param {Curve} curve */
export function reviewMentions(curve) {
  return open((signal) => fetchGhosts(curve, "mentions", signal), `No other bookmark mentions “${curve.label}”`);
}

/** @returns {Promise<{ids: number[], like: string}>} the selected bookmarks, or else those of the curve or zone */
async function selection() {
  const [curve, { zone, picked }] = [selectedCurve(), state];
  if (curve) {
    const filters = new URLSearchParams({ diagram: String(state.diagram?.id), q: tagTerm(curve.label) });
    return { ids: await idsOf(filters), like: curve.label };
  }
  if (zone && picked.size === 0) return { ids: (await bookmarksIn(zone)).map(({ id }) => id), like: zone.join(" + ") };
  const title = picked.size === 1 && titleOf(picks()[0]);
  return { ids: [...picked.keys()], like: title ? `“${title}”` : bookmarkCount(picked.size) };
}

export function findSimilar() {
  if (state.picked.size === 0 && !state.zone && !selectedCurve()) {
    return toast("Select bookmarks, a zone or a curve to find more like them");
  }
  return open(async (signal) => {
    const { ids, like } = await selection();
    const { results = [] } =
      ids.length > 0 ? await api("POST", "/api/bookmarks/similar/", { bookmarks: ids }, { signal }) : {};
    return { kind: "similar", like, total: results.length, entries: byId(results) };
  }, "Nothing else in the library is like this");
}

/**
 * Gives ghosts their curve's tag, or remembers that they do not belong there. Either is one step.
 * @param {"accept" | "reject"} verdict
 * @param {number[]} chosen
 * @param {Suggested | null} [suggested]
 */
export async function decide(verdict, chosen, suggested = state.suggested) {
  const ids = chosen.filter((id) => suggested?.entries.has(id) && !deciding.has(id));
  const tag = suggested?.curve?.label;
  if (!tag || ids.length === 0) return;
  for (const id of ids) deciding.add(id);
  // They leave the list at once, so that the next key press decides the next one.
  if (suggested === state.suggested) {
    const entries = new Map([...suggested.entries].filter(([id]) => !deciding.has(id)));
    update({ suggested: { ...suggested, entries, total: suggested.total - ids.length }, picked: new Map() });
  }
  try {
    if (verdict === "accept") await editBookmarks(ids, { add_tags: [tag] });
    else {
      const { step } = await write("POST", "/api/rejections/", { bookmarks: ids, tags: [tag] });
      announce({ step, message: `${bookmarkCount(ids.length)} will not be suggested for “${tag}” again` });
    }
  } catch (error) {
    report(error);
  }
  for (const id of ids) deciding.delete(id);
  ghosts.request();
}

const ghosts = new Refresher(async (isStale) => {
  const { curve, kind } = state.suggested ?? {};
  if (!curve || !kind || kind === "similar") return;
  const fresh = await fetchGhosts(state.diagram?.curves.find(({ id }) => id === curve.id) ?? curve, kind);
  if (isStale() || state.suggested?.curve !== curve || state.suggested.kind !== kind) return;
  for (const id of fresh.entries.keys()) if (!places.has(id)) places.set(id, places.size);
  const undecided = [...fresh.entries.values()].filter(({ id }) => !deciding.has(id));
  undecided.sort((a, b) => (places.get(a.id) ?? 0) - (places.get(b.id) ?? 0));
  if (fresh.revision === state.suggested.revision) keepSpots(undecided, state.suggested.entries);
  update({
    suggested: { ...fresh, total: fresh.total - fresh.entries.size + undecided.length, entries: byId(undecided) },
  });
}, 100);

/**
 * @param {Curve} curve the selected one
 * @returns {MenuItem[]}
 */
export function curveSuggestionItems(curve) {
  return [
    { label: "Bookmarks that probably belong", edits: true, note: "G", run: () => reviewCandidates(curve) },
    { label: "Bookmarks that mention it", edits: true, run: () => reviewMentions(curve) },
    { label: "Find more like these", note: "F", run: findSimilar },
  ];
}

export function enableReview() {
  watch(["zone", "lassoed", "query"], () => {
    if (!state.zone && !state.lassoed && !state.query) return;
    opening.abort();
    update({ suggested: null });
  });
  watch(["libraryVersion"], () => state.suggested?.curve && ghosts.request());
}

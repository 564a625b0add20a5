/** What the canvas page knows, in one place. Parts of the page watch the fields that they show. */

/** @import {Sort} from "../list/sort.js" */
/** @import {Overview} from "../map/overview.js" */
/** @import {Spot} from "../map/view/types.js" */
/** @import {Bookmark, Change, Curve, Diagram, DiagramSummary, Item, Suggestion} from "../types.js" */

/**
 * @typedef {object} Picked a bookmark that is selected or being dragged
 * @property {number} id
 * @property {string} title
 * @property {string} url
 * @property {string[]} tags at least those that the diagram draws or has in its scope
 * @property {boolean} isArchived
 * @property {boolean} [hasAllTags] it comes from a row, which knows its undrawn tags too
 * @property {boolean} [hasUnknownTags] its row was never loaded, and its zone is not known either
 *
 * @typedef {object} Suggested bookmarks that are offered for a curve, or as being like a selection
 * @property {"candidates" | "mentions" | "similar"} kind
 * @property {Map<number, Suggestion>} entries by id, the best first
 * @property {number} total which may be more than were sent
 * @property {Curve} [curve]
 * @property {number} [revision] of the diagram that its ghosts were placed on
 * @property {string} [like] the selection, in words
 *
 * @typedef {"all" | "unread" | "untagged" | "undrawn" | "archived"} Filter
 *
 * @typedef {object} State
 * @property {DiagramSummary[]} diagrams
 * @property {Diagram | null} diagram as the server last gave it; null on the map
 * @property {Overview | null} map as the server last gave it
 * @property {Spot | null} spot the island or zone of the map that the list shows
 * @property {boolean | null} hasBookmarks archived ones included; null until it is known
 * @property {number} libraryVersion rises whenever bookmarks or tags may have changed
 * @property {boolean} isFromElsewhere whether its last rise was not this page's doing
 * @property {{undo: Change | null, redo: Change | null}} history
 * @property {"select" | "draw"} tool
 * @property {boolean} isSketching whether a diagram is being drawn by hand, which is stored with its first curve
 * @property {boolean} isWorking whether the server is at work on a layout
 * @property {number | null} curveId the selected curve
 * @property {string[] | null} zone the tags of the selected zone or tray entry
 * @property {number[] | null} lassoed the dots that the list shows; never together with a zone
 * @property {Suggested | null} suggested what the list shows; never together with a zone, a lasso or a search
 * @property {Map<number, Picked>} picked
 * @property {Filter} filter ignored while the list shows a zone or lassoed dots
 * @property {Sort} sort as chosen; relevance counts only during a search
 * @property {string} query what is searched for, which may be half typed
 * @property {string} listedQuery the last query that was complete, whose matches are shown
 * @property {import("../panels/listing.js").Listing | null} listing what the list shows
 */

/** @type {Readonly<State>} */
export const state = {
  diagrams: [],
  diagram: null,
  map: null,
  spot: null,
  hasBookmarks: null,
  libraryVersion: 0,
  isFromElsewhere: false,
  history: { undo: null, redo: null },
  tool: "select",
  isSketching: false,
  isWorking: false,
  curveId: null,
  zone: null,
  lassoed: null,
  suggested: null,
  picked: new Map(),
  filter: "all",
  sort: "added_desc",
  query: "",
  listedQuery: "",
  listing: null,
};

/** @type {{keys: (keyof State)[], listener: () => void}[]} */
const watchers = [];

/**
 * Calls the listener after each change of one of these fields. Listeners run in the order in which they were added.
 * @param {(keyof State)[]} keys
 * @param {() => void} listener
 */
export function watch(keys, listener) {
  watchers.push({ keys, listener });
}

/** @param {Partial<State>} changes */
export function update(changes) {
  const before = { ...state };
  Object.assign(state, changes);
  const changed = watchers.filter(({ keys }) => keys.some((key) => before[key] !== state[key]));
  for (const { listener } of changed) listener();
}

/** @type {(keyof State)[]} the fields that decide whether the map is shown */
export const SURFACE = ["diagram", "diagrams", "hasBookmarks", "isSketching"];

/** An empty library has a blank canvas in its place. */
export function isMapShown() {
  return !state.diagram && !state.isSketching && (Boolean(state.hasBookmarks) || state.diagrams.length > 0);
}

export function selectedCurve() {
  return state.diagram?.curves.find(({ id }) => id === state.curveId) ?? null;
}

export function drawnTags() {
  return state.diagram?.curves.map(({ label }) => label) ?? [];
}

/**
 * @param {Bookmark | Item} source a row of the list or a dot
 * @returns {Picked}
 */
export function asPicked(source) {
  const { id, title, url } = source;
  if ("tag_names" in source)
    return { id, title, url, tags: source.tag_names, isArchived: source.is_archived, hasAllTags: true };
  return { id, title, url, tags: [...(source.tags ?? []), ...(state.diagram?.scope ?? [])], isArchived: false };
}

/**
 * Bookmarks of which only the ids were fetched. They share one list of tags, and have no title or URL.
 * @param {number[]} ids
 * @param {string[] | null} zone theirs, if they are all in one
 * @param {boolean} isArchived
 * @returns {Picked[]}
 */
export function unseenPicks(ids, zone, isArchived) {
  const tags = zone ? [...zone, ...(state.diagram?.scope ?? [])] : [];
  return ids.map((id) => ({ id, title: "", url: "", tags, isArchived, hasUnknownTags: !zone }));
}

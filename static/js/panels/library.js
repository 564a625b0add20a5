/** The side list: the search box, the filters or the selected zone, and the rows. */

import { ApiError, explain } from "../api.js";
import { enableBrowse } from "../browse/panel.js";
import { enableCorrection, isHalfTyped, offerCorrection } from "../find/advice.js";
import { enableSearchBox } from "../find/search-box.js";
import { enableFrame, isCanvasShown, revealCanvas, revealList } from "../list/frame.js";
import { BookmarkList } from "../list/list.js";
import { showSort } from "../list/sort.js";
import { nameOf } from "../map/surface.js";
import { isListingCanvas, pick, selectZone } from "../state/selection.js";
import { isMapShown, state, update, watch } from "../state/state.js";
import { headingOf } from "../suggest/words.js";
import { closest, find, findAs, showText } from "../ui/dom.js";
import { bookmarkCount, chip } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { Listing, sortOf } from "./listing.js";
import { enableNotesCard } from "./notes-card.js";
import { enableRows, extrasOf, libraryRow } from "./rows.js";
import { focusStage } from "./stage.js";

/** @import {Filter} from "../state/state.js" */
/** @import {Bookmark} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

/** @type {Record<string, string>} */
const WHEN_EMPTY = {
  all: "No bookmarks yet. Add one with the + button, or drag a link onto the canvas.",
  scope: "No bookmark is in this diagram's scope yet. Drag some in from the whole library.",
  unread: "Nothing is unread. Mark a bookmark as unread to keep it here for later.",
  untagged: "Every bookmark has a tag. Choose All to see them.",
  undrawn: "Every bookmark is on this diagram. Click a zone to list its bookmarks.",
  archived: "Nothing is archived. Select bookmarks and choose More, Archive to keep them off the diagrams.",
  zone: "This zone is empty. Go back to the list and drag bookmarks into it.",
  spot: "Nothing is here. Go back to the list and drag bookmarks into it.",
  lasso: "These bookmarks have been archived or deleted.",
  suggested: "Nothing is left to review here. Go back to the list, or choose another curve.",
};

const GONE = [400, 404, 422];

const panel = find("#library");
const hint = find("#search-hint");
const filters = find(".filters", panel);
const zoneHead = find(".zone-head", panel);
const message = find(".list-message", panel);
const widen = find("#widen");
const reach = find("#reach");
const makeRule = findAs("#make-rule", HTMLAnchorElement);
const selectAll = findAs("#select-all", HTMLInputElement);

function nameOfPart() {
  const { zone, spot } = state;
  if (!spot) return zone ? "Zone" : `Selected on the ${isMapShown() ? "map" : "canvas"}`;
  if (!spot.zone && spot.open.length === 0) return nameOf(spot);
  return (spot.zone ?? spot.open.at(-1))?.length ? "Zone" : nameOf(spot);
}

/** @param {boolean} isWidened */
function showHead(isWidened) {
  const { suggested, zone, spot } = state;
  const isPart = isListingCanvas() || suggested !== null;
  const tags = suggested?.curve ? [suggested.curve.label] : (zone ?? spot?.zone ?? spot?.open.at(-1) ?? []);
  panel.classList.toggle("suggested", suggested !== null);
  reach.hidden = !state.diagram?.scope.length || isPart || state.filter !== "all";
  reach.textContent = isWidened ? "Only this scope" : "Whole library";
  makeRule.hidden = !state.query;
  makeRule.search = String(new URLSearchParams({ q: state.query }));
  filters.hidden = isPart;
  find("#sort").hidden = suggested !== null;
  showSort(sortOf(state.query), state.query !== "", (sort) => update({ sort }));
  zoneHead.hidden = !isPart;
  find(".muted", zoneHead).textContent = suggested ? headingOf(suggested) : nameOfPart();
  find(".chips", zoneHead).replaceChildren(...tags.map((tag) => chip(tag, state.diagram)));
  for (const button of filters.querySelectorAll("button")) button.ariaPressed = String(button.value === state.filter);
}

/** @param {Listing} listing */
function showCount({ count, kind, query }) {
  const scope = kind === "scope" ? ` in ${state.diagram?.scope.join(", ")}` : "";
  find("#list-count").textContent = bookmarkCount(count) + scope;
  const noMatch = kind === "all" ? "Nothing matches. Try fewer words." : "Nothing matches in this list.";
  showText(message, count > 0 ? "" : query ? noMatch : WHEN_EMPTY[kind]);
  widen.hidden = count > 0 || !query || kind === "all";
}

/** @param {Listing | null} listing */
function showSelectAll(listing) {
  selectAll.disabled = !listing?.count;
  selectAll.checked = listing?.isAllIn(state.picked) ?? false;
  selectAll.indeterminate = state.picked.size > 0 && !selectAll.checked;
}

/** @param {Scene} scene */
export function enableLibrary(scene) {
  /** @type {Listing | null} the one that the list shows */
  let current = null;
  /** @type {BookmarkList<Bookmark>} */
  const rows = new BookmarkList(find(".scroller", panel), {
    rowOf: (bookmark) => libraryRow(bookmark, current),
    extrasOf: (bookmark) => extrasOf(bookmark, current),
    isTicked: (place) => state.picked.has(current?.at(place)?.id ?? 0),
    onError: offerRetry,
  });
  /** @type {Listing | null} the one that will replace the list once it has loaded */
  let coming = null;
  let isTyping = false;
  /** The scoped diagram for which the whole library was asked. */
  let widenedId = 0;

  /** @param {Listing | null} listing */
  function show(listing) {
    current = listing;
    rows.show(listing);
  }

  function showBusy() {
    panel.ariaBusy = String(isTyping || coming !== null || state.libraryVersion === 0);
  }

  /** @param {unknown} error */
  function offerRetry(error) {
    toast(explain(error), { isError: true, action: { label: "Try again", run: refresh } });
  }

  /**
   * @param {string} query
   * @param {string} lack what a later, half-typed query lacks
   * @returns {Promise<void>}
   */
  async function list(query, lack) {
    const listing = new Listing(query, widenedId !== 0);
    coming?.abort();
    coming = listing;
    showBusy();
    try {
      const shown = current;
      const isShown =
        shown?.key === listing.key && shown.version === listing.version && shown.suggested === listing.suggested;
      if (!isShown && !listing.takeRowsFrom(shown)) await listing.load(rows.opening(listing));
      if (coming !== listing) return;
      if (isHalfTyped(listing.hint) && query)
        return list(query === state.listedQuery ? "" : state.listedQuery, listing.hint);
      if (!isShown) show(listing);
      if (listing.suggested && shown?.key !== listing.key) rows.focus(0);
      showCount(isShown ? shown : listing);
      offerCorrection(isShown ? shown : listing);
      hint.textContent = explain(lack || (isShown ? shown : listing).hint);
      update({ listedQuery: query, listing: current });
    } catch (error) {
      if (coming !== listing) return;
      // The island or zone has gone from the map.
      if (listing.kind === "spot" && error instanceof ApiError && GONE.includes(error.status))
        return update({ spot: null });
      show(null);
      showText(message, explain(error));
      find("#list-count").textContent = "";
      offerRetry(error);
    }
    coming = null;
    showSelectAll(current);
    showBusy();
  }

  function refresh() {
    if (widenedId !== state.diagram?.id) widenedId = 0;
    showHead(widenedId !== 0);
    list(state.query, "");
  }

  enableFrame();
  enableRows(rows, () => current, scene);
  enableNotesCard(rows);
  enableCorrection();
  enableBrowse();
  enableSearchBox(
    (isPending) => {
      isTyping = isPending;
      showBusy();
    },
    { list: () => rows.focus(0), canvas: () => (isCanvasShown() ? focusStage() : find("#search").blur()) },
  );
  watch(["libraryVersion", "zone", "spot", "lassoed", "suggested", "filter", "query", "sort"], refresh);
  watch(["map"], () => state.spot && showHead(false));
  watch(["diagram", "libraryVersion"], () => !state.diagram && state.filter === "undrawn" && update({ filter: "all" }));
  watch(["suggested"], () => state.suggested && revealList());
  watch(["tool", "isWorking"], () => {
    if (state.tool === "draw" || state.isWorking) revealCanvas();
  });
  watch(["picked"], () => showSelectAll(current));
  find("button", zoneHead).addEventListener("click", () => selectZone(null));
  filters.addEventListener("click", (event) => {
    const filter = /** @type {Filter | undefined} */ (closest(event.target, "button")?.getAttribute("value"));
    if (filter) update({ filter, picked: new Map(), curveId: null });
  });
  reach.addEventListener("click", () => {
    widenedId = widenedId ? 0 : (state.diagram?.id ?? 0);
    refresh();
  });
  widen.addEventListener("click", () => {
    widenedId = state.diagram?.id ?? 0;
    update({ filter: "all", zone: null, spot: null, lassoed: null, picked: new Map() });
    refresh();
    find("#search").focus();
  });
  selectAll.addEventListener("change", async () => {
    const asked = current;
    const all = selectAll.checked ? await asked?.picks({ from: 0, to: Infinity }).catch(report) : [];
    if (all && asked?.key === current?.key) pick(all);
    showSelectAll(current);
  });
}

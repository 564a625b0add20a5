/** The side list: the search box, the filters or the selected zone, and the rows, which load as they scroll. */

import { explain } from "../api.js";
import { pick, selectZone } from "../state/selection.js";
import { asPicked, state, watch } from "../state/state.js";
import { closest, find, findAs, showText } from "../ui/dom.js";
import { bookmarkCount, chip } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { Listing } from "./listing.js";
import { Rows } from "./rows.js";

/** @import {Scene} from "../view/scene.js" */
/** @import {Filter} from "./listing.js" */

/** Skips the searches in the middle of a word without feeling slow. */
const TYPING_PAUSE_MS = 120;
/** The next page loads when the end of the list is this many pixels away. */
const LOAD_AHEAD = 600;

/** @type {Record<string, string>} */
const WHEN_EMPTY = {
  all: "No bookmarks yet. Add one with the + button, or drag a link onto the canvas.",
  scope: "No bookmark is in this diagram's scope yet. Drag some in from the whole library.",
  untagged: "Every bookmark has a tag. Choose All to see them.",
  undrawn: "Every bookmark is on this diagram. Click a zone to list its bookmarks.",
  archived: "Nothing is archived. Archive a bookmark in its edit dialog to keep it off the diagrams.",
  zone: "This zone is empty. Go back to the list and drag bookmarks into it.",
};

const panel = find("#library");
const search = findAs("#search", HTMLInputElement);
const filters = find(".filters", panel);
const zoneHead = find(".zone-head", panel);
const scroller = find(".scroller", panel);
const message = find(".list-message", panel);
const reach = find("#reach");
const selectAll = findAs("#select-all", HTMLInputElement);

/** @param {Scene} scene */
export function enableLibrary(scene) {
  const rows = new Rows(find("#rows"), scene);
  /** @type {Filter} */
  let filter = "all";
  let listing = new Listing(filter, "");
  // linkding's browser extension opens /bookmarks?q=….
  search.value = new URLSearchParams(location.search).get("q") ?? "";
  let typingTimer = 0;
  /** The scoped diagram for which the whole library was asked. */
  let widenedId = 0;

  /** @param {Promise<boolean>} loading */
  async function show(loading) {
    panel.ariaBusy = "true";
    try {
      if (!(await loading)) return;
      rows.render(listing.rows);
      find("#list-count").textContent =
        bookmarkCount(listing.count) + (listing.kind === "scope" ? ` in ${state.diagram?.scope.join(", ")}` : "");
      const noMatch = listing.query && "Nothing matches. Try fewer words, or another filter.";
      showText(message, listing.count > 0 ? "" : explain(listing.hint || noMatch || WHEN_EMPTY[listing.kind]));
      showSelectAll();
      requestAnimationFrame(loadIfNearEnd);
    } catch (error) {
      rows.render([]);
      showText(message, explain(error));
    }
    panel.ariaBusy = "false";
  }

  function refresh() {
    if (widenedId !== state.diagram?.id) widenedId = 0;
    const wanted = new Listing(filter, search.value.trim(), widenedId !== 0);
    if (wanted.key !== listing.key || wanted.kind !== listing.kind) {
      listing.abort();
      listing = wanted;
      scroller.scrollTop = 0;
    }
    reach.hidden = !state.diagram?.scope.length || state.zone !== null || filter !== "all";
    reach.textContent = widenedId ? "Only this scope" : "Whole library";
    filters.hidden = state.zone !== null;
    zoneHead.hidden = state.zone === null;
    find(".chips", zoneHead).replaceChildren(...(state.zone ?? []).map((tag) => chip(tag, state.diagram)));
    for (const button of filters.querySelectorAll("button")) button.ariaPressed = String(button.value === filter);
    show(listing.refresh());
  }

  function loadIfNearEnd() {
    const isNearEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < LOAD_AHEAD;
    if (isNearEnd && scroller.clientHeight > 0 && listing.canLoadMore) show(listing.loadMore());
  }

  function showSelectAll() {
    const hasAll = state.picked.size >= listing.count && listing.rows.every(({ id }) => state.picked.has(id));
    selectAll.disabled = listing.count === 0;
    selectAll.checked = listing.count > 0 && hasAll;
    selectAll.indeterminate = state.picked.size > 0 && !selectAll.checked;
  }

  watch(["libraryVersion", "zone"], refresh);
  watch(["picked"], showSelectAll);
  scroller.addEventListener("scroll", loadIfNearEnd);
  find("button", zoneHead).addEventListener("click", () => selectZone(null));
  filters.addEventListener("click", (event) => {
    const value = closest(event.target, "button")?.getAttribute("value");
    if (!value) return;
    filter = /** @type {Filter} */ (value);
    pick([]);
    refresh();
  });
  reach.addEventListener("click", () => {
    widenedId = widenedId ? 0 : (state.diagram?.id ?? 0);
    refresh();
  });
  search.addEventListener("input", () => {
    panel.ariaBusy = "true";
    clearTimeout(typingTimer);
    typingTimer = setTimeout(refresh, TYPING_PAUSE_MS);
  });
  search.addEventListener("keydown", (event) => event.key === "Escape" && search.value === "" && scene.canvas.focus());
  selectAll.addEventListener("change", async () => {
    const asked = listing;
    const all = selectAll.checked ? await asked.everything().catch(report) : [];
    if (all && asked === listing) pick(all.map(asPicked));
    showSelectAll();
  });
}

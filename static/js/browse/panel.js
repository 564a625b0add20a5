/** The part of the side panel that offers saved searches and tags. It fetches nothing while it is closed. */

import { watch } from "../state/state.js";
import { find } from "../ui/dom.js";
import { withStorage } from "../ui/storage.js";
import { enableSavedSearches } from "./searches.js";
import { enableTagBrowser } from "./tags.js";

const OPEN_KEY = "eulermark-browse";

export function enableBrowse() {
  const panel = find("#browse");
  const button = find("#browse-button");
  const parts = [enableSavedSearches(), enableTagBrowser()];

  function refresh() {
    if (!panel.hidden) for (const refreshPart of parts) refreshPart();
  }

  /** @param {boolean} isOpen */
  function show(isOpen) {
    panel.hidden = !isOpen;
    button.ariaExpanded = String(isOpen);
  }

  /** @param {boolean} isOpen */
  function choose(isOpen) {
    show(isOpen);
    withStorage((storage) => storage.setItem(OPEN_KEY, String(isOpen)));
    refresh();
  }

  show(withStorage((storage) => storage.getItem(OPEN_KEY)) === "true");
  button.addEventListener("click", () => choose(Boolean(panel.hidden)));
  panel.addEventListener("keydown", (event) => {
    // The first Escape in the filter empties it.
    const isFiltering =
      event.target instanceof HTMLInputElement && event.target.type === "search" && event.target.value;
    if (event.key !== "Escape" || isFiltering) return;
    event.stopPropagation();
    choose(false);
    button.focus();
  });
  watch(["libraryVersion", "query", "listedQuery", "filter", "zone", "lassoed", "suggested"], refresh);
}

/** The part of the side panel that offers saved searches and tags. It fetches nothing while it is closed. */

import { raiseSheet } from "../list/frame.js";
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
    // A lowered sheet has no room for the panel, and closes it.
    if (panel.checkVisibility()) for (const refreshPart of parts) refreshPart();
    else show(false);
  }

  /** @param {boolean} isOpen */
  function show(isOpen) {
    panel.hidden = !isOpen;
    button.ariaExpanded = String(isOpen);
  }

  /** @param {boolean} isOpen */
  function choose(isOpen) {
    if (isOpen) raiseSheet();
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
  watch(["listing", "query", "filter"], refresh);
  new ResizeObserver(refresh).observe(panel);
}

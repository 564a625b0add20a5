/** What the page makes of a search that finds nothing. */

import { api } from "../api.js";
import { state, update, watch } from "../state/state.js";
import { find } from "../ui/dom.js";

const offer = find("#correction");
let loading = new AbortController();
let correction = "";

/**
 * Whether the last results should stay. For a mistyped flag they must not: select-all would take them for its matches.
 * @param {string} hint
 */
export function isHalfTyped(hint) {
  return hint !== "" && !hint.startsWith("there is no flag");
}

/**
 * Offers the library's own spelling of a search that finds nothing.
 * @param {{query: string, count: number, hint: string}} listing
 */
export async function offerCorrection({ query, count, hint }) {
  withdraw();
  if (count > 0 || hint || !query || query !== state.query) return;
  const { signal } = loading;
  const path = `/api/bookmarks/?${new URLSearchParams({ q: query, correct: "yes", limit: "1" })}`;
  // The list already says that nothing matches, so a failure here is not worth a message.
  const page = await api("GET", path, undefined, { signal }).catch(() => null);
  if (signal.aborted || !page?.correction) return;
  correction = page.correction;
  offer.textContent = `Did you mean “${correction}”?`;
  offer.hidden = false;
}

function withdraw() {
  loading.abort();
  loading = new AbortController();
  offer.hidden = true;
}

export function enableCorrection() {
  watch(["query"], withdraw);
  offer.addEventListener("click", () => {
    update({ query: correction });
    find("#search").focus();
  });
}

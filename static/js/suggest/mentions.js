/** Offers the bookmarks that mention a new curve's name, in a small bar that takes no focus. */

import { state, watch } from "../state/state.js";
import { find } from "../ui/dom.js";
import { bookmarkCount, chip } from "../ui/text.js";
import { decide, fetchGhosts, reviewMentions } from "./review.js";

const bar = find("#mention-offer");

function dismiss() {
  if (bar.contains(document.activeElement)) find("#canvas").focus();
  bar.hidden = true;
}

/** @param {string[]} before the labels that the diagram had before a write named a curve */
export async function offerMentions(before) {
  const { diagram } = state;
  const curve = diagram?.curves.find(({ label }) => !before.includes(label));
  // The offer is only a help, so a failure passes in silence.
  const found = curve && (await fetchGhosts(curve, "mentions").catch(() => null));
  if (!curve || !found?.total || diagram !== state.diagram) return;
  find(".what", bar).textContent = `${bookmarkCount(found.total)} ${found.total === 1 ? "mentions" : "mention"}`;
  find(".chips", bar).replaceChildren(chip(curve.label, diagram));
  find(".review", bar).onclick = () => reviewMentions(curve);
  const accept = find(".accept", bar);
  accept.hidden = found.entries.size < found.total;
  accept.textContent = found.total === 1 ? "Tag it" : "Tag them all";
  accept.onclick = () => decide("accept", [...found.entries.keys()], found);
  bar.hidden = false;
}

export function enableMentionOffer() {
  find(".close", bar).addEventListener("click", dismiss);
  watch(["diagram", "suggested"], dismiss);
}

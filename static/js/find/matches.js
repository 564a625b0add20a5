/** Lights up the search's matches in the diagram and the tray. */

import { api } from "../api.js";
import { idsOf } from "../state/bookmarks.js";
import { state, watch } from "../state/state.js";
import { find } from "../ui/dom.js";
import { formatCount } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { zoneKey } from "../view/zones.js";

/** @import {TrayEntry} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */
/** @typedef {{zones: TrayEntry[], dots: number[]}} Matches */

/** @param {TrayEntry[] | null} zones */
function showInTray(zones) {
  const byKey = (/** @type {TrayEntry[]} */ list) => new Map(list.map(({ tags, count }) => [zoneKey(tags), count]));
  const [matches, totals] = [byKey(zones ?? []), byKey(state.diagram?.tray ?? [])];
  for (const entry of document.querySelectorAll(".tray-entry")) {
    const key = entry.getAttribute("data-zone") ?? "";
    const count = matches.get(key) ?? 0;
    entry.classList.toggle("found", count > 0);
    find(".count", entry).textContent =
      (count > 0 ? `${formatCount(count)} of ` : "") + formatCount(totals.get(key) ?? 0);
  }
}

/** @param {Scene} scene */
export function enableMatches(scene) {
  let loading = new AbortController();
  /** @type {Matches | null} */
  let shown = null;
  let hasEveryId = false;

  /** @param {Matches | null} matches */
  function show(matches) {
    if (!shown && !matches) return;
    shown = matches;
    document.body.classList.toggle("searching", matches !== null);
    scene.dots.mark("found", matches?.dots ?? []);
    scene.labels.showMatches(scene.diagram, matches?.zones ?? null);
    scene.renameDots();
    showInTray(matches?.zones ?? null);
  }

  // The last matches stand in until the new ones come, so that nothing blinks.
  watch(["diagram"], () => show(shown));
  watch(["diagram", "listedQuery"], load);
  scene.onReveal = () => hasEveryId || load();

  async function load() {
    hasEveryId = scene.dots.revealed.length > 0;
    loading.abort();
    loading = new AbortController();
    const { signal } = loading;
    if (!state.diagram || !state.listedQuery) return show(null);
    const filters = new URLSearchParams({ q: state.listedQuery });
    const path = `/api/diagrams/${state.diagram.id}/matches/?${filters}`;
    try {
      const { zones, dots } = await api("GET", path, undefined, { signal });
      // The answer names only the diagram's own dots, and any match may be revealed.
      const ids = hasEveryId ? await idsOf(filters) : dots;
      if (!signal.aborted) show({ zones: zones ?? [], dots: ids ?? [] });
    } catch (error) {
      if (signal.aborted) return;
      show(null);
      report(error);
    }
  }
}

/** The map as the home view: when it is shown, and keeping it in step with the library, the selection and the search. */

import { explain } from "../api.js";
import { diagramInAddress } from "../state/diagrams.js";
import { isMapShown, SURFACE, state, update, watch } from "../state/state.js";
import { find, showText } from "../ui/dom.js";
import { report, toast } from "../ui/toast.js";
import { enableMapBar } from "./bar.js";
import { enableHiddenDialog } from "./hidden.js";
import { fetchMap } from "./overview.js";
import { enableMapPointing } from "./pointing.js";
import { islandOf, map } from "./surface.js";
import { enableTree } from "./tree.js";
import { keepPlaceInAddress } from "./view/address.js";
import { placeIn, placeKey } from "./view/places.js";
import { matchesOf } from "./view/source.js";

const note = find("#map-note");

let isLoading = false;
let searches = 0;

/** It keeps out of the queue of writes, so that planning the map delays no drop. */
async function load() {
  if (isLoading || !isMapShown()) return;
  const version = state.libraryVersion;
  isLoading = true;
  try {
    const overview = await fetchMap();
    map.refresh();
    map.render(overview);
    update({ map: overview });
  } catch (error) {
    toast(explain(error), { isError: true, action: { label: "Try again", run: load } });
  }
  isLoading = false;
  if (version !== state.libraryVersion) load();
}

async function showMatches() {
  const search = ++searches;
  const matches = isMapShown() && state.listedQuery ? await matchesOf(state.listedQuery).catch(report) : null;
  if (search === searches) map.mark({ matches: matches ?? null });
}

function show() {
  // Until the library is known, the address tells which view is coming.
  const isShown = isMapShown() || (state.hasBookmarks === null && !diagramInAddress());
  const isArriving = isShown && map.element.hidden;
  map.element.hidden = !isShown;
  find(".app").classList.toggle("on-map", isShown);
  const isBare = state.map?.islands.length === 0;
  const words = state.map ? (isBare ? "Archived bookmarks are not on the map." : "") : "Drawing your map…";
  showText(note, isMapShown() ? words : "");
  const place = placeIn(new URLSearchParams(location.search));
  if (isArriving && placeKey(place) !== placeKey(map.place)) map.flyTo(place, false);
}

export function enableMap() {
  keepPlaceInAddress(map);
  show();
  watch([...SURFACE, "map"], show);
  watch(["libraryVersion", "isSketching"], load);
  watch(["map", "listedQuery"], showMatches);
  watch(["map"], () => state.spot && !islandOf(state.spot) && update({ spot: null }));
  watch(["picked", "spot"], () => isMapShown() && map.mark({ picked: state.picked.keys(), selected: state.spot }));
  enableMapPointing();
  enableMapBar();
  enableHiddenDialog();
  enableTree();
}

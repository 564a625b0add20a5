/** Keeps the diagram, zone, filter, search and order in the address, so that Back, Forward and a reload restore them. */

import { inLibrary } from "../base.js";
import { DEFAULT_SORT, sortNamed } from "../list/sort.js";
import { placeIn, WHOLE_MAP, withPlace } from "../map/view/places.js";
import { diagramInAddress } from "../state/diagrams.js";
import { isMapShown, state, update, watch } from "../state/state.js";
import { MAP, openDiagram } from "../state/sync.js";
import { report } from "../ui/toast.js";
import { zoneKey } from "../view/zones.js";

/** @import {Filter} from "../state/state.js" */

/** @type {Filter[]} */
const FILTERS = ["all", "unread", "untagged", "undrawn", "archived"];

let isTyped = false;

/**
 * Sets the search from the keyboard. A run of typing makes one entry in the browser's history.
 * @param {string} query
 */
export function typeQuery(query) {
  isTyped = true;
  // Getting about the map selects islands and dots, which must not narrow a new search.
  const isAfresh = isMapShown() && query !== state.query;
  update(isAfresh ? { query, spot: null, lassoed: null } : { query });
  isTyped = false;
}

function addressOfState() {
  // The map keeps its own place there.
  const place = state.diagram ? WHOLE_MAP : placeIn(new URLSearchParams(location.search));
  const fields = withPlace(new URLSearchParams(), place);
  if (state.diagram) fields.set("diagram", String(state.diagram.id));
  for (const tag of state.zone ?? []) fields.append("zone", tag);
  if (state.filter !== "all") fields.set("filter", state.filter);
  if (state.query) fields.set("q", state.query);
  if (state.sort !== DEFAULT_SORT) fields.set("sort", state.sort);
  return inLibrary(fields.size > 0 ? `/?${fields}` : "/");
}

/** @param {URLSearchParams} fields */
function searchIn(fields) {
  return {
    query: fields.get("q")?.trim() ?? "",
    filter: FILTERS.find((name) => name === fields.get("filter")) ?? "all",
    sort: sortNamed(fields.get("sort")),
  };
}

/** @param {URLSearchParams} fields */
function zoneIn(fields) {
  const key = zoneKey(fields.getAll("zone"));
  const places = [...(state.diagram?.zones ?? []), ...(state.diagram?.tray ?? [])];
  return places.find(({ tags }) => zoneKey(tags) === key)?.tags ?? null;
}

export function enableAddress() {
  const first = new URLSearchParams(location.search);
  /** @type {URLSearchParams | null} the address whose diagram is still on its way */
  let awaited = first;
  let version = state.libraryVersion;
  let wasTyped = false;

  /** @param {Partial<typeof state>} changes */
  function arrive(changes) {
    update(changes);
    awaited = null;
    wasTyped = false;
    history.replaceState(null, "", addressOfState());
  }

  update(searchIn(first));
  watch(["libraryVersion", "zone", "filter", "query", "sort"], () => {
    // What a load changes is no step of the user's. Going to another diagram has made its own entry.
    const isLoad = version !== state.libraryVersion;
    version = state.libraryVersion;
    if (awaited === first && isLoad) return arrive({ zone: zoneIn(first) });
    const address = addressOfState();
    if (awaited || address === location.pathname + location.search) return;
    if (isLoad || (isTyped && wasTyped)) history.replaceState(null, "", address);
    else history.pushState(null, "", address);
    wasTyped = isTyped;
  });

  addEventListener("popstate", async () => {
    const fields = new URLSearchParams(location.search);
    const isAnother = awaited !== null || diagramInAddress() !== (state.diagram?.id ?? MAP);
    awaited = fields;
    if (state.isSketching) update({ isSketching: false, tool: "select" });
    if (isAnother) await openDiagram(diagramInAddress()).catch(report);
    if (awaited === fields)
      arrive({ ...searchIn(fields), zone: zoneIn(fields), spot: null, lassoed: null, picked: new Map() });
  });
}

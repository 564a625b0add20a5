/** What can be done to the map and its islands. */

import { api } from "../api.js";
import { inLibrary } from "../base.js";
import { revealCanvas } from "../list/frame.js";
import { canEdit } from "../membership.js";
import { askName } from "../panels/name-dialog.js";
import { curvesOf } from "../preview/curves.js";
import { idsOf, spotFilters } from "../state/bookmarks.js";
import { showMap, switchTo, visit } from "../state/diagrams.js";
import { announce } from "../state/history.js";
import { pick } from "../state/selection.js";
import { asPicked, state, unseenPicks } from "../state/state.js";
import { write } from "../state/sync.js";
import { report, toast } from "../ui/toast.js";
import { zoneKey } from "../view/zones.js";
import { hiding } from "./overview.js";
import { islandOf, map } from "./surface.js";
import { WHOLE_MAP } from "./view/places.js";

/** @import {Bookmark} from "../types.js" */
/** @import {Island, Place, Spot} from "./view/types.js" */

export const PILES = inLibrary("/inbox");

let isKeeping = false;

/** @param {{id: string}} island */
const pathOf = ({ id }) => `/api/map/islands/${encodeURIComponent(id)}/`;

/**
 * @param {string} message
 * @param {[method: string, path: string, body?: unknown]} request
 */
async function change(message, request) {
  const { step } = await write(...request);
  announce({ step, message });
}

/**
 * Opens the editor. Curves that are not stored yet are kept as a diagram first.
 * @param {Place} place
 */
export async function editCurves(place) {
  const island = islandOf(place);
  if (!island || isKeeping) return;
  if (island.diagram && place.open.length === 0) return switchTo({ id: island.diagram });
  if (!canEdit) return;
  isKeeping = true;
  await keep(island, place).catch(report);
  isKeeping = false;
}

/**
 * @param {Island} island
 * @param {Place} place
 */
async function keep(island, place) {
  /** @type {(path: string, body?: unknown) => Promise<void>} */
  const create = async (path, body) => {
    const { answer, step } = await write("POST", path, body, visit);
    announce({ step, message: `Kept “${answer.name}” as a diagram` });
  };
  if (island.kind === "topic" && place.open.length === 0) return create(`${pathOf(island)}keep/`);
  const view = await map.viewOf(place);
  if (!view?.curves.length) return toast("This part of the map has no curves to edit");
  const drawn = zoneKey(view.curves.map(({ label }) => label));
  const kept = state.diagrams.find(
    ({ scope, tags }) => zoneKey(scope) === zoneKey(view.scope) && zoneKey(tags) === drawn,
  );
  if (kept) return switchTo(kept);
  return create("/api/diagrams/", {
    name: view.scope.join(" + ") || island.name,
    scope: view.scope,
    curves: curvesOf(view),
  });
}

/** @param {Island} island */
export function renameIsland(island) {
  askName(`Rename ${island.kind}`, island.name, (name) =>
    change(`Renamed “${island.name}” to “${name}”`, ["PATCH", pathOf(island), { name }]),
  );
}

/** @param {Island} topic */
export function dismissTopic(topic) {
  change(`Dismissed “${topic.name}”. Its bookmarks keep their tags.`, ["DELETE", pathOf(topic)]).catch(report);
}

/** @param {{id: string, name: string}} topic */
export function restoreTopic(topic) {
  return change(`Brought “${topic.name}” back to the map`, ["POST", `${pathOf(topic)}restore/`]);
}

/**
 * @param {string} tag
 * @param {boolean} hidden
 */
export function hideTag(tag, hidden) {
  const { message, request } = hiding(tag, hidden);
  return change(message, request);
}

export async function rearrange() {
  await change("Rearranged the map", ["POST", "/api/map/rearrange/"]);
  map.flyTo(WHOLE_MAP);
}

/** @param {Spot} spot */
export function selectAllIn(spot) {
  idsOf(spotFilters(spot)).then((ids) => pick(unseenPicks(ids, null, false)), report);
}

/**
 * Flies to a bookmark, on the island that the camera is at if it is there too.
 * @param {Bookmark} bookmark
 */
export async function showOnMap(bookmark) {
  /** @type {{island: string, open: string[], zone: string[], tray: boolean}[]} */
  const places = await api("GET", `/api/map/places/?bookmark=${bookmark.id}`);
  const found = places.find(({ island, tray }) => island === map.place.island && !tray) ?? places.at(0);
  if (!found) return toast("This bookmark is not on the map");
  await showMap();
  revealCanvas();
  pick([asPicked(bookmark)]);
  if (found.tray) toast(`It is in the tray, under ${found.zone.join(" and ")}`);
  const open = found.open.map((tags) => tags.split(",").filter(Boolean));
  await map.flyTo({ island: found.island, open, bookmark: bookmark.id });
}

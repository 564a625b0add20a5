/** "Move to…" on the map: the zones of one place first, and then those of every island. */

import { describePicks, openMover, refreshMover } from "../access/mover.js";
import { picks } from "../state/selection.js";
import { state } from "../state/state.js";
import { report, toast } from "../ui/toast.js";
import { islandOf, map, nameOf, zoneName, zonesAndTray } from "./surface.js";
import { canTake, dropOnMap, foresee, tagsOf, viewsTo } from "./targets.js";
import { placeKey } from "./view/places.js";
import { server } from "./view/source.js";

/** @import {Choice} from "../access/mover.js" */
/** @import {Place, View} from "./view/types.js" */

/**
 * @param {Place} [first]
 * @param {boolean} [add]
 */
export function chooseOnMap(first = map.place, add = false) {
  if (state.picked.size === 0) toast("Select some bookmarks first");
  else offerZones(first, add).catch(report);
}

/**
 * @param {Place} first
 * @param {boolean} add
 */
async function offerZones(first, add) {
  const bookmarks = picks();
  const ids = bookmarks.map(({ id }) => id);
  const [tagLists, near] = await Promise.all([tagsOf(bookmarks), viewsTo(first)]);
  const offered = [{ place: first, views: near }];
  let isOpen = true;

  /** @type {(place: Place, views: View[], add: boolean) => Choice[]} */
  const choicesIn = (place, views, add) => {
    const view = views.at(place.open.length);
    if (!view) return [];
    const where = place.open.length > 0 ? `${islandOf(place)?.name} › ${nameOf(place)}` : nameOf(place);
    return zonesAndTray(view)
      .map(({ tags }) => ({ ...place, zone: tags }))
      .filter((target) => canTake(target, view))
      .map((target) => ({
        name: zoneName(target.zone),
        note: where,
        context: where,
        tags: target.zone,
        drawing: view,
        foresee: () => foresee(target.zone, views, tagLists, add),
        light: () => map.mark({ target }),
        go: () => dropOnMap(target, { bookmarks: ids, add }),
      }));
  };

  openMover({
    what: describePicks(bookmarks),
    add,
    choices: (add) => offered.flatMap(({ place, views }) => choicesIn(place, views, add)),
    unlight: () => map.mark({ target: null }),
    onClose() {
      isOpen = false;
    },
  });
  for (const { id, kind } of state.map?.islands ?? []) {
    const place = { island: id, open: [] };
    if (kind === "untagged" || placeKey(place) === placeKey(first)) continue;
    const view = await server.view(place, 0);
    if (!isOpen) return;
    offered.push({ place, views: [view] });
    refreshMover();
  }
}

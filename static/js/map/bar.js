/** The map's toolbar. It acts on what is selected, or else on the place where the camera is. */

import { isMapShown, SURFACE, state, watch } from "../state/state.js";
import { find } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { editCurves } from "./commands.js";
import { mapItems, newDiagramItems, spotMenu } from "./menus.js";
import { islandOf, map } from "./surface.js";

const bar = find("#map-bar");

/** A selection that the camera has left for another island would be acted on unseen. */
function spotInHand() {
  const { spot } = state;
  const { place } = map;
  const isInSight =
    spot && (place.island === null || (spot.island === place.island && spot.open.length >= place.open.length));
  return isInSight ? spot : place;
}

export function editCurvesInHand() {
  const { island, open } = spotInHand();
  editCurves({ island, open });
}

function show() {
  const island = islandOf(spotInHand());
  bar.hidden = !isMapShown() || state.picked.size > 0;
  find(".edit", bar).hidden = !island || island.kind === "untagged";
  find(".piles", bar).hidden = island?.kind !== "untagged";
  find(".new", bar).hidden = Boolean(island);
}

export function enableMapBar() {
  const [create, more] = [find(".new", bar), find(".more", bar)];
  find(".edit", bar).addEventListener("click", editCurvesInHand);
  create.addEventListener("click", () => openMenu(create, [newDiagramItems()]));
  more.addEventListener("click", () => openMenu(more, [...spotMenu(spotInHand()), mapItems()]));
  watch([...SURFACE, "map", "spot", "picked"], show);
  map.onPlace(show);
}

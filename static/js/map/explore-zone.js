/** How a viewer explores a zone, for whom no diagram can be made of it. */

import { showMap, switchTo } from "../state/diagrams.js";
import { rememberParent } from "../state/parents.js";
import { selectSpot } from "../state/selection.js";
import { state } from "../state/state.js";
import { toast } from "../ui/toast.js";
import { zoneKey } from "../view/zones.js";
import { fetchMap } from "./overview.js";
import { map } from "./surface.js";

/**
 * Opens the diagram that somebody has made of the zone, or else the zone on the map.
 * @param {string[]} tags
 */
export async function exploreWithoutWriting(tags) {
  const { diagram } = state;
  if (!diagram) return;
  const made = state.diagrams.find(({ scope }) => zoneKey(scope) === zoneKey([...diagram.scope, ...tags]));
  if (made) {
    rememberParent(made.id, diagram.id);
    return switchTo(made);
  }
  const overview = await fetchMap();
  const island = overview.islands.find((island) => island.diagram === diagram.id);
  if (!island) return toast("This diagram is not on the map, and only an editor can make a diagram of its zone.");
  await showMap();
  selectSpot({ island: island.id, open: [], zone: tags });
  await map.flyTo({ island: island.id, open: [tags] });
}

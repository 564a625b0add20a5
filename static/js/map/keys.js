/** What the page's keys and buttons do while the map is shown. */

import { revealCanvas } from "../list/frame.js";
import { addBookmark } from "../panels/bookmark-dialog.js";
import { selectSpot } from "../state/selection.js";
import { state, update } from "../state/state.js";
import { toast } from "../ui/toast.js";
import { ZOOM_STEP } from "../view/camera.js";
import { editCurvesInHand } from "./bar.js";
import { tagsFor } from "./links.js";
import { map } from "./surface.js";
import { focusTree } from "./tree.js";
import { pathTo, WHOLE_MAP } from "./view/places.js";

const PAN_PIXELS = 80;
const NEED_A_DIAGRAM = ["addTag", "layout", "tidy", "tidyWays", "ghosts", "share"];

function stepBack() {
  if (state.picked.size > 0) update({ picked: new Map(), lassoed: null });
  else if (state.spot || state.lassoed || state.suggested) selectSpot(null);
  else map.flyTo(pathTo(map.place).at(-2) ?? WHOLE_MAP);
}

function listIslands() {
  revealCanvas();
  focusTree();
}

const needDiagram = () => toast("That is done in a diagram. Choose an island, and then Edit curves.");

/** @type {Record<string, () => void>} by the names of the actions that they replace */
export const MAP_ACTIONS = {
  ...Object.fromEntries(NEED_A_DIAGRAM.map((name) => [name, needDiagram])),
  explore: editCurvesInHand,
  zones: listIslands,
  back: stepBack,
  add: () => (state.spot?.zone ? tagsFor(state.spot).then(addBookmark) : addBookmark()),
  fit: () => map.flyTo(WHOLE_MAP),
  zoomIn: () => map.zoomBy(ZOOM_STEP),
  zoomOut: () => map.zoomBy(1 / ZOOM_STEP),
};

export function enableMapArrows() {
  map.element.addEventListener("keydown", (event) => {
    const way = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    if (!way || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    map.camera.panBy(way[0] * PAN_PIXELS, way[1] * PAN_PIXELS);
  });
}

/** Keeps the camera's place in the address, so that Back, Forward and a reload return to it. */

import { placeIn, placeKey, withPlace } from "./places.js";

/** @import {MapView} from "./map-view.js" */

/**
 * The address's other fields are left as they are. Whoever rewrites them keeps the place with `withPlace`.
 * @param {MapView} map
 */
export function keepPlaceInAddress(map) {
  const fieldsNow = () => new URLSearchParams(location.search);
  map.flyTo(placeIn(fieldsNow()), false);
  map.onPlace((place, isStep) => {
    if (fieldsNow().has("diagram") || placeKey(place) === placeKey(placeIn(fieldsNow()))) return;
    const fields = withPlace(fieldsNow(), place);
    history[isStep ? "pushState" : "replaceState"](null, "", location.pathname + (fields.size > 0 ? `?${fields}` : ""));
  });
  addEventListener("popstate", () => {
    const place = placeIn(fieldsNow());
    if (!fieldsNow().has("diagram") && placeKey(place) !== placeKey(map.place)) map.flyTo(place);
  });
}

/** "Tidy up": rounder curves and roomier zones, with the same meaning. */

import { drawnTags } from "../state/state.js";
import { find } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { report } from "../ui/toast.js";
import { rearrange } from "./layout.js";

/** @typedef {{method?: "smooth" | "force" | "climb", keep_dots?: boolean}} TidyRequest */

/** @type {{label: string, about: string, request: TidyRequest}[]} */
const WAYS = [
  { label: "Smooth", about: "Round the curves and give crowded zones more room.", request: {} },
  {
    label: "Smooth, and keep dots where they are",
    about: "Wrap the curves round the dots.",
    request: { keep_dots: true },
  },
  {
    label: "Even out",
    about: "Centre nested curves and make the zones alike in size.",
    request: { method: "force" },
  },
  {
    label: "Nudge",
    about: "Try small moves and keep those that look better. Ellipses stay ellipses.",
    request: { method: "climb" },
  },
];

/** @param {TidyRequest} [request] */
export function tidyUp(request = {}) {
  if (drawnTags().length > 0) rearrange("Tidying up…", "POST", "tidy/", request).catch(report);
}

export function chooseTidy() {
  if (drawnTags().length === 0) return;
  const items = WAYS.map(({ label, about, request }) => ({ label, about, run: () => tidyUp(request) }));
  openMenu(find('#tools [data-action="tidyWays"]'), [items]);
}

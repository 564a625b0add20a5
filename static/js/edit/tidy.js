/** "Tidy up": rounder curves and roomier zones, with the same meaning. */

import { withProgress } from "../panels/progress.js";
import { announce } from "../state/history.js";
import { drawnTags, state } from "../state/state.js";
import { writeDiagram } from "../state/sync.js";
import { find } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { report, toast } from "../ui/toast.js";

/** @import {Tidying} from "../types.js" */

/** @typedef {{method?: "smooth" | "force" | "climb", keep_dots?: boolean}} TidyRequest */

/** @type {{label: string, about: string, request: TidyRequest}[]} */
const WAYS = [
  { label: "Smooth", about: "Round the curves and size the zones by their counts.", request: {} },
  {
    label: "Smooth, and keep dots where they are",
    about: "Round the curves as far as the dots allow.",
    request: { keep_dots: true },
  },
  {
    label: "Even out",
    about: "Centre nested curves and spread the room by the counts.",
    request: { method: "force" },
  },
  {
    label: "Nudge",
    about: "Try small moves and keep those that look better.",
    request: { method: "climb" },
  },
];

/** @param {TidyRequest} [request] */
export function tidyUp(request = {}) {
  if (drawnTags().length > 0) run(request).catch(report);
}

/** @param {TidyRequest} request */
async function run(request) {
  const lastStep = state.history.undo?.step;
  const diagram = await withProgress("Tidying up…", (follower) => writeDiagram("POST", "tidy/", request, { follower }));
  if (diagram?.tidying) {
    const figures = figuresOf(diagram.tidying);
    if (diagram.change) announce({ ...diagram.change, message: `Tidied up. ${figures}` });
    else toast(`Nothing better was found, so nothing changed. ${figures}`);
  } else if (state.history.undo && state.history.undo.step !== lastStep) {
    // Cancel came just after the result had been stored.
    announce(state.history.undo);
  }
}

/**
 * The mean alone would hide one bad curve, and areas that mislead.
 * @param {Tidying} tidying
 */
function figuresOf(tidying) {
  /** @param {number[]} shares before and after, which are given once if they read the same */
  const change = (...shares) => [...new Set(shares.map((share) => `${Math.round(100 * share)}%`))].join(" → ");
  const roundness = `Roundness ${change(tidying.before, tidying.after)}`;
  const worst = `worst curve ${change(tidying.worst_before, tidying.worst_after)}`;
  return `${roundness}, ${worst}, area error ${change(tidying.area_error_before, tidying.area_error_after)}`;
}

export function chooseTidy() {
  if (drawnTags().length === 0) return;
  const items = WAYS.map(({ label, about, request }) => ({ label, about, run: () => tidyUp(request) }));
  openMenu(find('#tools [data-action="tidyWays"]'), [items]);
}

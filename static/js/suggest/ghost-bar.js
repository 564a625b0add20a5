/** A curve's ghosts on the canvas, and the toolbar that accepts or rejects all of them or the selected ones. */

import { pick, selectZone } from "../state/selection.js";
import { state, watch } from "../state/state.js";
import { closest, find } from "../ui/dom.js";
import { chip, formatCount, titleOf } from "../ui/text.js";
import { toast } from "../ui/toast.js";
import { boxAround, extremesOf } from "../view/shape.js";
import { decide } from "./review.js";
import { hasZone, reasonOf } from "./words.js";

/** @import {Scene} from "../view/scene.js" */

/** In pixels between dots. */
const LEGIBLE_SPACING = 10;

const bar = find("#ghost-bar");

const pickedGhosts = () => [...state.picked.keys()].filter((id) => state.suggested?.entries.has(id));

/**
 * For the keys: decides the selected ghosts, or else the row that has the focus.
 * @param {"accept" | "reject"} verdict
 */
export function decideInHand(verdict) {
  if (!state.suggested?.curve) return;
  const row = closest(document.activeElement, "#rows .row");
  const ids = state.picked.size > 0 || !row ? pickedGhosts() : [Number(row.dataset.id)];
  if (ids.length > 0) decide(verdict, ids);
  else toast("Select the suggestions to decide first");
}

/** What is not to be seen on the canvas. */
function noteOnUnseen() {
  const { entries = new Map(), total = 0 } = state.suggested ?? {};
  const unplaced = [...entries.values()].filter(({ at }) => !at);
  const trayed = unplaced.filter((entry) => !hasZone(entry)).length;
  const parts = /** @type {const} */ ([
    [trayed, "would go to the tray"],
    [unplaced.length - trayed, "have no room to be drawn"],
    [total - entries.size, "more after these"],
  ]);
  return parts.flatMap(([count, words]) => (count > 0 ? `${formatCount(count)} ${words}` : [])).join(" · ");
}

function showBar() {
  const { suggested } = state;
  const picked = pickedGhosts();
  const hadFocus = bar.contains(document.activeElement);
  bar.hidden = !suggested?.curve || picked.length < state.picked.size || state.curveId !== null;
  if (bar.hidden && hadFocus) find("#canvas").focus();
  if (!suggested?.curve) return;
  const { entries, curve, kind } = suggested;
  const only = picked.length === 1 ? entries.get(picked[0]) : null;
  const count = formatCount(picked.length || entries.size);
  const all = entries.size === 0 ? "Nothing left to review" : `${count} ${kind === "mentions" ? "found" : "suggested"}`;
  const several = picked.length > 0 ? `${count} selected` : all;
  find(".chips", bar).replaceChildren(chip(curve.label, state.diagram));
  find(".text", bar).textContent = only ? titleOf({ title: "", url: "", ...only }) : several;
  find(".muted", bar).textContent = only ? reasonOf(only) : picked.length > 0 ? "" : noteOnUnseen();
  const which = only || entries.size === 1 ? "" : picked.length > 0 ? ` ${count}` : " all";
  for (const [selector, verb] of Object.entries({ ".accept": "Accept", ".reject": "Reject" })) {
    Object.assign(find(selector, bar), { textContent: verb + which, hidden: entries.size === 0 });
  }
  if (hadFocus && entries.size === 0) find(".close", bar).focus();
}

/**
 * Goes in to the reviewed curve if its ghosts would be too small to tell apart, as on a phone, and out again afterwards.
 * @param {Scene} scene
 */
function followWithCamera(scene) {
  /** @type {number | undefined} */
  let reviewedId;
  let hasZoomed = false;
  watch(["suggested"], () => {
    const curve = state.suggested?.curve;
    if (curve?.id === reviewedId) return;
    reviewedId = curve?.id;
    const isFar = (state.diagram?.spacing ?? 0) * scene.camera.zoom < LEGIBLE_SPACING;
    if (curve && (isFar || hasZoomed)) scene.camera.fit(boxAround(extremesOf(curve)), true);
    else if (hasZoomed) scene.fit(true);
    hasZoomed = Boolean(curve) && (isFar || hasZoomed);
  });
}

/** @param {Scene} scene */
export function enableGhosts(scene) {
  const { ghosts, canvas } = scene;
  followWithCamera(scene);
  watch(["suggested"], () => {
    const { curve, entries = new Map() } = state.suggested ?? {};
    const placed = [...entries.values()].filter(({ at }) => at);
    scene.showGhosts(
      placed.map((entry) => ({ ...entry, x: entry.at[0], y: entry.at[1], reason: reasonOf(entry) })),
      curve?.colour,
    );
    canvas.classList.toggle("reviewing", Boolean(curve) && entries.size > 0);
  });
  watch(["suggested", "picked"], () => ghosts.mark("picked", state.picked.keys()));
  watch(["suggested", "picked", "curveId"], showBar);

  const inHand = () => (state.picked.size > 0 ? pickedGhosts() : [...(state.suggested?.entries.keys() ?? [])]);
  find(".accept", bar).addEventListener("click", () => decide("accept", inHand()));
  find(".reject", bar).addEventListener("click", () => decide("reject", inHand()));
  find(".close", bar).addEventListener("click", () => (state.picked.size > 0 ? pick([]) : selectZone(null)));
}

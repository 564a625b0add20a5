/** The writes in which the server places curves. None of them changes a bookmark. */

import { ApiError, explain } from "../api.js";
import { exploreWithoutWriting } from "../map/explore-zone.js";
import { canEdit } from "../membership.js";
import { withProgress } from "../panels/progress.js";
import { visit } from "../state/diagrams.js";
import { announce } from "../state/history.js";
import { rememberParent } from "../state/parents.js";
import { sightingOf } from "../state/sightings.js";
import { drawnTags, state } from "../state/state.js";
import { write, writeDiagram } from "../state/sync.js";
import { allTags, relatedTags } from "../state/tags.js";
import { isPastLimit } from "../stream.js";
import { offerMentions } from "../suggest/mentions.js";
import { find } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { formatCount } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { askForName } from "./naming.js";

/** @import {Sighting} from "../state/sightings.js" */
/** @import {Curve, Mode, Shape} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

/**
 * A write that rearranges the current diagram: with progress and Cancel, the camera following, and Undo on offer.
 * @param {string} title
 * @param {string} method
 * @param {string} route below the diagram's path
 * @param {unknown} [body]
 * @param {Sighting} [sighting] of a curve that it is about
 */
export async function rearrange(title, method, route, body, sighting) {
  const lastStep = state.history.undo?.step;
  const diagram = await withProgress(title, (follower) => writeDiagram(method, route, body, { follower, sighting }));
  if (diagram?.change?.step) announce(diagram.change);
  else if (diagram) toast("Nothing changed: the curves are where they would be put");
  // Cancel may come just after the result has been stored.
  else if (state.history.undo && state.history.undo.step !== lastStep) announce(state.history.undo);
  return diagram;
}

/**
 * @param {unknown} error
 * @param {string} label
 * @param {Mode} mode
 * @param {boolean} [dropsEmpty]
 */
function offerLayout(error, label, mode, dropsEmpty) {
  toast(explain(error), { isError: true, action: { label, run: () => autoLayout(mode, dropsEmpty) } });
}

/**
 * @param {Mode} mode
 * @param {boolean} [dropsEmpty] whether to leave out the empty overlaps that were drawn by hand
 */
async function autoLayout(mode, dropsEmpty = false) {
  const drawn = state.diagram?.empty_overlaps ?? 0;
  try {
    const diagram = await rearrange("Laying out…", "POST", "layout/", { mode, drop_empty: dropsEmpty });
    const kept = diagram?.empty_overlaps ?? 0;
    if (dropsEmpty || kept >= drawn || !diagram?.change) return;
    const message = `Kept ${kept} of ${drawn} empty overlaps. To keep all, undo and choose Exact`;
    announce({ ...diagram.change, message });
  } catch (error) {
    if (mode === "exact" && isPastLimit(error)) offerLayout(error, "Use the readable layout", "readable", dropsEmpty);
    else report(error);
  }
}

export function chooseLayout() {
  if (drawnTags().length === 0) return;
  const modes = /** @type {const} */ (["readable", "exact"]).map((mode) => {
    // The dialog for a new diagram offers the same choice, so the words are taken from there.
    const choice = find(`#composer .mode:has([value="${mode}"])`);
    const [label, about] = ["strong", ".muted"].map((part) => find(part, choice).textContent ?? "");
    return { mode, label, about };
  });
  const empty = state.diagram?.empty_overlaps ?? 0;
  const overlaps = empty === 1 ? "the empty overlap" : `the ${formatCount(empty)} empty overlaps`;
  const keeping = modes.map(({ mode, label, about }) => ({ label, about, run: () => autoLayout(mode) }));
  const dropping = modes.map(({ mode, label }) => ({
    label: `${label}, without empty overlaps`,
    about: `Drops ${overlaps} that you drew.`,
    run: () => autoLayout(mode, true),
  }));
  openMenu(find('#tools [data-action="layout"]'), empty > 0 ? [keeping, dropping] : [keeping]);
}

/** @param {Scene} scene */
export function addTag(scene) {
  askForName(scene, {
    title: "Add a tag to the diagram",
    note: "The other curves move as little as they can.",
    button: "Add",
    place: find("#tools"),
    suggest: suggestToAdd,
    prefersKnown: true,
    async save(tag) {
      const before = drawnTags();
      rearrange(`Fitting in “${tag}”…`, "POST", "fit/", { tag }).then(() => offerMentions(before), report);
    },
  });
}

/**
 * Takes in a curve near where it was drawn, with its overlaps, and moves the others if need be.
 * @param {Shape & {label: string}} curve
 * @param {Sighting} [replaced] a curve that was moved
 */
export async function placeCurve(curve, replaced) {
  const before = drawnTags();
  await rearrange(`Placing “${curve.label}”…`, "POST", "fit/", { curve, replaces: replaced?.id }, replaced);
  offerMentions(before);
}

/** The tags that go with the drawn ones, and then the rest. */
async function suggestToAdd() {
  const drawn = drawnTags();
  const [related, all] = await Promise.all([relatedTags(drawn, state.diagram?.scope ?? []), allTags()]);
  const noted = related.map((tag) => ({
    ...tag,
    note: drawn.length > 0 ? `${formatCount(tag.together)} of ${formatCount(tag.count)} here` : undefined,
  }));
  return [...noted, ...all.filter(({ name }) => !related.some((tag) => tag.name === name))];
}

/** @param {string[]} zone a tray entry's tags */
export function makeRoom(zone) {
  rearrange("Making room…", "POST", "fit/", { zone }).catch((error) =>
    error instanceof ApiError && error.status === 409
      ? offerLayout(error, "Use the exact layout", "exact")
      : report(error),
  );
}

/** @param {Curve} curve */
export function removeAndLayOut(curve) {
  rearrange("Laying out…", "DELETE", `curves/${curve.id}/?relayout=yes`, undefined, sightingOf(curve)).catch(report);
}

/**
 * Opens the diagram of the tags most used inside a zone or tray entry.
 * @param {string[]} tags
 */
export function explore(tags) {
  const parentId = state.diagram?.id;
  if (!parentId) return;
  if (!canEdit) return void exploreWithoutWriting(tags).catch(report);
  const enter = (/** @type {{id: number}} */ child) => {
    rememberParent(child.id, parentId);
    return visit(child);
  };
  withProgress(`Exploring ${tags.join(", ")}…`, (follower) =>
    write("POST", `/api/diagrams/${parentId}/drill/`, { tags }, enter, follower),
  ).catch(report);
}

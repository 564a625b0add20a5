/** The writes that change a curve. None of them changes a bookmark unless it is given some to tag. */

import { say } from "../access/screen-reader.js";
import { ApiError, api, explain } from "../api.js";
import { announce } from "../state/history.js";
import { selectCurve } from "../state/selection.js";
import { sightingOf } from "../state/sightings.js";
import { drawnTags, state, update } from "../state/state.js";
import { write, writeDiagram } from "../state/sync.js";
import { offerMentions } from "../suggest/mentions.js";
import { clearToast, report, toast } from "../ui/toast.js";
import { shapeOf } from "../view/shape.js";
import { placeCurve, removeAndLayOut } from "./layout.js";
import { askForName } from "./naming.js";
import { offerAfterMove } from "./tag-enclosed.js";
import { fetchVerdict } from "./verdict.js";

/** @import {Sighting} from "../state/sightings.js" */
/** @import {Curve, Shape, Verdict} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */
/** @import {Draft} from "./draft.js" */

const NAME_QUESTION = "Which tag is this curve?";
const PLACE_IT = "Place it for me";

/**
 * Names and saves a newly drawn curve. A red one takes the nearest shape that fits, or else has room made for it.
 * @param {Draft} draft
 */
export async function addCurve(draft) {
  draft.settle();
  /** @type {Verdict | void} */
  const verdict = await fetchVerdict(draft.shape, { enclosed: true }).catch(report);
  if (!draft.isCurrent) return;
  if (!verdict) return draft.end();
  draft.judge(verdict);
  clearToast();
  update({ tool: "select" });
  if (verdict.mended) {
    draft.takeMended();
    toast("Adjusted the curve so that it fits");
  } else if (!verdict.wellformed) return askToPlace(draft);
  askForName(draft.scene, {
    title: NAME_QUESTION,
    button: "Add",
    place: draft.shape,
    enclosed: verdict.enclosed,
    async save(label, bookmarks) {
      const before = drawnTags();
      const { change } = await writeDiagram("POST", "curves/", { label, ...draft.shape, bookmarks });
      if (change) announce(change);
      offerMentions(before);
    },
    onClose: () => draft.end(),
  });
}

/** @param {Draft} draft a new curve for which the others have to move */
function askToPlace(draft) {
  askForName(draft.scene, {
    title: NAME_QUESTION,
    note: "It does not fit as drawn. The curves can move to make room for it here.",
    button: PLACE_IT,
    place: draft.shape,
    save: (label) => placeCurve({ label, ...draft.shape }),
    onClose: () => draft.end(),
  });
}

/**
 * Without a label the curve keeps its tag, even if somebody has just renamed that.
 * @param {Sighting} sighting
 * @param {object} fields
 */
function putCurve(sighting, fields) {
  return writeDiagram("PUT", `curves/${sighting.id}/`, fields, { sighting });
}

/** @param {Curve} curve as it was some time ago */
function curveNow({ id }) {
  return state.diagram?.curves.find((curve) => curve.id === id);
}

/**
 * Of two people who change one curve, the later sees the other's change first, and may then insist.
 * @param {Curve} curve
 * @param {Shape} shape
 * @param {ApiError} refusal
 */
function offerToOverrule(curve, shape, refusal) {
  const theirs = curveNow(curve);
  if (!theirs) return report(refusal);
  const run = () =>
    putCurve(sightingOf(theirs), { ...shape, mend: true }).then(({ change }) => change && announce(change), report);
  toast(explain(refusal), { isError: true, action: { label: "Apply mine", run } });
}

/**
 * Saves a moved, resized or rotated curve, or the nearest shape that fits. The draft stays until the server answers.
 * @param {Draft} draft
 */
export async function saveDraft(draft) {
  const { curve, shape, scene, sighting } = draft;
  if (!curve || !sighting || shape === draft.start) return draft.end();
  draft.settle();
  const { id, label } = curve;
  const put = (/** @type {object} */ fields) => putCurve(sighting, fields);
  try {
    const { curves, enclosed, mended, change } = await put({ ...shape, mend: true });
    clearToast();
    if (mended && change) announce({ ...change, message: `Adjusted “${label}” so that it fits` });
    else say(`Saved the curve “${label}”`);
    const saved = shapeOf(curves.find((other) => other.id === id) ?? shape);
    if (draft.isCurrent) offerAfterMove(scene, curve, enclosed ?? [], (bookmarks) => put({ ...saved, bookmarks }));
  } catch (error) {
    if (error instanceof ApiError && error.status === 412) return offerToOverrule(curve, shape, error);
    if (!(error instanceof ApiError) || error.status !== 422) return report(error);
    toast(`“${label}” fits there only if other curves move`, {
      isError: true,
      action: { label: PLACE_IT, run: () => placeCurve({ label, ...shape }, sighting).catch(report) },
    });
  } finally {
    draft.end();
  }
}

/**
 * @param {Scene} scene
 * @param {Curve} curve
 */
export function relabelCurve(scene, curve) {
  selectCurve(curve.id);
  askForName(scene, {
    title: "Show another tag in this curve",
    note: "No bookmark changes.",
    button: "Relabel",
    place: curve,
    name: curve.label,
    async save(label) {
      const before = drawnTags();
      // Somebody may have moved it while the name was typed, and it stays where they put it.
      const now = curveNow(curve);
      const seen = now?.tag_id === curve.tag_id ? now : curve;
      const { change } = await putCurve(sightingOf(seen), { label, ...shapeOf(seen) });
      if (change) announce(change);
      offerMentions(before);
    },
  });
}

/**
 * @param {Scene} scene
 * @param {Curve} curve
 */
export function renameEverywhere(scene, curve) {
  askForName(scene, {
    title: "Rename this tag everywhere",
    note: "On all its bookmarks, and in every diagram.",
    button: "Rename",
    place: curve,
    name: curve.label,
    suggest: async () => [],
    async save(name) {
      try {
        const { step, answer } = await write("PATCH", `/api/tags/${curve.tag_id}/`, { name });
        if (step) announce({ step, message: `Renamed “${curve.label}” to “${answer.name}”` });
      } catch (error) {
        if (!(error instanceof ApiError) || error.status !== 409) throw error;
        toast(`You have a tag “${name}” already`, {
          notes: [`Merging replaces “${curve.label}” with it on every bookmark and diagram.`],
          action: { label: "Merge them", run: () => merge(curve, name).catch(report) },
        });
      }
    },
  });
}

/**
 * @param {Curve} curve
 * @param {string} name of a tag that exists
 */
async function merge(curve, name) {
  const into = await api("POST", "/api/tags/", { name });
  const { step } = await write("POST", `/api/tags/${curve.tag_id}/merge/`, { into: into.id });
  announce({ step, message: `Merged “${curve.label}” into “${into.name}”` });
}

/**
 * @param {Curve} curve
 * @param {string} colour
 */
export function recolourCurve(curve, colour) {
  return write("PATCH", `/api/tags/${curve.tag_id}/`, { colour }).then(
    () => say(`Recoloured “${curve.label}”`),
    report,
  );
}

/** @param {Curve} curve */
export async function removeCurve(curve) {
  try {
    const { change } = await writeDiagram("DELETE", `curves/${curve.id}/`, undefined, { sighting: sightingOf(curve) });
    if (change) announce(change);
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 422) return report(error);
    toast(`Without “${curve.label}”, the other curves have to move`, {
      notes: [explain(error.body.faults?.[0]?.detail ?? error)],
      action: { label: "Remove and lay out again", run: () => removeAndLayOut(curve) },
    });
  }
}

/**
 * The curve that is being drawn or changed: blue while the diagram would be wellformed, and red if not.
 * A red one comes with the nearest wellformed shape, or else with the fault.
 */

import { say } from "../access/screen-reader.js";
import { explain } from "../api.js";
import { sightingOf } from "../state/sightings.js";
import { state } from "../state/state.js";
import { find, findAs, float, moveTo, showText, svg } from "../ui/dom.js";
import { carry, frameOf, pointOf, reframe, shapeOf, shapePath } from "../view/shape.js";
import { VerdictRequests } from "./verdict.js";

/** @import {Curve, Ellipse, Fault, Shape, Verdict} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

const path = findAs("#draft", SVGPathElement);
const ghost = findAs("#mended", SVGPathElement);
const blamed = findAs("#at-fault", SVGGElement);
const marker = find("#fault-marker");
const reason = find("#fault-reason");
const coach = find("#coach");

const MENDED_ADVICE = "It does not quite fit here, so it will take the blue shape · Esc cancels";

/** @type {Draft | null} */
let current = null;
/** @type {Curve[]} */
let outlined = [];
/** @type {(() => void)[]} */
const listeners = [];

export function currentDraft() {
  return current;
}

/** @param {() => void} listener called when a draft starts, changes or ends, and when the camera moves under it */
export function onDraft(listener) {
  listeners.push(listener);
}

/** @param {Scene} scene */
export function enableDrafts(scene) {
  scene.camera.onChange(() => current?.draw());
}

/**
 * @param {Curve | null} curve
 * @returns {Shape | null}
 */
function unsavedShapeOf(curve) {
  return curve && current?.curve?.id === curve.id ? current.shape : null;
}

export class Draft {
  /** @type {Verdict | Error | null} */
  #outcome = null;
  #advice = "";
  #spoken = "";
  #isSettled = false;

  /**
   * A draft of a curve whose last change is still being saved goes on from that change.
   * @param {Scene} scene
   * @param {Curve | null} curve null for a new one
   */
  constructor(scene, curve) {
    this.scene = scene;
    this.curve = curve;
    this.sighting = curve && sightingOf(curve);
    /** @type {Shape} */
    this.start =
      unsavedShapeOf(curve) ?? (curve ? shapeOf(curve) : { ellipse: { cx: 0, cy: 0, rx: 1, ry: 1, angle: 0 } });
    this.shape = this.start;
    this.startFrame = frameOf(this.start);
    this.frame = this.startFrame;
    this.verdicts = new VerdictRequests({ curve: curve?.id }, (outcome) => this.judge(outcome));
    current?.end();
    current = this;
  }

  get isCurrent() {
    return current === this;
  }

  /** What is wrong with it, by the latest verdict. */
  get fault() {
    return this.#outcome instanceof Error ? null : (this.#outcome?.faults?.[0] ?? null);
  }

  /** The shape that would be taken instead, by the latest verdict. */
  get mended() {
    const mended = this.#outcome instanceof Error ? null : this.#outcome?.mended;
    return mended ? shapeOf(mended) : null;
  }

  /**
   * Shows the shape in a new frame at once, and asks for the verdict.
   * @param {Ellipse} frame
   * @param {string} advice what else the user can do just now
   */
  reframe(frame, advice) {
    this.frame = frame;
    this.shape = reframe(this.start, frame);
    this.#advice = advice;
    this.verdicts.ask(this.shape);
    this.draw();
  }

  /** The shape is final, and stays on screen until `end`. */
  settle() {
    this.verdicts.dismiss();
    this.#advice = "";
    this.#isSettled = true;
    this.draw();
  }

  /** Becomes the mended shape. */
  takeMended() {
    this.shape = this.mended ?? this.shape;
    this.frame = frameOf(this.shape);
    this.judge({ wellformed: true });
  }

  /** @param {Verdict | Error} outcome */
  judge(outcome) {
    this.#outcome = outcome;
    const refusal = this.mended ? "The curve will be adjusted to fit here" : `Not allowed: ${this.fault?.detail}`;
    const judged = this.fault ? refusal : "The curve fits here";
    const words = outcome instanceof Error ? explain(outcome) : judged;
    if (words !== this.#spoken) say(words);
    this.#spoken = words;
    this.draw();
  }

  draw() {
    if (!this.isCurrent) return;
    const { scene, curve } = this;
    const outcome = this.#outcome;
    const verdict = outcome instanceof Error ? null : outcome;
    path.setAttribute("d", shapePath(this.shape));
    path.dataset.verdict = verdict ? (verdict.wellformed ? "good" : "bad") : "unknown";
    const { mended } = this;
    if (mended) ghost.setAttribute("d", shapePath(mended));
    else ghost.removeAttribute("d");
    const advice = mended && this.#advice ? MENDED_ADVICE : this.#advice;
    showText(coach, outcome instanceof Error ? explain(outcome) : advice);
    showFault(scene, mended || this.#isSettled ? null : this.fault);
    scene.curves.mark("lifted", curve ? [curve.id] : []);
    if (curve) scene.labels.put(curve.id, carry(pointOf(curve.label_at), frameOf(curve), this.frame));
    for (const listener of listeners) listener();
  }

  end() {
    this.verdicts.dismiss();
    if (!this.isCurrent) return;
    current = null;
    path.removeAttribute("d");
    ghost.removeAttribute("d");
    delete path.dataset.verdict;
    coach.hidden = true;
    showFault(this.scene, null);
    this.scene.curves.mark("lifted", []);
    this.scene.labels.place();
    for (const listener of listeners) listener();
  }
}

/**
 * @param {Scene} scene
 * @param {Fault | null} fault
 */
function showFault(scene, fault) {
  const isBlamed = (/** @type {Curve} */ { id, label }) => id !== current?.curve?.id && fault?.curves?.includes(label);
  outline(state.diagram?.curves.filter(isBlamed) ?? []);
  marker.hidden = !fault;
  showText(reason, fault ? explain(fault.detail) : "");
  if (!fault || !current) return;
  moveTo(marker, scene.camera.scale(fault));
  // On a phone the words are wider than most curves, and would hide the one that they are about.
  const isCramped = 2 * reason.offsetWidth > innerWidth;
  float(reason, isCramped ? scene.camera.boxOf(current.shape) : scene.camera.toWindow(fault));
}

/**
 * Draws copies over the curves, because a change to the curves themselves would have all the dots painted again.
 * @param {Curve[]} curves
 */
function outline(curves) {
  if (curves.length === outlined.length && curves.every((curve, index) => curve === outlined[index])) return;
  outlined = curves;
  blamed.replaceChildren(
    ...curves.map((curve) => {
      const copy = svg("path", { class: "tinted", d: shapePath(curve) });
      copy.style.setProperty("--tag", curve.colour);
      return copy;
    }),
  );
}

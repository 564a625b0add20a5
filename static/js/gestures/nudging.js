/** Keys draw, move, resize and rotate a curve. However long a key is held, that is one step to undo. */

import { say } from "../access/screen-reader.js";
import { addCurve, saveDraft } from "../edit/curves.js";
import { currentDraft, Draft } from "../edit/draft.js";
import { canEdit } from "../membership.js";
import { selectedCurve, state, watch } from "../state/state.js";
import { closest, isTyping } from "../ui/dom.js";
import { START_RATIO } from "./drawing.js";
import { MIN_RADIUS, SNAP_DEGREES } from "./transforming.js";

/** @import {Ellipse} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

/** Pixels per press, without and with Shift. A new curve has further to go. */
const STEP = 2;
const NEW_CURVE_STEP = 8;
const LONG_STEP = 20;
/** With no curve selected, the arrows pan by this many pixels. */
const PAN_STEP = 48;
/** Pixels that a radius changes by in one press. */
const RADIUS_STEP = 8;
/** A new curve's long radius, as a share of the canvas's shorter side. */
const NEW_RADIUS_SHARE = 0.18;
const ADVICE = "Arrows move · X widens · Y heightens · R rotates · Shift reverses X, Y, R · Enter names it";

/** @type {Record<string, number[] | undefined>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {KeyboardEvent} event */
function isShaping({ key }) {
  return key in DIRECTIONS || /^[xyr]$/i.test(key);
}

/**
 * @param {Draft} draft
 * @param {KeyboardEvent} event one that isShaping
 * @returns {Ellipse}
 */
function shaped({ frame, curve, scene }, { key, shiftKey }) {
  const { zoom } = scene.camera;
  const direction = DIRECTIONS[key];
  if (direction) {
    const step = (shiftKey ? LONG_STEP : curve ? STEP : NEW_CURVE_STEP) / zoom;
    return { ...frame, cx: frame.cx + direction[0] * step, cy: frame.cy + direction[1] * step };
  }
  const sign = shiftKey ? -1 : 1;
  const letter = key.toLowerCase();
  if (letter === "r") {
    const angle = frame.angle + sign * SNAP_DEGREES;
    return { ...frame, angle: angle - 360 * Math.round(angle / 360) };
  }
  const radius = letter === "x" ? "rx" : "ry";
  return { ...frame, [radius]: Math.max(MIN_RADIUS / zoom, frame[radius] + (sign * RADIUS_STEP) / zoom) };
}

/**
 * An ellipse in the middle of the view.
 * @param {Scene} scene
 */
function startCurve(scene) {
  const { left, top, width, height } = scene.canvas.getBoundingClientRect();
  const { x: cx, y: cy } = scene.camera.toWorld({ x: left + width / 2, y: top + height / 2 });
  const rx = (Math.min(width, height) * NEW_RADIUS_SHARE) / scene.camera.zoom;
  const draft = new Draft(scene, null);
  draft.reframe({ cx, cy, rx, ry: rx * START_RATIO, angle: 0 }, ADVICE);
  say(`A new curve is in the middle of the view. ${ADVICE}`);
  return draft;
}

/** @param {Scene} scene */
export function enableNudging(scene) {
  /** @type {Draft | null} */
  let draft = null;

  function save() {
    if (!draft?.curve) return; // A new curve waits for Enter.
    if (draft.isCurrent) saveDraft(draft);
    draft = null;
  }

  function startOrName() {
    if (!draft?.isCurrent) {
      if (!currentDraft()) draft = startCurve(scene);
    } else {
      addCurve(draft);
      draft = null;
    }
  }

  addEventListener("keydown", (event) => {
    if (event.key === "Escape") draft?.end();
    if (event.altKey || event.metaKey || event.ctrlKey || state.isWorking) return;
    if (isTyping(event) || closest(event.target, "dialog, aside")) return;
    if (event.key === "Enter" && state.tool === "draw" && !event.repeat && !closest(event.target, "a, button")) {
      return startOrName();
    }
    if (!isShaping(event)) return;
    const curve = canEdit ? selectedCurve() : null;
    if (curve && draft?.curve?.id !== curve.id) draft?.end();
    if (!draft?.isCurrent) draft = curve && new Draft(scene, curve);
    const direction = DIRECTIONS[event.key];
    if (draft) draft.reframe(shaped(draft, event), draft.curve ? "" : ADVICE);
    else if (direction) scene.camera.panBy(-direction[0] * PAN_STEP, -direction[1] * PAN_STEP);
    else return;
    event.preventDefault();
  });
  addEventListener("keyup", (event) => isShaping(event) && save());
  addEventListener("blur", save);

  let diagramId = state.diagram?.id;
  watch(["tool", "diagram"], () => {
    // The first diagram is made for the draft, but any other is not the one that it was drawn on.
    const isElsewhere = diagramId !== undefined && diagramId !== state.diagram?.id;
    diagramId = state.diagram?.id;
    if (isElsewhere || (state.tool !== "draw" && !draft?.curve)) draft?.end();
  });
  watch(["tool"], () => state.tool === "draw" && say("Drag to draw a curve, or press Enter to place one."));
}

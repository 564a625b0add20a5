/** Moving, resizing and rotating a curve. Each works out a new frame from the frame at the start. */

import { saveDraft } from "../edit/curves.js";
import { Draft } from "../edit/draft.js";
import { DEGREE, fromFrame, toFrame } from "../view/shape.js";

/** @import {Curve, Ellipse, Point} from "../types.js" */
/** @import {Drag, Pointer} from "../view/gesture.js" */
/** @import {Scene} from "../view/scene.js" */
/** @typedef {(frame: Ellipse, from: Point, to: Point, keys: Pointer) => Ellipse} Reframing */

/** In pixels, so that a curve is never shrunk beyond grabbing. */
export const MIN_RADIUS = 6;
export const SNAP_DEGREES = 15;

/**
 * @param {Scene} scene
 * @param {Curve} curve
 * @param {Pointer} start
 * @param {string} advice
 * @param {Reframing} reframing
 * @returns {Drag}
 */
function transforming(scene, curve, start, advice, reframing) {
  const from = scene.camera.toWorld(start);
  const draft = new Draft(scene, curve);
  return {
    move(pointer) {
      draft.reframe(reframing(draft.startFrame, from, scene.camera.toWorld(pointer), pointer), advice);
    },
    end: () => saveDraft(draft),
    cancel: () => draft.end(),
  };
}

/**
 * @param {Scene} scene
 * @param {Curve} curve
 * @param {Pointer} start
 */
export function translating(scene, curve, start) {
  return transforming(scene, curve, start, "Moving a curve changes no tags · Esc cancels", (frame, from, to) => ({
    ...frame,
    cx: frame.cx + to.x - from.x,
    cy: frame.cy + to.y - from.y,
  }));
}

/**
 * The opposite side stays put, or with Alt the centre. Shift keeps the proportions.
 * @param {Scene} scene
 * @param {Curve} curve
 * @param {Pointer} start
 * @param {Point} side
 */
export function resizing(scene, curve, start, side) {
  const advice = "Shift keeps the proportions · Alt resizes from the centre";
  return transforming(scene, curve, start, advice, (frame, from, to, { shift, alt }) => {
    const [before, after] = [toFrame(frame, from), toFrame(frame, to)];
    const least = MIN_RADIUS / scene.camera.zoom;
    const share = alt ? 1 : 0.5;
    let rx = side.x ? Math.max(least, frame.rx + side.x * (after.x - before.x) * share) : frame.rx;
    let ry = side.y ? Math.max(least, frame.ry + side.y * (after.y - before.y) * share) : frame.ry;
    if (shift) {
      const factor = Math.max(side.x ? rx / frame.rx : 0, side.y ? ry / frame.ry : 0);
      [rx, ry] = [frame.rx * factor, frame.ry * factor];
    }
    const shifted = alt ? { x: 0, y: 0 } : { x: side.x * (rx - frame.rx), y: side.y * (ry - frame.ry) };
    const { x: cx, y: cy } = fromFrame(frame, shifted);
    return { cx, cy, rx, ry, angle: frame.angle };
  });
}

/**
 * @param {Scene} scene
 * @param {Curve} curve
 * @param {Pointer} start
 */
export function rotating(scene, curve, start) {
  return transforming(scene, curve, start, `Shift snaps to ${SNAP_DEGREES}°`, (frame, from, to, { shift }) => {
    const bearing = (/** @type {Point} */ { x, y }) => Math.atan2(y - frame.cy, x - frame.cx) / DEGREE;
    const angle = frame.angle + bearing(to) - bearing(from);
    const snapped = shift ? Math.round(angle / SNAP_DEGREES) * SNAP_DEGREES : angle;
    return { ...frame, angle: snapped - 360 * Math.round(snapped / 360) };
  });
}

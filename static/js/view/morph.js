/** The animation from one drawing of a diagram to the next. */

import { between } from "./outline.js";
import { frameOf, pointOf, shapePath } from "./shape.js";
import { mixPoints, tween } from "./tween.js";

/** @import {Curve} from "../types.js" */
/** @import {Scene} from "./scene.js" */
/** @typedef {{from: Curve, to: Curve}} Move */

/** Longer than other animations, because the eye has many curves to follow. */
export const MORPH_MS = 650;

/**
 * The curves that have changed their shape. A new one grows from its centre.
 * @param {Curve[]} before
 * @param {Curve[]} after
 * @returns {Move[]}
 */
export function movesBetween(before, after) {
  return after
    .map((to) => {
      // A share's curves have no ids of tags, and their own ids are only positions.
      const from = before.find(({ label }) => label === to.label) ?? before.find(({ id }) => id === to.id);
      return { from: from ?? seedOf(to), to };
    })
    .filter(({ from, to }) => shapePath(from) !== shapePath(to));
}

/**
 * @param {Curve} curve
 * @returns {Curve}
 */
function seedOf(curve) {
  const frame = frameOf(curve);
  return { ...curve, ellipse: { ...frame, rx: 0, ry: 0 }, label_at: [frame.cx, frame.cy] };
}

/**
 * Plays the moves on a scene that has the new drawing. What fits only that drawing, such as zones, waits unseen.
 * @param {Scene} scene
 * @param {Move[]} moves
 * @returns {() => void} stops it, for a scene that is about to be drawn again
 */
export function morph(scene, moves) {
  const shapes = moves.map(({ from, to }) => between(from, to));
  const step = (/** @type {number} */ share) => {
    scene.canvas.classList.toggle("morphing", share < 1);
    for (const [index, { from, to }] of moves.entries()) {
      scene.curves.reshape(to.id, share < 1 ? shapes[index](share) : to);
      scene.labels.anchor(to.id, mixPoints(pointOf(from.label_at), pointOf(to.label_at), share));
    }
    scene.labels.place();
  };
  step(0);
  const stop = tween(step, MORPH_MS);
  return () => {
    stop();
    scene.canvas.classList.remove("morphing");
  };
}

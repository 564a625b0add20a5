/** @import {Point} from "../types.js" */

/** Short enough never to be waited for, long enough for the eye to follow. */
const DURATION_MS = 260;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * Calls `step` on each frame with an eased share of the way that ends at exactly 1.
 * @param {(share: number) => void} step
 * @param {number} [duration] in milliseconds
 * @returns {() => void} stops it where it is
 */
export function tween(step, duration = DURATION_MS) {
  if (reducedMotion.matches) {
    step(1);
    return () => {};
  }
  const start = performance.now();
  let frame = requestAnimationFrame(function tick() {
    const time = Math.min(1, (performance.now() - start) / duration);
    step(1 - (1 - time) ** 3);
    if (time < 1) frame = requestAnimationFrame(tick);
  });
  return () => cancelAnimationFrame(frame);
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} share
 */
export function mix(from, to, share) {
  return from * (1 - share) + to * share;
}

/**
 * @param {Point} from
 * @param {Point} to
 * @param {number} share
 */
export function mixPoints(from, to, share) {
  return { x: mix(from.x, to.x, share), y: mix(from.y, to.y, share) };
}

/** Any shape as the same number of points, so that one can be turned into another or a label can go round it. */

import { distance, fromFrame, pointOf } from "./shape.js";
import { mixPoints } from "./tween.js";

/** @import {Point, PreviewCurve, Shape} from "../types.js" */

/** Enough for a curve that fills the window to look smooth while it moves. */
const SAMPLES = 128;
/** A label need not try them all. */
const LABEL_STRIDE = 4;

/**
 * Points along the outline, always in the same sense of rotation.
 * @param {Shape} shape
 * @returns {Point[]}
 */
export function sampleOutline({ ellipse, points = [] }) {
  const shares = Array.from({ length: SAMPLES }, (_, index) => index / SAMPLES);
  if (ellipse) {
    const turns = shares.map((share) => 2 * Math.PI * share);
    return turns.map((turn) => fromFrame(ellipse, { x: ellipse.rx * Math.cos(turn), y: ellipse.ry * Math.sin(turn) }));
  }
  const ring = [...points, points[0]].map(pointOf);
  const twiceArea = ring.slice(1).reduce((sum, { x, y }, index) => sum + ring[index].x * y - x * ring[index].y, 0);
  if (twiceArea < 0) ring.reverse();
  const lengths = ring.slice(1).map((point, index) => distance(ring[index], point));
  const perimeter = lengths.reduce((sum, length) => sum + length);
  let [edge, passed] = [0, 0];
  return shares.map((share) => {
    while (edge < lengths.length - 1 && passed + lengths[edge] <= share * perimeter) passed += lengths[edge++];
    return mixPoints(ring[edge], ring[edge + 1], (share * perimeter - passed) / (lengths[edge] || 1));
  });
}

/**
 * The shapes between two shapes. Points are paired so that they travel least, which keeps the outline from twisting.
 * @param {Shape} from
 * @param {Shape} to
 * @returns {(share: number) => Shape}
 */
export function between(from, to) {
  const [starts, ends] = [sampleOutline(from), sampleOutline(to)];
  const endOf = (/** @type {number} */ index) => ends[index % SAMPLES];
  const travels = ends.map((_, shift) =>
    starts.reduce((sum, { x, y }, at) => sum + (endOf(at + shift).x - x) ** 2 + (endOf(at + shift).y - y) ** 2, 0),
  );
  const shift = travels.indexOf(Math.min(...travels));
  return (share) => ({
    points: starts.map((start, at) => mixPoints(start, endOf(at + shift), share)).map(({ x, y }) => [x, y]),
  });
}

/**
 * Where a curve's label can go: the server's place for it, and then the rest of the outline, the nearest first.
 * @param {PreviewCurve} curve
 */
export function labelSpots(curve) {
  const best = pointOf(curve.label_at);
  const spots = sampleOutline(curve).filter((_, index) => index % LABEL_STRIDE === 0);
  return [best, ...spots.sort((a, b) => distance(a, best) - distance(b, best))];
}

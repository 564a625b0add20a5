/**
 * Moving and drawing shapes. What shapes make together (crossings, zones, faults) is the server's business.
 *
 * A frame is the rotated box that a shape's handles sit on, written like the ellipse that fits in it.
 */

/** @import {Box, Ellipse, Point, Shape} from "../types.js" */

export const DEGREE = Math.PI / 180;

/** @param {number[]} pair */
export function pointOf([x, y]) {
  return { x, y };
}

/**
 * @param {Point} from
 * @param {Point} to
 */
export function distance(from, to) {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/**
 * Only the geometry of a curve.
 * @param {Shape} curve
 * @returns {Shape}
 */
export function shapeOf({ ellipse, points }) {
  return ellipse ? { ellipse } : { points };
}

/** @param {number[][]} ring */
export function ringPath(ring) {
  return `M${ring.join("L")}Z`;
}

/** @param {Shape} shape */
export function shapePath({ ellipse, points = [] }) {
  if (!ellipse) return ringPath(points);
  const { rx, ry, angle } = ellipse;
  const [a, b] = [-rx, rx].map((x) => fromFrame(ellipse, { x, y: 0 }));
  // Quarters, because renderers find the centre of a half ellipse imprecisely.
  const [c, d] = [-ry, ry].map((y) => fromFrame(ellipse, { x: 0, y }));
  return `M${a.x},${a.y}${[c, b, d, a].map(({ x, y }) => `A${rx},${ry} ${angle} 0 1 ${x},${y}`).join("")}Z`;
}

/**
 * @param {Point[]} points
 * @returns {Box}
 */
export function boxAround(points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.top = Math.min(box.top, y);
    box.right = Math.max(box.right, x);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/**
 * Points whose box is the shape's.
 * @param {Shape} shape
 */
export function extremesOf({ ellipse, points = [] }) {
  if (!ellipse) return points.map(pointOf);
  const { cx, cy, rx, ry, angle } = ellipse;
  const [cos, sin] = [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
  const [x, y] = [Math.hypot(rx * cos, ry * sin), Math.hypot(rx * sin, ry * cos)];
  return [-1, 1].map((side) => ({ x: cx + side * x, y: cy + side * y }));
}

/**
 * @param {Shape} shape
 * @returns {Ellipse}
 */
export function frameOf(shape) {
  if (shape.ellipse) return shape.ellipse;
  const { left, top, right, bottom } = boxAround(extremesOf(shape));
  return { cx: (left + right) / 2, cy: (top + bottom) / 2, rx: (right - left) / 2, ry: (bottom - top) / 2, angle: 0 };
}

/**
 * A point of the diagram, measured from the frame's centre along its axes.
 * @param {Ellipse} frame
 * @param {Point} point
 */
export function toFrame({ cx, cy, angle }, { x, y }) {
  return fromFrame({ cx: 0, cy: 0, angle: -angle }, { x: x - cx, y: y - cy });
}

/**
 * The inverse of toFrame.
 * @param {{cx: number, cy: number, angle: number}} frame
 * @param {Point} point
 */
export function fromFrame({ cx, cy, angle }, { x, y }) {
  const [cos, sin] = [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
  return { x: cx + x * cos - y * sin, y: cy + x * sin + y * cos };
}

/**
 * Where a point goes when one frame is turned into another.
 * @param {Point} point
 * @param {Ellipse} from
 * @param {Ellipse} to
 */
export function carry(point, from, to) {
  const { x, y } = toFrame(from, point);
  return fromFrame(to, { x: (x * to.rx) / from.rx, y: (y * to.ry) / from.ry });
}

/**
 * The shape, moved, scaled and turned into another frame.
 * @param {Shape} shape
 * @param {Ellipse} to
 * @returns {Shape}
 */
export function reframe(shape, to) {
  if (!shape.points) return { ellipse: to };
  const from = frameOf(shape);
  return { points: shape.points.map((pair) => carry(pointOf(pair), from, to)).map(({ x, y }) => [x, y]) };
}

/**
 * @param {Box} a
 * @param {Box} b
 */
export function overlaps(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/**
 * @param {Point} centre
 * @param {number} width
 * @param {number} [height]
 * @returns {Box}
 */
export function boxAt({ x, y }, width, height = width) {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

/**
 * @param {Box} box
 * @param {Box[]} others
 */
export function isClearOf(box, others) {
  return !others.some((other) => overlaps(box, other));
}

/**
 * @param {Box} box
 * @param {number} x what is added left and right
 * @param {number} [y] and above and below
 * @returns {Box}
 */
export function grown({ left, top, right, bottom }, x, y = x) {
  return { left: left - x, top: top - y, right: right + x, bottom: bottom + y };
}

/**
 * @param {Box} outer
 * @param {Box} inner
 */
export function encloses(outer, inner) {
  return (
    outer.left <= inner.left && outer.top <= inner.top && inner.right <= outer.right && inner.bottom <= outer.bottom
  );
}

/**
 * The part of a line that is in a box, if any.
 * @param {Point} from
 * @param {Point} to
 * @param {Box} box
 * @returns {Point[] | null} its two ends
 */
export function clip(from, to, box) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  let [enters, leaves] = [0, 1];
  /** @type {(start: number, step: number, low: number, high: number) => void} */
  const narrow = (start, step, low, high) => {
    if (step !== 0) {
      enters = Math.max(enters, ((step > 0 ? low : high) - start) / step);
      leaves = Math.min(leaves, ((step > 0 ? high : low) - start) / step);
    } else if (start < low || start > high) leaves = -1;
  };
  narrow(from.x, dx, box.left, box.right);
  narrow(from.y, dy, box.top, box.bottom);
  return enters > leaves ? null : [enters, leaves].map((share) => ({ x: from.x + share * dx, y: from.y + share * dy }));
}

/**
 * By the winding number, so that going round a point twice still catches it.
 * @param {Point[]} ring
 * @param {Point} point
 */
export function surrounds(ring, { x, y }) {
  let winding = 0;
  let from = ring[ring.length - 1];
  for (const to of ring) {
    const crosses = from.y <= y !== to.y <= y;
    if (crosses && x < from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x)) winding += Math.sign(to.y - from.y);
    from = to;
  }
  return winding !== 0;
}

/** How much is shown of something, by its size on the screen. All sizes are in pixels. */

/** @import {Size} from "./types.js" */

/** From this radius on, an island's labels say more than its name. An opened zone has no name, and needs less. */
const NEAR_RADIUS = 205;
const OPEN_RADIUS = 160;
/** These are shares of the screen's shorter side. A disc that was flown to has the radius `framed`. */
const SHARE = { near: 0.34, entered: 0.3, framed: 0.46, passed: 0.52 };
const DOT = { least: 0.9, most: 4, perSpacing: 0.26 };
/** Dots that are closer than this run together. */
const LEAST_SPACING = 3;

/** @param {Size} screen */
function shorterSide({ width, height }) {
  return Math.min(width, height);
}

/**
 * Whether an island is shown as a diagram, not as a name and a shape.
 * @param {number} radius
 * @param {Size} screen
 */
export function isNear(radius, screen) {
  return radius >= Math.min(NEAR_RADIUS, SHARE.near * shorterSide(screen));
}

/**
 * By how much to zoom in before a zone opens; 1 or less if it is open. It needs room for labels of its own, and
 * waits until its diagram has outgrown the screen, so that every diagram can be seen whole with all its zones shut.
 * @param {number} room the radius of the zone's room
 * @param {number} radius of the diagram that it is in
 * @param {Size} screen
 */
export function zoomToOpen(room, radius, screen) {
  const side = shorterSide(screen);
  return Math.max(Math.min(OPEN_RADIUS, SHARE.near * side) / room, (SHARE.passed * side) / radius);
}

/**
 * Whether a disc is large enough to be where the camera is.
 * @param {number} radius
 * @param {Size} screen
 */
export function isEntered(radius, screen) {
  return radius >= SHARE.entered * shorterSide(screen);
}

/** @param {Size} screen */
export function framedRadius(screen) {
  return SHARE.framed * shorterSide(screen);
}

/**
 * 0 if there is no room for dots.
 * @param {number} spacing
 */
export function dotRadiusAt(spacing) {
  return spacing < LEAST_SPACING ? 0 : Math.max(DOT.least, Math.min(spacing * DOT.perSpacing, DOT.most));
}

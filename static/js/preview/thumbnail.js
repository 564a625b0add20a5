/** A small drawing of some curves, with labels that keep clear of each other. */

import { svg } from "../ui/dom.js";
import { labelSpots, sampleOutline } from "../view/outline.js";
import { boxAround, boxAt, extremesOf, isClearOf, shapePath } from "../view/shape.js";

/** @import {Box, Point, PreviewCurve} from "../types.js" */

/** The drawing's own units, which are about pixels in a card. */
const WIDTH = 330;
const HEIGHT = 220;
const MARGIN = 14;
/** As in the style sheet. */
const FONT_SIZE = 11;
const LABEL_HEIGHT = 15;
const LABEL_PADDING = 4;
const MAX_LABEL_LETTERS = 22;

const ruler = document.createElement("canvas").getContext("2d");

/** @param {PreviewCurve[]} curves */
export function thumbnail(curves) {
  const picture = svg("svg", { class: "thumbnail", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img" });
  picture.ariaLabel = `Diagram of ${curves.map(({ label }) => label).join(", ")}`;
  if (curves.length === 0) return picture;
  const { left, top, right, bottom } = boxAround(curves.flatMap(extremesOf));
  const zoom = Math.min((WIDTH - 2 * MARGIN) / (right - left), (HEIGHT - 2 * MARGIN) / (bottom - top));
  const [dx, dy] = [(WIDTH - (left + right) * zoom) / 2, (HEIGHT - (top + bottom) * zoom) / 2];
  const project = (/** @type {Point} */ { x, y }) => ({ x: x * zoom + dx, y: y * zoom + dy });

  const transform = `translate(${dx} ${dy}) scale(${zoom})`;
  picture.append(...curves.map((curve) => tint(svg("path", { d: shapePath(curve), transform }), curve)));
  /** @type {Box[]} */
  const taken = [];
  const outlines = curves.map((curve) => sampleOutline(curve).map((point) => boxAt(project(point), 0)));
  // Small curves have the fewest places for a label, so they choose first.
  for (const curve of curves.toSorted((a, b) => a.count - b.count)) {
    const text = shorten(curve.label);
    const others = outlines.filter((_, index) => curves[index] !== curve).flat();
    const box = findSpot(labelSpots(curve).map(project), widthOf(text) + 2 * LABEL_PADDING, taken, others);
    taken.push(box);
    picture.append(tint(label(text, box), curve));
  }
  return picture;
}

/**
 * @param {SVGElement} element
 * @param {PreviewCurve} curve
 */
function tint(element, { colour }) {
  element.classList.add("tinted");
  element.style.setProperty("--tag", colour);
  return element;
}

/**
 * Long tags often begin alike, so it is the middle that is left out.
 * @param {string} text
 */
function shorten(text) {
  const letters = [...text];
  const half = MAX_LABEL_LETTERS / 2 - 1;
  return letters.length > MAX_LABEL_LETTERS ? [...letters.slice(0, half), "…", ...letters.slice(-half)].join("") : text;
}

/** @param {string} text */
function widthOf(text) {
  if (!ruler) return text.length * FONT_SIZE;
  ruler.font = `600 ${FONT_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

/**
 * @param {Point[]} spots
 * @param {number} width
 * @param {Box[]} taken
 * @param {Box[]} outlines points of the other curves, which a label on them would seem to name
 */
function findSpot(spots, width, taken, outlines) {
  const boxes = spots.map(({ x, y }) =>
    boxAt({ x: Math.max(width / 2, Math.min(x, WIDTH - width / 2)), y }, width, LABEL_HEIGHT),
  );
  const free = boxes.filter((box) => isClearOf(box, taken));
  return free.find((box) => isClearOf(box, outlines)) ?? free[0] ?? boxes[0];
}

/**
 * @param {string} text
 * @param {Box} box
 */
function label(text, { left, top, right, bottom }) {
  const words = svg("text", { x: (left + right) / 2, y: (top + bottom) / 2 });
  words.textContent = text;
  const group = svg("g");
  group.append(
    svg("rect", { x: left, y: top, width: right - left, height: bottom - top, rx: LABEL_HEIGHT / 2 }),
    words,
  );
  return group;
}

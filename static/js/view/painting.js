/** Paints icons and titles on any 2D context, whose transform must map their pixels. */

import { LINE_HEIGHT } from "./title-placement.js";

/** @import {Point} from "../types.js" */
/** @import {Title} from "./title-placement.js" */
/**
 * @typedef {object} Look
 * @property {number} size
 * @property {CanvasImageSource} [image]
 * @property {string} letter shown without an image
 * @property {string} colour of the letter
 * @property {{colour: string, width: number}} [ring]
 * @property {number} opacity
 *
 * @typedef {Point & Look} Icon
 * @typedef {{ink: string, paper: string, family: string}} Palette
 */

/** How far a ring and its gap reach beyond an icon. */
export const RING_REACH = 5;
const CORNER_SHARE = 0.24;
const RING_GAP = 1;
/** Sites draw their icons for light tabs, so the tile is light in a dark theme too. */
const TILE = "#ffffff";
const TILE_EDGE = "#1b1f2733";
/** Hundreds of letters on full colours would drown the curves, so a tile has only this share of its colour. */
const LETTER_WASH = 0.2;
/** A letter has this share of the text's colour, which makes it dark in a light theme and light in a dark one. */
const LETTER_INK = 0.4;
/** Tiles that are kept, in case every site has a colour of its own. */
const MAX_TILES = 4000;

/** @type {Map<unknown, Map<number, OffscreenCanvas>>} by image or letter, and then by width */
const tiles = new Map();

/**
 * @param {string} colour
 * @param {string} other
 * @param {number} share of the other
 */
function mixed(colour, other, share) {
  return `color-mix(in oklab, ${colour}, ${other} ${100 * share}%)`;
}

/** @param {string} family */
export function titleFont(family) {
  return `11px ${family}`;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Icon[]} icons
 * @param {Palette} palette
 */
export function paintIcons(context, icons, palette) {
  const ratio = context.getTransform().a;
  // A tile that lies on whole pixels of the screen is sharp, and is copied several times as fast.
  const snap = (/** @type {number} */ value) => Math.round(value * ratio) / ratio;
  for (const icon of icons) {
    const [x, y, size] = [snap(icon.x - icon.size / 2), snap(icon.y - icon.size / 2), snap(icon.size)];
    context.globalAlpha = icon.opacity;
    context.drawImage(tileOf(icon, Math.round(size * ratio), palette), x, y, size, size);
    if (!icon.ring) continue;
    const out = RING_GAP + icon.ring.width / 2;
    context.strokeStyle = icon.ring.colour;
    context.lineWidth = icon.ring.width;
    context.beginPath();
    context.roundRect(x - out, y - out, size + 2 * out, size + 2 * out, CORNER_SHARE * size + out);
    context.stroke();
  }
  context.globalAlpha = 1;
}

/**
 * @param {Look} look
 * @param {number} width in pixels of the screen
 * @param {Palette} palette
 */
function tileOf(look, width, palette) {
  const key = look.image ?? look.letter + look.colour + palette.paper;
  if (tiles.size > MAX_TILES) tiles.clear();
  const widths = tiles.get(key) ?? new Map();
  if (!widths.has(width)) tiles.set(key, widths.set(width, drawTile(look, width, palette)));
  return widths.get(width);
}

/**
 * @param {Look} look
 * @param {number} width
 * @param {Palette} palette
 */
function drawTile({ image, letter, colour, size }, width, { ink, paper, family }) {
  const tile = new OffscreenCanvas(width, width);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (tile.getContext("2d"));
  context.scale(width / size, width / size);
  context.roundRect(0, 0, size, size, CORNER_SHARE * size);
  context.fillStyle = image ? TILE : mixed(paper, colour, LETTER_WASH);
  context.fill();
  context.clip();
  if (image) {
    const inset = size > 16 ? 2 : 1;
    context.imageSmoothingQuality = "high";
    context.drawImage(image, inset, inset, size - 2 * inset, size - 2 * inset);
  } else {
    const font = `650 ${0.6 * size}px ${family}`;
    Object.assign(context, { fillStyle: mixed(colour, ink, LETTER_INK), font, textAlign: "center" });
    context.fillText(letter, size / 2, 0.72 * size);
  }
  Object.assign(context, { strokeStyle: image ? TILE_EDGE : mixed(paper, colour, 2 * LETTER_WASH), lineWidth: 1.5 });
  context.stroke();
  return tile;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{title: Title, opacity: number, hasHalo: boolean}[]} titles a halo keeps one legible over lines and dots
 * @param {Palette} palette
 */
export function paintTitles(context, titles, { ink, paper, family }) {
  Object.assign(context, { font: titleFont(family), textBaseline: "middle", lineJoin: "round", lineWidth: 4 });
  Object.assign(context, { fillStyle: ink, strokeStyle: paper });
  for (const { title, opacity, hasHalo } of titles) {
    const { side, left, right, top, lines, width } = title;
    const x = side === "right" ? left : side === "left" ? right : (left + right) / 2;
    context.textAlign = side === "right" ? "left" : side === "left" ? "right" : "center";
    context.globalAlpha = opacity;
    for (const [row, line] of lines.entries()) {
      const y = Math.round(top + (row + 0.5) * LINE_HEIGHT);
      if (hasHalo) context.strokeText(line, x, y, width + 1);
      context.fillText(line, x, y, width + 1);
    }
  }
  context.globalAlpha = 1;
}

/** Paints names, labels, counts and captions. */

import { boxAt, grown } from "../../view/shape.js";
import { LABEL_GAP, NOTE } from "./lettering.js";
import { LEADING, PLATE } from "./names.js";
import { DIMMED } from "./paint-land.js";

/** @import {Box} from "../../types.js" */
/** @import {Palette} from "./palette.js" */
/** @import {Search} from "./search.js" */
/** @import {Label, Name, Note, Region, Scene} from "./types.js" */
/** @typedef {{text: string, font: string, colour: string}} Run */

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Scene} scene
 * @param {Palette} palette
 * @param {Search | null} search
 * @param {boolean} isMoving halos are slow to paint, and are not missed in motion
 */
export function paintLettering(context, { names, labels, notes }, palette, search, isMoving) {
  const isFound = (/** @type {Region} */ { island }) => Boolean(search?.countIn(island));
  /** @param {{region: Region}} lettering */
  const dim = ({ region }) => {
    context.globalAlpha = search && !isFound(region) ? 1.5 * DIMMED : 1;
  };
  Object.assign(context, { textBaseline: "middle", textAlign: "center", lineJoin: "round" });
  for (const note of notes) paintNote(context, note, palette);
  for (const label of labels) {
    dim(label);
    paintLabel(context, label, palette);
  }
  for (const name of names) {
    dim(name);
    if (name.isPlate) paintPlate(context, name, palette, isFound(name.region));
    else paintName(context, name, palette, isFound(name.region), !isMoving);
  }
  context.globalAlpha = 1;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Name} name
 * @param {Palette} palette
 * @param {boolean} isFound
 * @param {boolean} hasHalo
 */
function paintName(context, { left, top, right, region, rows }, palette, isFound, hasHalo) {
  const colours = palette.ofIsland(region.island);
  const x = (left + right) / 2;
  let below = top + rows.reduce((sum, { size }) => sum + size * LEADING, 0);
  // From the bottom up, so that no halo covers the tails of the letters above it.
  for (const { text, size, kind } of rows.toReversed()) {
    const y = Math.round(below - (size * LEADING) / 2) + 0.5;
    below -= size * LEADING;
    const isLit = isFound && kind === "count";
    context.font = palette.font(size, kind === "head" || isLit ? 650 : 500);
    if (isLit) {
      paintPill(context, boxAt({ x, y: y + 2.5 }, context.measureText(text).width + size, size + 4), palette.accent);
      context.fillStyle = palette.onAccent;
      context.fillText(text, x, y + 3);
      continue;
    }
    const fillStyle = kind === "count" ? colours.plate : colours.text;
    Object.assign(context, { fillStyle, strokeStyle: colours.halo, lineWidth: 2 + size / 8 });
    if (hasHalo) context.strokeText(text, x, y, right - left + 2);
    context.fillText(text, x, y, right - left + 2);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Name} name
 * @param {Palette} palette
 * @param {boolean} isFound
 */
function paintPlate(context, name, palette, isFound) {
  const { plate, ground } = palette.ofIsland(name.region.island);
  const colour = isFound ? palette.onAccent : ground;
  paintPill(context, name, isFound ? palette.accent : plate);
  const [title, count] = name.rows.map(({ text, size, kind }) => {
    return { text, font: palette.font(size, kind === "head" ? 650 : 500), colour };
  });
  paintPair(context, grown(name, -PLATE.padding, 0), title, count, PLATE.gap);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Label} label
 * @param {Palette} palette
 */
function paintLabel(context, label, palette) {
  const { stroke, text } = palette.ofTag(label.curve.colour);
  paintPill(context, label, palette.paper, stroke, label.note ? 1.5 : 1);
  const title = { text: label.text, font: palette.font(label.size), colour: text };
  const count = { text: label.note, font: palette.font(label.size - 2, 500), colour: palette.muted };
  paintPair(context, grown(label, -0.3 * (label.bottom - label.top), 0), title, count, LABEL_GAP);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Note} note
 * @param {Palette} palette
 */
function paintNote(context, note, palette) {
  const { left, top, right, kind, lines } = note;
  if (kind === "matches") paintPill(context, note, palette.accent);
  else paintPill(context, note, palette.paper, palette.line, 0.75);
  context.font = palette.font(NOTE.size, kind === "caption" ? 500 : 650);
  context.fillStyle = kind === "matches" ? palette.onAccent : palette.ink;
  for (const [row, line] of lines.entries()) {
    context.fillText(line, (left + right) / 2, top + NOTE.height / 2 + 0.5 + row * NOTE.leading);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Box} box
 * @param {string} fill
 * @param {string} [edge]
 * @param {number} [width] of the edge
 */
function paintPill(context, { left, top, right, bottom }, fill, edge, width = 1) {
  const height = bottom - top;
  context.beginPath();
  context.roundRect(left, top, right - left, height, height > PLATE.height + 1 ? NOTE.height / 2 : height / 2);
  context.fillStyle = fill;
  context.fill();
  if (!edge) return;
  Object.assign(context, { strokeStyle: edge, lineWidth: width });
  context.stroke();
}

/**
 * A text and its count, side by side in the middle of a box.
 * @param {CanvasRenderingContext2D} context
 * @param {Box} box
 * @param {Run} title
 * @param {Run} count
 * @param {number} gap
 */
function paintPair(context, { left, top, right, bottom }, title, count, gap) {
  const y = (top + bottom) / 2 + 0.5;
  context.font = count.font;
  const countWidth = count.text ? context.measureText(count.text).width : 0;
  const after = count.text ? gap + countWidth : 0;
  context.font = title.font;
  const titleWidth = Math.min(context.measureText(title.text).width, right - left - after + 2);
  const start = (left + right - titleWidth - after) / 2;
  context.fillStyle = title.colour;
  context.fillText(title.text, start + titleWidth / 2, y, titleWidth);
  Object.assign(context, { font: count.font, fillStyle: count.colour });
  context.fillText(count.text, start + titleWidth + after - countWidth / 2, y + 0.5);
}

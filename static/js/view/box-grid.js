import { overlaps } from "./shape.js";

/** @import {Box} from "../types.js" */

/** In pixels: about as wide as the boxes that are asked for. */
const CELL = 64;
/** Rows further apart than this share their cells, which costs time but gives no wrong answer. */
const ROWS = 4096;

/**
 * Finds the boxes near a place without trying them all.
 * @template {Box} T
 */
export class BoxGrid {
  /** @type {Map<number, T[]>} */
  #cells = new Map();

  /** @param {T} box */
  add(box) {
    forCells(box, (key) => {
      const cell = this.#cells.get(key);
      if (cell) cell.push(box);
      else this.#cells.set(key, [box]);
    });
  }

  /**
   * The boxes that overlap an area. One that lies in several cells is given several times.
   * @param {Box} area
   */
  within(area) {
    /** @type {T[]} */
    const found = [];
    forCells(area, (key) => {
      for (const box of this.#cells.get(key) ?? []) if (overlaps(box, area)) found.push(box);
    });
    return found;
  }

  /**
   * Whether an area overlaps no more boxes than this, which must be points. It stops counting early in a crowd.
   * @param {number} most
   * @param {Box} area
   */
  holdsAtMost(most, area) {
    let count = 0;
    forCells(area, (key) => {
      if (count <= most) for (const box of this.#cells.get(key) ?? []) count += Number(overlaps(box, area));
    });
    return count <= most;
  }
}

/**
 * @param {Box} box
 * @param {(key: number) => void} visit
 */
function forCells({ left, top, right, bottom }, visit) {
  for (let column = Math.floor(left / CELL); column * CELL <= right; column++) {
    for (let row = Math.floor(top / CELL); row * CELL <= bottom; row++) visit(column * ROWS + row);
  }
}

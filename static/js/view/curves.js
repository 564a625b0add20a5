import { svg } from "../ui/dom.js";
import { shapePath } from "./shape.js";

/** @import {Curve, Shape} from "../types.js" */

/** The curves: a light fill below the zones, and above them the outline with a wider, unseen one to grab. */
export class CurveLayer {
  /** @type {{id: number, parts: SVGElement[]}[]} */
  #drawn = [];

  /**
   * @param {SVGGElement} fills
   * @param {SVGGElement} outlines
   */
  constructor(fills, outlines) {
    this.fills = fills;
    this.outlines = outlines;
  }

  /** @param {Curve[]} curves */
  render(curves) {
    this.#drawn = curves.map((curve) => {
      const d = shapePath(curve);
      const outline = svg("g", { class: "curve tinted", "data-curve": curve.id });
      outline.append(svg("path", { class: "outline", d }), svg("path", { class: "grip", d }));
      const parts = [svg("path", { class: "curve-fill tinted", d }), outline];
      for (const part of parts) part.style.setProperty("--tag", curve.colour);
      return { id: curve.id, parts };
    });
    this.fills.replaceChildren(...this.#drawn.map(({ parts }) => parts[0]));
    this.outlines.replaceChildren(...this.#drawn.map(({ parts }) => parts[1]));
  }

  /**
   * Draws a curve in another shape until the next render.
   * @param {number} id
   * @param {Shape} shape
   */
  reshape(id, shape) {
    const [fill, outline] = this.#drawn.find((drawn) => drawn.id === id)?.parts ?? [];
    const d = shapePath(shape);
    for (const path of fill ? [fill, ...outline.children] : []) path.setAttribute("d", d);
  }

  /**
   * Gives the class to these curves and takes it from the others.
   * @param {"selected" | "lifted"} name
   * @param {(number | null)[]} ids
   */
  mark(name, ids) {
    for (const { id, parts } of this.#drawn) for (const part of parts) part.classList.toggle(name, ids.includes(id));
  }
}

import { shapeOf } from "../view/shape.js";

/** @import {PreviewCurve} from "../types.js" */

/**
 * The curves of a drawing that is not stored, as a new diagram takes them.
 * @param {{curves: PreviewCurve[]}} drawing
 */
export function curvesOf({ curves }) {
  return curves.map((curve) => ({ label: curve.label, ...shapeOf(curve) }));
}

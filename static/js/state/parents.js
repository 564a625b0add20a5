/** Which diagram a scoped diagram was opened from. This is not stored, but worked out from scopes and drawn tags. */

import { libraryKey } from "../base.js";

/** @import {DiagramSummary} from "../types.js" */

/** @param {number} id */
const storageKey = (id) => libraryKey(`eulermark-parent-${id}`);

/**
 * A diagram can have several parents, so the one that it was opened from is remembered for the breadcrumb.
 * @param {number} id
 * @param {number} parentId
 */
export function rememberParent(id, parentId) {
  sessionStorage.setItem(storageKey(id), String(parentId));
}

/**
 * A parent has a smaller scope, and draws the rest of the child's. The nearest is taken unless another is remembered.
 * @param {DiagramSummary} child
 * @param {DiagramSummary[]} diagrams
 * @returns {DiagramSummary | undefined}
 */
export function parentOf(child, diagrams) {
  const parents = diagrams.filter(
    ({ scope, tags = [] }) =>
      scope.length < child.scope.length &&
      scope.every((tag) => child.scope.includes(tag)) &&
      child.scope.every((tag) => scope.includes(tag) || tags.includes(tag)),
  );
  const remembered = Number(sessionStorage.getItem(storageKey(child.id)));
  return parents.find(({ id }) => id === remembered) ?? parents.sort((a, b) => b.scope.length - a.scope.length)[0];
}

/**
 * The diagrams above this one, the outermost first.
 * @param {DiagramSummary} diagram
 * @param {DiagramSummary[]} diagrams
 * @returns {DiagramSummary[]}
 */
export function ancestorsOf(diagram, diagrams) {
  const parent = parentOf(diagram, diagrams);
  return parent ? [...ancestorsOf(parent, diagrams), parent] : [];
}

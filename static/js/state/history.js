/** Undo and redo, and the toast that offers to undo a step. */

import { changeChips } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { isMapShown, state } from "./state.js";
import { write } from "./sync.js";

/** @import {Change} from "../types.js" */

/**
 * Says what a write did. Its Undo reverses that step, whatever has happened since.
 * @param {Omit<Change, "summary">} change
 */
export function announce(change) {
  toast(change.message, {
    chips: changeChips(change, state.diagram),
    action: change.step ? { label: "Undo", run: () => undo(change.step) } : undefined,
  });
}

/** @param {number} [step] the latest if left out */
export function undo(step) {
  return travel("/api/undo/", { step }, "Undone");
}

export function redo() {
  return travel("/api/redo/", {}, "Redone");
}

/**
 * @param {string} path
 * @param {object} body
 * @param {string} verb
 */
async function travel(path, body, verb) {
  /** A change to another diagram would go unseen, so that diagram is opened. The map shows them all. */
  const diagramToShow = (/** @type {{diagrams?: number[]}} */ { diagrams }) =>
    isMapShown() || diagrams?.includes(state.diagram?.id ?? 0) ? undefined : diagrams?.[0];
  try {
    const { answer } = await write("POST", path, body, diagramToShow);
    toast(`${verb}: ${answer.summary}`, { chips: changeChips(answer, state.diagram), notes: answer.left ?? [] });
  } catch (error) {
    report(error);
  }
}

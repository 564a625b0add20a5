/** Undo and redo, and the toast that offers to undo a step. */

import { changeChips } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { state } from "./state.js";
import { write } from "./sync.js";

/** @import {Change} from "../types.js" */

/** @type {Record<string, string>} */
const IRREGULAR = {
  Draw: "Drew",
  Drop: "Dropped",
  Lay: "Laid",
  Make: "Made",
  Tag: "Tagged",
  Take: "Took",
  Untag: "Untagged",
};
const REGULAR = /^(Add|Archive|Delete|Edit|Mark|Move|Remove|Restore|Unarchive)$/;

/**
 * The history names a step as a command, "Move 3 bookmarks", which in a message would read as a question.
 * @param {string} summary
 */
function inThePast(summary) {
  const [verb] = summary.split(" ", 1);
  const past = REGULAR.test(verb) ? verb.replace(/e?$/, "ed") : (IRREGULAR[verb] ?? verb);
  return past + summary.slice(verb.length).replace("” and tag ", "” and tagged ");
}

/**
 * Says what a write did. Its Undo reverses that very step, whatever has happened since.
 * @param {Change} change
 */
export function announce(change) {
  toast(inThePast(change.summary), {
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
  /** A change to another diagram would go unseen, so that diagram is opened. */
  const diagramToShow = (/** @type {{diagrams?: number[]}} */ { diagrams }) =>
    state.diagram && diagrams?.includes(state.diagram.id) ? undefined : diagrams?.[0];
  try {
    const { answer } = await write("POST", path, body, diagramToShow);
    toast(`${verb}: ${answer.summary}`, { chips: changeChips(answer, state.diagram), notes: answer.left ?? [] });
  } catch (error) {
    report(error);
  }
}

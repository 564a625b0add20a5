/** The bar that shows long work on the server and cancels it. The diagram cannot be edited meanwhile. */

import { state, update } from "../state/state.js";
import { startBar } from "../stream.js";
import { find, findAs } from "../ui/dom.js";
import { clearToast, toast } from "../ui/toast.js";

/** @import {Follower} from "../stream.js" */

const panel = find("#working");
const bar = findAs("progress", HTMLProgressElement, panel);
const canvas = find("#canvas");
const held = [canvas, find("#top"), find("#tray")];

let work = new AbortController();

export function cancelWork() {
  work.abort();
}

/** @param {boolean} isWorking */
function show(isWorking) {
  panel.hidden = !isWorking;
  document.body.classList.toggle("working", isWorking);
  for (const element of held) element.inert = isWorking;
  update({ isWorking });
}

/**
 * @template T
 * @param {string} title such as "Laying out…"
 * @param {(follower: Follower) => Promise<T>} job
 * @returns {Promise<T | null>} null if it was cancelled, or other work is under way
 */
export async function withProgress(title, job) {
  if (state.isWorking) return null;
  work = new AbortController();
  const { signal } = work;
  find(".text", panel).textContent = title;
  clearToast();
  update({ curveId: null, tool: "select" });
  show(true);
  try {
    return await job({ signal, onProgress: startBar(bar) });
  } catch (error) {
    if (!signal.aborted) throw error;
    toast("Cancelled");
    return null;
  } finally {
    show(false);
    if (document.activeElement === document.body || panel.contains(document.activeElement)) canvas.focus();
  }
}

find("button", panel).addEventListener("click", cancelWork);

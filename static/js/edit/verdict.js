/** Asks the server whether a shape would leave the diagram wellformed. */

import { api } from "../api.js";
import { state } from "../state/state.js";
import { ensureDiagram } from "../state/sync.js";

/** @import {Shape, Verdict} from "../types.js" */

/**
 * Would the diagram be wellformed with this shape? If not, the verdict has the nearest shape with which it would.
 * @param {Shape} shape
 * @param {{curve?: number, label?: string, enclosed?: boolean}} fields
 * @returns {Promise<Verdict>}
 */
export async function fetchVerdict(shape, fields) {
  const { id } = state.diagram ?? (await ensureDiagram());
  return api("POST", `/api/diagrams/${id}/verdict/`, { label: "", mend: true, ...shape, ...fields });
}

/** Asks for verdicts on a moving shape, with one request in flight. Positions passed meanwhile are skipped. */
export class VerdictRequests {
  /** @type {Shape | null} */
  #next = null;
  #isAsking = false;
  #isDismissed = false;

  /**
   * @param {{curve?: number, label?: string}} fields
   * @param {(outcome: Verdict | Error) => void} listener
   */
  constructor(fields, listener) {
    this.fields = fields;
    this.listener = listener;
  }

  /** @param {Shape} shape */
  async ask(shape) {
    this.#next = shape;
    this.#isDismissed = false;
    if (this.#isAsking) return;
    this.#isAsking = true;
    while (this.#next) {
      const asked = this.#next;
      this.#next = null;
      const outcome = await fetchVerdict(asked, this.fields).catch((/** @type {Error} */ error) => error);
      if (!this.#isDismissed) this.listener(outcome);
    }
    this.#isAsking = false;
  }

  /** Ignores the answers to the requests made so far. */
  dismiss() {
    this.#next = null;
    this.#isDismissed = true;
  }
}

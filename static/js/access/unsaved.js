/** The lasting notice of a lost connection and of changes that were not saved, with the button that tries again. */

import { announce } from "../state/history.js";
import { forget, isHarmlessTwice, network, onNetworkChange } from "../state/network.js";
import { currentVersion, openDiagram, write } from "../state/sync.js";
import { find } from "../ui/dom.js";
import { clearToast, report, toast } from "../ui/toast.js";
import { say } from "./screen-reader.js";

/** @import {FailedWrite} from "../state/network.js" */

const notice = find("#unsaved");
const retryButton = find(".retry", notice);
const discard = find(".discard", notice);

function show() {
  const count = network.failed.size;
  const unsaved = count === 0 ? "" : `${count === 1 ? "A change was" : `${count} changes were`} not saved.`;
  const lost = network.isCutOff ? "No connection to the server. This page may be out of date." : "";
  const text = `${unsaved} ${network.isLoggedOut ? "Your login has ended." : lost}`.trim();
  const words = find(".words", notice);
  if (text === words.textContent) return;
  if (!text && notice.matches(":focus-within")) find("#canvas").focus();
  words.textContent = text;
  notice.hidden = !text;
  discard.hidden = count === 0;
  retryButton.textContent = network.isLoggedOut ? "Log in" : "Retry";
  say(text || "Connected. Nothing is waiting to be saved.");
}

/** @param {FailedWrite} failed */
async function resend({ method, path, body, diagramToShow }) {
  const { answer, step } = await write(method, path, body, diagramToShow);
  if (answer?.change?.step) announce(answer.change);
  else announce({ step, message: "Your change is saved" });
}

/**
 * A write whose answer was lost may have been stored. If the library is at the version that it had then, it was not.
 * Otherwise only a write that is harmless twice is sent again unasked.
 */
async function retry() {
  await openDiagram();
  clearToast();
  const version = currentVersion();
  const waiting = [...network.failed.values()];
  const unsafeToResend = waiting.filter((failed) => failed.version !== version && !isHarmlessTwice(failed));
  for (const failed of waiting) if (!unsafeToResend.includes(failed)) await resend(failed);
  if (unsafeToResend.length === 0) return;
  unsafeToResend.forEach(forget);
  toast("Your change may have arrived after all, so it was not sent twice", {
    notes: ["The page now shows what the server has."],
    action: { label: "Send it anyway", run: () => Promise.all(unsafeToResend.map(resend)).catch(report) },
  });
}

export function enableUnsaved() {
  onNetworkChange(show);
  discard.addEventListener("click", () => [...network.failed.values()].forEach(forget));
  retryButton.addEventListener("click", async () => {
    if (network.isLoggedOut) return location.reload();
    if (notice.ariaBusy === "true") return;
    notice.ariaBusy = "true";
    await retry().catch(report);
    notice.ariaBusy = "false";
  });
  addEventListener("beforeunload", (event) => network.failed.size > 0 && event.preventDefault());
}

/** The import page: choose or drop a file, preview it, watch it go in, read the report, go on to the map or undo. */

import { ApiError, api, explain } from "../api.js";
import { closest } from "../ui/dom.js";
import { ColumnChoices } from "./columns.js";
import { part, typedPart } from "./elements.js";
import { showPreview, showReport, showReportError } from "./report.js";
import { upload } from "./upload.js";

const MEGABYTE = 2 ** 20;

const form = typedPart("form", HTMLFormElement);
const fields = typedPart("fields", HTMLFieldSetElement);
const fileInput = typedPart("file", HTMLInputElement);
const progress = typedPart("progress", HTMLProgressElement);
const submitButton = typedPart("submit", HTMLButtonElement);
const undoButton = typedPart("undo", HTMLButtonElement);
const columns = new ColumnChoices(() => preview());

/** The undo step of the import that the report shows. */
let step = 0;
let previewing = new AbortController();

/** @param {{status?: string, error?: string}} [messages] */
function showForm({ status = "", error = "" } = {}) {
  form.hidden = false;
  part("report").hidden = true;
  part("preview").hidden = true;
  submitButton.disabled = true;
  part("status").textContent = status;
  part("error").textContent = error;
  part("error").hidden = !error;
}

/**
 * @param {number} done
 * @param {number} total
 */
function showProgress(done, total) {
  progress.max = total;
  progress.value = done;
  part("status").textContent = `${done.toLocaleString()} of ${total.toLocaleString()} entries`;
}

/**
 * Sends the chosen file with the form's choices. A refusal is shown in the form.
 * @param {Record<string, string>} parameters
 * @param {AbortSignal} [signal]
 */
async function sendChosen(parameters, signal) {
  const file = fileInput.files?.[0];
  const limit = Number(form.dataset.maxBytes);
  if (!file) return null;
  if (file.size > limit) {
    showForm({ error: `The file is larger than ${limit / MEGABYTE} MB, which is the limit.` });
    return null;
  }
  const choice = (/** @type {string} */ name) => /** @type {RadioNodeList} */ (form.elements.namedItem(name)).value;
  const choices = { folders: choice("folders"), encoding: choice("encoding"), ...columns.parameters(), ...parameters };
  part("status").textContent = `Reading ${file.name}…`;
  progress.removeAttribute("value");
  progress.hidden = false;
  try {
    const report = await upload(file, choices, showProgress, signal);
    part("status").textContent = "";
    return { name: file.name, report };
  } catch (error) {
    if (signal?.aborted) return null;
    showForm({ error: explain(error) });
    if (error instanceof ApiError && error.body?.found_columns) columns.ask(error.body.found_columns);
    return null;
  } finally {
    if (!signal?.aborted) progress.hidden = true;
  }
}

/** The last preview stays until the next has come, so that the page does not jump under a choice. */
async function preview() {
  previewing.abort();
  previewing = new AbortController();
  progress.hidden = true;
  submitButton.disabled = true;
  const sent = await sendChosen({ dry_run: "yes" }, previewing.signal);
  if (!sent) return false;
  part("error").hidden = true;
  columns.show(sent.report.columns);
  showPreview(sent.report);
  submitButton.disabled = false;
  return true;
}

/** Another file, or another encoding, has other names for its columns. */
async function previewAfresh() {
  columns.clear();
  showForm();
  if (await preview()) part("preview").scrollIntoView({ block: "nearest" });
}

async function importChosen() {
  fields.disabled = true;
  const sent = await sendChosen({});
  fields.disabled = false;
  if (!sent) {
    submitButton.disabled = false;
    return;
  }
  step = sent.report.step;
  showReport(sent.name, sent.report);
  form.hidden = true;
  fileInput.value = "";
  columns.clear();
  part("report").hidden = false;
  part("title").focus();
}

async function undo() {
  undoButton.disabled = true;
  try {
    const { left } = await api("POST", "/api/undo/", { step });
    showForm({ status: ["The import was undone.", ...left].join(" ") });
    fileInput.focus();
  } catch (error) {
    showReportError(explain(error));
  } finally {
    undoButton.disabled = false;
  }
}

/** @param {FileList} files */
function chooseDropped(files) {
  if (fields.disabled || files.length === 0) return;
  if (files.length > 1) {
    showForm({ error: "Drop one file at a time." });
    return;
  }
  fileInput.files = files;
  previewAfresh();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  importChosen();
});
form.addEventListener("change", ({ target }) => {
  if (closest(target, '[name="file"], [name="encoding"]')) previewAfresh();
  else preview();
});
part("assign").addEventListener("click", () => columns.open());
undoButton.addEventListener("click", undo);
part("again").addEventListener("click", () => {
  showForm();
  fileInput.focus();
});

// The whole page takes the drop: a near miss would make the browser open the file instead.
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  part("drop").classList.add("over");
});
document.addEventListener("dragleave", () => part("drop").classList.remove("over"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  part("drop").classList.remove("over");
  if (event.dataTransfer) chooseDropped(event.dataTransfer.files);
});

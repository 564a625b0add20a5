/** The import page: choose or drop a file, watch it go in, read the report, keep a proposed diagram or undo. */

import { api, explain } from "../api.js";
import { Gallery } from "../gallery/gallery.js";
import { find } from "../ui/dom.js";
import { part, typedPart } from "./elements.js";
import { showReport, showReportError } from "./report.js";
import { upload } from "./upload.js";

const MEGABYTE = 2 ** 20;

const form = typedPart("form", HTMLFormElement);
const fields = typedPart("fields", HTMLFieldSetElement);
const fileInput = typedPart("file", HTMLInputElement);
const progress = typedPart("progress", HTMLProgressElement);
const undoButton = typedPart("undo", HTMLButtonElement);
const gallery = new Gallery(find("#gallery"), async (diagram) => {
  const { id } = await api("POST", "/api/diagrams/", diagram);
  gallery.close();
  location.assign(`/?diagram=${id}`);
});

/** The undo step of the import that the report shows. */
let step = 0;

/** @param {{status?: string, error?: string}} [messages] */
function showForm({ status = "", error = "" } = {}) {
  form.hidden = false;
  part("report").hidden = true;
  gallery.close();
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

/** @param {File} file */
async function importFile(file) {
  const limit = Number(form.dataset.maxBytes);
  if (file.size > limit) {
    showForm({ error: `The file is larger than ${limit / MEGABYTE} MB, which is the limit.` });
    return;
  }
  const choices = new FormData(form);
  const parameters = { folders: String(choices.get("folders")), encoding: String(choices.get("encoding")) };
  showForm({ status: `Reading ${file.name}…` });
  fields.disabled = true;
  progress.removeAttribute("value");
  progress.hidden = false;
  try {
    const report = await upload(file, parameters, showProgress);
    step = report.step;
    showReport(file.name, report);
    form.hidden = true;
    part("report").hidden = false;
    part("title").focus();
    gallery.open().then((hasTopics) => hasTopics || gallery.close());
  } catch (error) {
    showForm({ error: explain(error) });
  } finally {
    fields.disabled = false;
    progress.hidden = true;
  }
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

/**
 * Chooses a dropped file. It is imported on request, so that the choice about folders can follow.
 * @param {FileList} files
 */
function chooseDropped(files) {
  if (fields.disabled || files.length === 0) return;
  if (files.length > 1) {
    showForm({ error: "Drop one file at a time." });
    return;
  }
  fileInput.files = files;
  showForm();
  part("submit").focus();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const file = fileInput.files?.[0];
  if (file) importFile(file);
});
fileInput.addEventListener("change", () => showForm());
undoButton.addEventListener("click", undo);
part("again").addEventListener("click", () => {
  fileInput.value = "";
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

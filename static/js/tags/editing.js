/** The dialogs that rename, recolour and merge a tag. */

import { Completion } from "../ui/completion.js";
import { find, findAs, showText } from "../ui/dom.js";
import { bookmarkCount } from "../ui/text.js";
import { formDialog } from "./dialog.js";

/** @import {Tag} from "../types.js" */
/**
 * @typedef {object} Editor
 * @property {() => Tag[]} tags the commonest first
 * @property {(tag: Tag, fields: {name: string, colour: string}) => Promise<unknown>} edit
 * @property {(tags: Tag[], into: Tag) => Promise<unknown>} merge
 */

/**
 * Going by way of capitals folds ß and ς as the server does.
 * @param {string} name
 */
function keyOf(name) {
  return name.trim().toUpperCase().toLowerCase().normalize();
}

/**
 * @param {Editor} editor
 * @param {Tag} tag
 * @param {string} name
 */
function otherNamed(editor, tag, name) {
  const key = keyOf(name);
  return editor.tags().find((other) => other.id !== tag.id && keyOf(other.name) === key);
}

/**
 * @param {Editor} editor
 * @returns {(tag: Tag) => void} opens the dialog
 */
export function editDialog(editor) {
  /** @type {Tag} */
  let tag;
  let colour = "";
  /** @type {Tag | undefined} */
  let offered;
  const { form, open } = formDialog("#tag-edit", () =>
    offered ? editor.merge([tag], offered) : editor.edit(tag, { name: name.value, colour }),
  );
  const name = findAs("[name=tag]", HTMLInputElement, form);
  const picker = findAs("[name=colour]", HTMLInputElement, form);
  const colours = find(".tag-colours", form);
  const swatches = [...colours.querySelectorAll("button")];

  /** @param {string} value */
  function choose(value) {
    colour = value;
    if (value) picker.value = value;
    for (const swatch of swatches) swatch.ariaPressed = String(swatch.value === value);
  }

  function offerMerge() {
    offered = otherNamed(editor, tag, name.value);
    const offer =
      offered && `“${offered.name}” exists, with ${bookmarkCount(offered.count)}. Merge “${tag.name}” into it?`;
    showText(find(".offer", form), offer ?? "");
    colours.hidden = Boolean(offered);
    find("[type=submit]", form).textContent = offered ? "Merge" : "Save";
  }

  for (const swatch of swatches) {
    swatch.style.setProperty("--tag", swatch.value);
    swatch.addEventListener("click", () => choose(swatch.value));
  }
  picker.addEventListener("input", () => choose(picker.value));
  name.addEventListener("input", offerMerge);
  return (chosen) => {
    tag = chosen;
    open();
    name.value = tag.name;
    name.select();
    choose(tag.colour);
    offerMerge();
  };
}

/**
 * @param {Editor} editor
 * @returns {(tag: Tag) => void} opens the dialog
 */
export function mergeDialog(editor) {
  /** @type {Tag} */
  let tag;
  const { form, open } = formDialog("#tag-merge", async () => {
    const heir = otherNamed(editor, tag, into.value);
    if (!heir) throw new Error(`There is no other tag “${into.value.trim()}”. To give this one a new name, use Edit.`);
    await editor.merge([tag], heir);
  });
  const into = findAs("[name=into]", HTMLInputElement, form);
  const completion = new Completion(into);
  return (chosen) => {
    tag = chosen;
    find("h2", form).textContent = `Merge “${tag.name}”`;
    open();
    completion.offer(editor.tags().filter(({ id }) => id !== tag.id));
  };
}

/** The parts of the import page, by their ids. */

import { find, showText } from "../ui/dom.js";

/**
 * @template {HTMLElement} T
 * @param {string} name the id, without "import-"
 * @param {new () => T} type
 * @returns {T}
 */
export function typedPart(name, type) {
  const element = document.getElementById(`import-${name}`);
  if (!(element instanceof type)) throw new Error(`The page lacks #import-${name}.`);
  return element;
}

/** @param {string} name the id, without "import-" */
export function part(name) {
  return typedPart(name, HTMLElement);
}

/**
 * Fills the parts of a copied template, and hides those that get no text.
 * @param {HTMLElement} row
 * @param {Record<string, string>} texts by the parts' names
 */
export function fill(row, texts) {
  for (const [name, text] of Object.entries(texts)) showText(find(`[data-part="${name}"]`, row), text);
}

/** @param {string} name a tag's */
export function chip(name) {
  return Object.assign(document.createElement("span"), { className: "chip", textContent: name });
}

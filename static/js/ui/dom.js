/** Small helpers over the markup that the server renders. */

/** @import {Box, Point} from "../types.js" */

/**
 * The element that the markup must have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [root]
 * @returns {T}
 */
export function findAs(selector, type, root = document) {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} at ${selector}`);
  return element;
}

/**
 * @param {string} selector
 * @param {ParentNode} [root]
 */
export function find(selector, root) {
  return findAs(selector, HTMLElement, root);
}

/**
 * A copy of the element in the `<template>` with this id.
 * @param {string} id
 */
export function clone(id) {
  return document.importNode(find("*", findAs(`#${id}`, HTMLTemplateElement).content), true);
}

/**
 * @param {Element} element
 * @param {Record<string, string | number>} attributes
 */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} name
 * @param {Record<string, string | number>} [attributes]
 */
export function svg(name, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  setAttributes(element, attributes);
  return element;
}

/**
 * The nearest element at or above an event's target that matches.
 * @param {EventTarget | null} target
 * @param {string} selector
 */
export function closest(target, selector) {
  const found = target instanceof Element ? target.closest(selector) : null;
  return found instanceof HTMLElement || found instanceof SVGElement ? found : null;
}

/** @param {Event} event */
export function isTyping(event) {
  return closest(event.target, 'input:not([type="checkbox"], [type="color"]), textarea, select') !== null;
}

/**
 * Shows the text in the element, or hides the element if there is none.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function showText(element, text) {
  if (element.textContent !== text) element.textContent = text;
  element.hidden = text === "";
}

/**
 * @param {HTMLElement} element
 * @param {Point} point
 */
export function moveTo(element, { x, y }) {
  element.style.left = `${Math.round(x)}px`;
  element.style.top = `${Math.round(y)}px`;
}

/**
 * For what comes and goes during an animation: the `hidden` attribute has the whole page's styles checked again.
 * @param {HTMLElement} element
 * @param {boolean} isVisible
 */
export function setVisible(element, isVisible) {
  element.style.visibility = isVisible ? "" : "hidden";
}

/** The space that floating parts keep from what they point at and from the window's edge. */
const FLOAT_GAP = 12;

/**
 * Puts a visible, fixed element beside a box or below a point, on whichever side has room in the window.
 * @param {HTMLElement} element
 * @param {Box | Point} anchor
 */
export function float(element, anchor) {
  const { offsetWidth: width, offsetHeight: height } = element;
  const maxX = innerWidth - width - FLOAT_GAP;
  const maxY = innerHeight - height - FLOAT_GAP;
  /** @type {(bottom: number, top: number) => number} */
  const belowOrAbove = (bottom, top) => (bottom + FLOAT_GAP <= maxY ? bottom + FLOAT_GAP : top - FLOAT_GAP - height);
  let x;
  let y;
  if ("left" in anchor) {
    x = anchor.right + FLOAT_GAP <= maxX ? anchor.right + FLOAT_GAP : anchor.left - FLOAT_GAP - width;
    y = x < 0 ? belowOrAbove(anchor.bottom, anchor.top) : (anchor.top + anchor.bottom - height) / 2;
  } else {
    x = anchor.x + FLOAT_GAP;
    y = belowOrAbove(anchor.y, anchor.y);
  }
  moveTo(element, { x: Math.max(FLOAT_GAP, Math.min(x, maxX)), y: Math.max(FLOAT_GAP, Math.min(y, maxY)) });
}

/**
 * @param {HTMLElement} element
 * @param {HTMLElement} button
 */
export function floatBelow(element, button) {
  const { left, bottom } = button.getBoundingClientRect();
  float(element, { x: left - FLOAT_GAP, y: bottom - FLOAT_GAP / 2 });
}

/** @param {string} href a file on this server */
export function download(href) {
  Object.assign(document.createElement("a"), { href, download: "" }).click();
}

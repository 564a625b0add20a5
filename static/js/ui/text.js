/** How numbers, bookmarks and tags are put into words. */

import { clone } from "./dom.js";

/** @import {Diagram} from "../types.js" */

/** @param {number} count */
export function formatCount(count) {
  return count.toLocaleString("en");
}

/** @param {number} count */
export function bookmarkCount(count) {
  return `${formatCount(count)} ${count === 1 ? "bookmark" : "bookmarks"}`;
}

/** @param {string} time */
export function formatTime(time) {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** @param {number} probability an estimate, so it is never put as 100% */
export function formatChance(probability) {
  return `${Math.min(Math.round(100 * probability), 99)}% likely`;
}

/** @param {{title: string, url: string}} bookmark */
export function titleOf({ title, url }) {
  return title.trim() || url;
}

/** @param {string} url */
export function hostOf(url) {
  if (!URL.canParse(url)) return url;
  const { hostname, protocol } = new URL(url);
  // What an app's link has in the place of a host is a verb, such as "open".
  if (!/^(https?|ftp|gemini|gopher|file):$/.test(protocol)) return protocol.slice(0, -1);
  return hostname.replace(/^www\./, "") || protocol.slice(0, -1);
}

/**
 * The host as a search can name it; empty for a link that has none.
 * @param {string} url
 */
export function siteOf(url) {
  const host = hostOf(url);
  return URL.canParse(url) && new URL(url).hostname.endsWith(host) ? host : "";
}

/**
 * The tags in a field where people type them.
 * @param {string} text
 */
export function splitTags(text) {
  return text
    .split(",")
    .map((tag) => tag.trim())
    .filter(Boolean);
}

/**
 * Whether a tag is among others, in any case.
 * @param {string[]} tags
 * @param {string} tag
 */
export function hasTag(tags, tag) {
  const fold = (/** @type {string} */ name) => name.normalize("NFC").toLowerCase();
  return tags.map(fold).includes(fold(tag));
}

/**
 * A tag as a chip, in its curve's colour if the diagram draws it.
 * @param {string} tag
 * @param {Diagram | null} diagram
 * @param {"" | "gained" | "lost"} [change]
 */
export function chip(tag, diagram, change = "") {
  const element = clone("chip-template");
  element.textContent = { "": "", gained: "+ ", lost: "− " }[change] + tag;
  if (change) element.classList.add(change);
  const curve = diagram?.curves.find(({ label }) => label === tag);
  if (curve) {
    element.classList.add("tinted");
    element.style.setProperty("--tag", curve.colour);
  }
  return element;
}

/**
 * Chips for the tags that bookmarks gain and lose.
 * @param {{gained?: string[], lost?: string[]}} change
 * @param {Diagram | null} diagram
 */
export function changeChips({ gained, lost }, diagram) {
  return [
    ...(gained ?? []).map((tag) => chip(tag, diagram, "gained")),
    ...(lost ?? []).map((tag) => chip(tag, diagram, "lost")),
  ];
}

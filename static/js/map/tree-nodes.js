/** The map as an outline: islands, their zones, and what opens inside those. */

import { state } from "../state/state.js";
import { bookmarkCount } from "../ui/text.js";
import { map, spotKey, zoneName, zonesAndTray } from "./surface.js";

/** @import {Place, Spot} from "./view/types.js" */
/**
 * @typedef {object} TreeNode
 * @property {string} key
 * @property {Spot} spot
 * @property {string} name
 * @property {string} detail
 * @property {Place | null} inside the place whose zones are its children
 *
 * @typedef {TreeNode & {level: number, position: number, siblings: number}} Line
 */

const KINDS = ["diagram", "topic", "other", "untagged"];

/** @returns {TreeNode[]} a person's own diagrams first, and the largest first within a kind */
function islandNodes() {
  return (state.map?.islands ?? [])
    .toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || b.count - a.count)
    .map(({ id, kind, name, count }) => {
      const spot = { island: id, open: [] };
      const detail = bookmarkCount(count) + (kind === "diagram" ? ", your diagram" : "");
      return { key: spotKey(spot), spot, name, detail, inside: kind === "untagged" ? null : spot };
    });
}

/**
 * @param {Place} place
 * @returns {Promise<TreeNode[]>}
 */
async function zoneNodes(place) {
  return zonesAndTray(await map.viewOf(place)).map(({ tags, count, opens, isInTray }) => {
    const spot = { ...place, zone: tags };
    const detail = bookmarkCount(count) + (isInTray ? ", in the tray" : "");
    const inside = opens ? { island: place.island, open: [...place.open, tags] } : null;
    return { key: spotKey(spot), spot, name: zoneName(tags), detail, inside };
  });
}

/**
 * The nodes that are in sight, from top to bottom.
 * @param {Set<string>} expanded keys
 * @param {TreeNode[]} [nodes]
 * @returns {Promise<Line[]>}
 */
export async function linesOf(expanded, nodes = islandNodes(), level = 1) {
  const branches = nodes.map(async (node, index) => {
    const children = node.inside && expanded.has(node.key) ? await zoneNodes(node.inside) : [];
    const line = { ...node, level, position: index + 1, siblings: nodes.length };
    return [line, ...(await linesOf(expanded, children, level + 1))];
  });
  return (await Promise.all(branches)).flat();
}

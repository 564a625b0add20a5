/** What the map is given, and what it makes of that. */

/** @import {Box, Curve, Diagram, Item, Point, TrayEntry, Zone} from "../../types.js" */

/**
 * @typedef {Point & {radius: number}} Disc
 * @typedef {{width: number, height: number}} Size
 * @typedef {Disc & {id: string, kind: "diagram" | "topic" | "other" | "untagged", name: string, tags: string[],
 *   scope: string[], count: number, diagram?: number}} Island
 * @typedef {Zone & {opens?: boolean}} MapZone
 * @typedef {Omit<Diagram, "zones"> & {zones: MapZone[], outer?: MapZone, disc: Disc}} View the drawing of an island
 *   or of an opened zone; an outer zone, which has no tags, fills the rest of the disc
 *
 * @typedef {object} Place
 * @property {string | null} island its id, or null for the whole map
 * @property {string[][]} open the tags of each zone that is opened, the outermost first
 *
 * @typedef {Place & {zone?: string[] | null, bookmark?: number, curve?: string}} Spot a place, or a part of its view
 *
 * @typedef {object} Source
 * @property {(place: Spot, dots: number) => Promise<View>} view with a dot for the `bookmark`, if there is one
 * @property {(place: Place, box: Box, spacing: number) => Promise<{items: Item[]}>} [dots] those that a view has no
 *   room for until it is seen from nearer
 *
 * @typedef {{zones: TrayEntry[], ids: number[]}} ViewMatches
 * @typedef {object} Matches
 * @property {Map<string, number>} islands the number of matches, by island
 * @property {(place: Place) => Promise<ViewMatches>} within is asked once for each view that is seen from near
 *
 * @typedef {object} Marks
 * @property {Iterable<number>} picked bookmarks
 * @property {Spot | null} target where a drag would drop
 * @property {Spot | null} selected what the list shows
 * @property {Spot | null} focused by the keyboard
 * @property {Matches | null} matches
 *
 * @typedef {object} Hit
 * @property {string} island
 * @property {string[][]} open
 * @property {View | null} view null until it has come
 * @property {MapZone | TrayEntry | null} zone null outside every curve
 * @property {Item | null} item
 * @property {Curve | null} curve whose label it is
 * @property {boolean} isFar whether the island shows no more than its name and shape
 * @property {boolean} isName whether it is the island's name
 *
 * @typedef {Point & {item: Item, size: number, title?: Box}} Dot the size is its icon's, or 0; painting adds the title
 *
 * @typedef {object} Region an island or an opened zone as it is painted, in pixels from the map's origin
 * @property {string} key
 * @property {Place & {island: string}} place
 * @property {Island} island
 * @property {Disc} disc
 * @property {View | null} view
 * @property {Point & {scale: number}} fit the view's point p is at p * scale + (x, y)
 * @property {Point[]} coast
 * @property {boolean} isNear
 * @property {Map<string, Region>} opened by zone
 * @property {Dot[]} dots
 * @property {number} dotRadius
 *
 * @typedef {{text: string, size: number, kind: "head" | "rest" | "count"}} Row
 * @typedef {Box & {region: Region, rows: Row[], isPlate: boolean}} Name a plate has its rows side by side
 * @typedef {Box & {region: Region, curve: Curve, text: string, note: string, size: number}} Label
 * @typedef {Box & {region: Region, zone: Zone, lines: string[], kind: "count" | "matches" | "caption"}} Note
 * @typedef {{regions: Region[], names: Name[], labels: Label[], notes: Note[]}} Scene outer regions come first
 *
 * @typedef {(text: string, size: number) => number} Measure gives the width of a bold text in pixels
 */

export {};

/** The API's records, as the pages use them. docs/api.md describes the fields. */

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {{cx: number, cy: number, rx: number, ry: number, angle: number}} Ellipse
 * @typedef {{ellipse?: Ellipse, points?: number[][]}} Shape one of the two
 * @typedef {Shape & {id: number, label: string, tag_id: number, colour: string, count: number,
 *   label_at: number[]}} Curve
 * @typedef {{tags: string[], count: number}} TrayEntry
 * @typedef {TrayEntry & {shown: number, outline: number[][][], centre: number[], room: number}} Zone
 * @typedef {{id: number, x: number, y: number, tags?: string[], title: string, url: string}} Item
 * @typedef {{id: number, parked: boolean}} Enclosed
 * @typedef {{step: number, summary: string, gained?: string[], lost?: string[]}} Change
 * @typedef {{id: number, name: string, revision: number, scope: string[]}} DiagramSummary
 * @typedef {DiagramSummary & {spacing: number, curves: Curve[], zones: Zone[], tray: TrayEntry[], items: Item[],
 *   change?: Change, enclosed?: Enclosed[]}} Diagram
 * @typedef {{kind: string, curves?: string[], x: number, y: number, detail: string}} Fault
 * @typedef {{wellformed: boolean, faults?: Fault[], enclosed?: Enclosed[]}} Verdict
 * @typedef {{id: number, name: string, colour: string, count: number}} Tag
 * @typedef {{id: number, url: string, title: string, description: string, notes: string, tag_names: string[],
 *   is_archived: boolean, unread: boolean, shared: boolean}} Bookmark
 */

export {};

/** The API's records, as the pages use them. docs/api.md describes the fields. */

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {{cx: number, cy: number, rx: number, ry: number, angle: number}} Ellipse
 * @typedef {{ellipse?: Ellipse, points?: number[][]}} Shape one of the two
 * @typedef {Shape & {label: string, colour: string, count: number, label_at: number[]}} PreviewCurve
 * @typedef {PreviewCurve & {id: number, tag_id: number, stamp?: string}} Curve
 * @typedef {{curves: PreviewCurve[], count: number, placed: number}} Preview
 * @typedef {"readable" | "exact"} Mode
 * @typedef {{name: string, scope?: string[], tags?: string[], mode?: Mode,
 *   curves?: (Shape & {label: string})[]}} NewDiagram
 * @typedef {{name: string, count: number, together: number}} RelatedTag
 * @typedef {{tags: string[], count: number}} TrayEntry
 * @typedef {TrayEntry & {shown: number, outline: number[][][], area: number, centre: number[],
 *   room: number, caption?: string[]}} Zone
 * @typedef {{id: number, x: number, y: number, tags?: string[], title: string, url: string, reason?: string,
 *   icon?: string}} Item
 *   only a ghost has a reason
 * @typedef {{id: number, reason: string, confidence?: number, title?: string, url?: string, tags?: string[],
 *   zone?: string[], at?: number[]}} Suggestion a suggested bookmark; a ghost has the zone where it would land
 * @typedef {{id: number, parked: boolean}} Enclosed
 * @typedef {{improved: boolean, before: number, after: number, worst_before: number, worst_after: number,
 *   area_error_before: number, area_error_after: number}} Tidying
 * @typedef {{step: number, summary: string, message: string, gained?: string[], lost?: string[]}} Change
 * @typedef {{id: number, name: string, revision: number, scope: string[], tags?: string[]}} DiagramSummary
 * @typedef {DiagramSummary & {spacing: number, curves: Curve[], zones: Zone[], tray: TrayEntry[], items: Item[],
 *   change?: Change, enclosed?: Enclosed[], tidying?: Tidying, mended?: boolean, empty_overlaps?: number}} Diagram
 * @typedef {{kind: string, curves?: string[], x: number, y: number, detail: string}} Fault
 * @typedef {{wellformed: boolean, faults?: Fault[], mended?: Shape, enclosed?: Enclosed[]}} Verdict
 * @typedef {{id: number, name: string, colour: string, count: number}} Tag
 * @typedef {{id: number, url: string, title: string, description: string, notes: string, tag_names: string[],
 *   is_archived: boolean, unread: boolean, shared: boolean, date_added: string,
 *   favicon_url?: string | null}} Bookmark
 * @typedef {{id: number, url: string, title: string, description: string, added: string, tags: string[],
 *   icon?: string}} Link
 * @typedef {Diagram & {frozen: boolean, bookmarks: Link[]}} Shared what a visitor is given
 * @typedef {{id: number, url: string, title: string, frozen: boolean, added: string, expires: string | null,
 *   state: "active" | "expired" | "suspended"}} Share
 */

export {};

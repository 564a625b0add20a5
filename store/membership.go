package store

import (
	"database/sql"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/diagram"
)

// rereadShare is how many members can be read from the tags' indexes in the time of one whole bookmark.
const rereadShare = 16

// membership is who is on a diagram. It is cached with the diagram's geometry and brought up to date by
// rereading the bookmarks that have changed, so that a drop costs the same in a library of any size.
// Once cached it never changes, so requests share it.
type membership struct {
	account      int64
	drawn, scope []int64
	version      int64   // of the library, as committed
	uncommitted  []int64 // changed by the transaction that made this membership, which may have been rolled back

	groups []group // sorted by tags, and none empty; the one without tags is the parked ones
	pins   dotSpots
	links  map[int64]Link // of the dots last shown
}

// membership returns a diagram's membership as the transaction sees it.
func (t *txn) membership(s *loadedDiagram) (*membership, error) {
	version, err := t.version()
	if err != nil {
		return nil, err
	}
	r := &membership{account: t.account, drawn: s.drawnTags(), scope: s.Scope, version: version.Number, uncommitted: t.done.touched()}
	var old *membership
	t.views.with(s.ID, func(e *viewEntry) { old = e.membership })
	if old != nil && old.account == r.account && slices.Equal(old.drawn, r.drawn) && slices.Equal(old.scope, r.scope) {
		since, err := t.changedSince(old.version, r.version)
		if err != nil {
			return nil, err
		}
		stale := distinct(slices.Concat(old.uncommitted, since.bookmarks, r.uncommitted))
		if since.isKnown && len(stale)*rereadShare <= max(old.size(), maxDots) {
			return r, r.catchUp(t, s, old, stale)
		}
	}
	return r, r.readWhole(t, s)
}

func (r *membership) size() (members int) {
	for _, g := range r.groups {
		members += len(g.bookmarks)
	}
	return members
}

func (r *membership) readWhole(t *txn, s *loadedDiagram) error {
	pins, err := listPins(t.db.Where("diagram_id = ?", s.ID))
	if err != nil {
		return err
	}
	r.pins = make(dotSpots, len(pins))
	parked := r.addPins(pins)
	r.groups, err = t.groups(r.drawn, r.scope, parked)
	r.sortGroups()
	return err
}

// catchUp takes over an older membership, but for the stale bookmarks, which are sorted.
func (r *membership) catchUp(t *txn, s *loadedDiagram, old *membership, stale []int64) error {
	if len(stale) == 0 {
		r.groups, r.pins, r.links = old.groups, old.pins, old.links
		return nil
	}
	r.pins, r.links = maps.Clone(old.pins), maps.Clone(old.links)
	for _, id := range stale {
		delete(r.pins, id)
		delete(r.links, id)
	}
	pins, err := listPins(t.pinsOf(s.ID, stale))
	if err != nil {
		return err
	}
	parked := r.addPins(pins)

	joining := map[string]group{}
	err = eachBookmark(t.bookmarksAmong(stale).Order("id"), func(b bookmarkRow) error {
		zone := s.zoneOf(b)
		if !b.Archived && s.hasInScope(b) && (len(zone) > 0 || hasSorted(parked, b.ID)) {
			joining[idList(zone)] = group{tags: zone, bookmarks: append(joining[idList(zone)].bookmarks, b.ID)}
		}
		return nil
	})
	for _, g := range old.groups {
		key := idList(g.tags)
		r.groups = append(r.groups, group{tags: g.tags, bookmarks: exchanged(g.bookmarks, stale, joining[key].bookmarks)})
		delete(joining, key)
	}
	r.groups = slices.AppendSeq(r.groups, maps.Values(joining))
	r.sortGroups()
	return err
}

// addPins returns the bookmarks that are parked, in the pins' order.
func (r *membership) addPins(pins []pinRow) (parked []int64) {
	for _, pin := range pins {
		r.pins[pin.BookmarkID] = diagram.Point{X: pin.X, Y: pin.Y}
		if pin.Parked {
			parked = append(parked, pin.BookmarkID)
		}
	}
	return parked
}

func (r *membership) sortGroups() {
	r.groups = slices.DeleteFunc(r.groups, func(g group) bool { return len(g.bookmarks) == 0 })
	slices.SortFunc(r.groups, func(a, b group) int { return slices.Compare(a.tags, b.tags) })
}

// exchanged returns members without the stale ones and with the fresh ones, which are
// among the stale. All are sorted. It returns members itself if none of this concerns it.
func exchanged(members, stale, fresh []int64) []int64 {
	if len(fresh) == 0 && !slices.ContainsFunc(stale, func(id int64) bool { return hasSorted(members, id) }) {
		return members
	}
	result := make([]int64, 0, len(members)+len(fresh))
	for _, id := range stale {
		at, found := slices.BinarySearch(members, id)
		result, members = append(result, members[:at]...), members[at:]
		if found {
			members = members[1:]
		}
		if hasSorted(fresh, id) {
			result = append(result, id)
		}
	}
	return append(result, members...)
}

// nameDots gives dots their titles and URLs, and reads only those that were not shown before.
func (r *membership) nameDots(t *txn, dots []Dot) error {
	links := make(map[int64]Link, len(dots))
	var unknown []int64
	for _, dot := range dots {
		if link, isKnown := r.links[dot.ID]; isKnown {
			links[dot.ID] = link
		} else {
			unknown = append(unknown, dot.ID)
		}
	}
	err := eachRow(t.bookmarksAmong(unknown).Select("id, title, url"), func(rows *sql.Rows) error {
		var id int64
		var link Link
		err := rows.Scan(&id, &link.Title, &link.URL)
		links[id] = link
		return err
	})
	for i, dot := range dots {
		dots[i].Title, dots[i].URL = links[dot.ID].Title, links[dot.ID].URL
	}
	r.links = links
	return err
}

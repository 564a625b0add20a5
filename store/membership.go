package store

import (
	"database/sql"
	"maps"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/place"
	"github.com/eulermark/eulermark/store/internal/catalog"
	"github.com/eulermark/eulermark/store/internal/grouping"
	"github.com/eulermark/eulermark/store/internal/spots"
)

// rereadCost is how much slower it is to reread one bookmark than to read one member from the tags' indexes.
const rereadCost = 16

// membership is which bookmarks are in which zone of a diagram. It is cached, and brought up to date by
// rereading the bookmarks that have changed, so that a drop costs the same in a library of any size.
// Once cached it never changes, so requests share it.
type membership struct {
	account      int64
	drawn, scope []int64
	bounds       string
	version      int64   // of the library, as committed
	uncommitted  []int64 // bookmarks changed by the transaction that made this, which may have been rolled back

	groups []grouping.Group // sorted by tags, and none empty; the one without tags is the parked ones
	pins   spots.Map
	links  map[int64]Link // of the dots last shown
}

// membership returns a diagram's membership as the transaction sees it.
func (t *txn) membership(s *loadedDiagram) (*membership, error) {
	version, err := t.version()
	if err != nil {
		return nil, err
	}
	m := &membership{account: t.account, drawn: s.drawnTags(), scope: s.Scope, bounds: s.bounds(), version: version.Number, uncommitted: t.done.touched()}
	old := t.caches.memberships.Get(s.ID)
	if old != nil && old.account == m.account && slices.Equal(old.drawn, m.drawn) && slices.Equal(old.scope, m.scope) && old.bounds == m.bounds {
		since, err := t.changedSince(old.version, m.version)
		if err != nil {
			return nil, err
		}
		stale := distinct(slices.Concat(old.uncommitted, since.bookmarks, m.uncommitted))
		if since.isKnown && len(stale)*rereadCost <= max(old.size(), maxDots) {
			return m, m.catchUp(t, s, old, stale)
		}
	}
	return m, m.readWhole(t, s)
}

func (m *membership) size() (members int) {
	for _, g := range m.groups {
		members += len(g.Bookmarks)
	}
	return members
}

func (m *membership) crowds(s *loadedDiagram) []place.Crowd {
	return mapped(m.groups, func(g grouping.Group) place.Crowd {
		return place.Crowd{Zone: s.framed(s.labels(g.Tags)), Members: g.Bookmarks}
	})
}

func (m *membership) readWhole(t *txn, s *loadedDiagram) error {
	pins, err := listPins(t.db.Where("diagram_id = ?", s.ID))
	if err != nil {
		return err
	}
	m.pins = make(spots.Map, len(pins))
	parked := m.addPins(pins)
	if s.isFramed() {
		m.groups, err = t.framedGroups(s)
	} else {
		m.groups, err = t.groups(m.drawn, m.scope, parked)
	}
	m.groups = grouping.Sorted(m.groups)
	return err
}

// catchUp copies an older membership and rereads the stale bookmarks, whose ids are sorted.
func (m *membership) catchUp(t *txn, s *loadedDiagram, old *membership, stale []int64) error {
	if len(stale) == 0 {
		m.groups, m.pins, m.links = old.groups, old.pins, old.links
		return nil
	}
	m.pins, m.links = maps.Clone(old.pins), maps.Clone(old.links)
	for _, id := range stale {
		delete(m.pins, id)
		delete(m.links, id)
	}
	pins, err := listPins(t.pinsOf(s.ID, stale))
	if err != nil {
		return err
	}
	parked := m.addPins(pins)

	zones, holds := map[int64][]int64{}, s.holds()
	err = eachBookmark(t.bookmarksAmong(stale).Order("id"), func(b bookmarkRow) error {
		if !b.Archived && (holds(&catalog.Entry{Tags: b.Tags}) || s.hasInScope(b) && hasSorted(parked, b.ID)) {
			zones[b.ID] = s.zoneOf(b)
		}
		return nil
	})
	m.groups = grouping.Update(old.groups, stale, zones)
	return err
}

// addPins returns the bookmarks that are parked, in the pins' order.
func (m *membership) addPins(pins []pinRow) (parked []int64) {
	for _, pin := range pins {
		m.pins[pin.BookmarkID] = diagram.Point{X: pin.X, Y: pin.Y}
		if pin.Parked {
			parked = append(parked, pin.BookmarkID)
		}
	}
	return parked
}

// nameDots gives dots their titles, URLs and icons, and reads only those that were not shown before.
func (m *membership) nameDots(t *txn, dots []Dot) error {
	links := make(map[int64]Link, len(dots))
	var unknown []int64
	for _, dot := range dots {
		if link, isKnown := m.links[dot.ID]; isKnown {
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
	if err != nil {
		return err
	}
	for i, dot := range dots {
		dots[i].Title, dots[i].URL = links[dot.ID].Title, links[dot.ID].URL
	}
	m.links = links
	icons, err := t.iconKeys()
	icons.giveIcons(dots)
	return err
}

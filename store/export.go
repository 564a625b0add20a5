package store

import (
	"context"
	"maps"
	"slices"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/diagram"
)

// SavedDiagram is a diagram as a file holds it: by names and URLs, without ids.
type SavedDiagram struct {
	Name    string
	Scope   []string
	Curves  []diagram.Curve
	Colours map[string]string // by label: each curve's colour while its tag has none
	Pins    []SavedPin
	// LaidOut numbers the zones that a layout made, and lists by label those inside each curve. A person drew the rest.
	LaidOut map[string][]int
}

// SavedPin is the spot where a bookmark was dropped.
type SavedPin struct {
	URL    string
	X, Y   float64
	Parked bool // dropped outside every curve
}

// Snapshot is one consistent state of a library, or of a part of it. It is valid only during Export.
type Snapshot struct {
	txn    *txn
	filter BookmarkFilter
	chosen *gorm.DB       // selects the bookmarks' ids
	loaded *loadedDiagram // the filter's diagram, if it names one
	names  tagNames
}

// Export calls write with a snapshot of what passes a filter. Changes go on meanwhile.
//
// The filter's Archived, Sort, Limit and Offset play no part: archived
// bookmarks are included, unless it names a diagram. A malformed search and a
// zone with an undrawn tag are refused, since an empty file could pass for a backup.
func (l *Library) Export(ctx context.Context, filter BookmarkFilter, write func(*Snapshot) error) error {
	return l.read(ctx, l.store.queues.exports, func(t *txn) error {
		snapshot, err := t.snapshot(filter)
		if err != nil {
			return err
		}
		return write(snapshot)
	})
}

func (t *txn) snapshot(filter BookmarkFilter) (*Snapshot, error) {
	chosen := t.ownRows(&bookmarkRow{})
	var s *loadedDiagram
	if !filter.takesAll() {
		parsed, err := t.readWhole(filter)
		if err != nil {
			return nil, err
		}
		found, named, err := t.matching(filter, parsed)
		if err != nil {
			return nil, err
		}
		chosen, s = t.bookmarksAmong(entryIDs(found)), named
	}
	if s != nil {
		if _, err := s.zoneNamed(filter.Zone); err != nil {
			return nil, invalid("zone", "%v", err)
		}
		chosen = chosen.Where("NOT archived")
	} else if filter.namesZone() {
		return nil, invalid("diagram", "a zone needs a diagram")
	}
	tags, err := t.allTags()
	return &Snapshot{txn: t, filter: filter, chosen: chosen.Select("id").Session(&gorm.Session{}), loaded: s, names: namesOf(tags)}, err
}

func (f BookmarkFilter) namesZone() bool { return len(f.Zone) > 0 || f.Undrawn }

func (f BookmarkFilter) takesAll() bool {
	return f.Search == "" && f.SavedSearch == 0 && f.Diagram == 0 && f.Place == nil && len(f.IDs) == 0 && f.Unread == nil && f.Private == nil &&
		f.AddedSince.IsZero() && f.ModifiedSince.IsZero()
}

// Bookmarks streams the bookmarks in the order in which they were stored.
func (s *Snapshot) Bookmarks(each func(Bookmark) error) error {
	return eachBookmark(s.inOrder(), func(row bookmarkRow) error { return each(row.public(s.names)) })
}

func (s *Snapshot) inOrder() *gorm.DB {
	return s.txn.db.Model(&bookmarkRow{}).Where("id IN (?)", s.chosen).Order("id")
}

// Icons streams the icons of the bookmarks' sites, in the order of the sites' names.
func (s *Snapshot) Icons(each func(SavedIcon) error) error {
	hasAny, err := exists(s.txn.storedIcons())
	if err != nil || !hasAny {
		return err
	}
	sites, err := sitesOf(s.txn.db.Model(&bookmarkRow{}).Where("id IN (?)", s.chosen), "url")
	if err != nil {
		return err
	}
	return s.txn.eachIcon(slices.Collect(maps.Keys(sites)), func(site string, png []byte) error { return each(SavedIcon{site, png}) })
}

// Tags returns tags by name: all of a whole library's, and of a part only those that its bookmarks and its diagram use.
func (s *Snapshot) Tags() ([]Tag, error) {
	tags := s.txn.ownRows(&tagRow{})
	if s.filter.takesAll() {
		return countedTags(tags)
	}
	var inDiagram []int64
	if s.hasDiagram() {
		inDiagram = slices.Concat(s.loaded.Scope, s.loaded.drawnTags())
	}
	used := s.txn.db.Model(&taggingRow{}).Select("tag_id").Where("bookmark_id IN (?)", s.chosen)
	return countedTags(tags.Where("(id IN (?) OR id"+inIDs+")", used, idList(inDiagram)))
}

func (s *Snapshot) hasDiagram() bool {
	return s.loaded != nil && s.loaded.derived == nil && !s.filter.namesZone()
}

// Diagrams returns all of a whole library's diagrams, oldest first, or the one that is exported. A zone or a search has none.
func (s *Snapshot) Diagrams() (saved []SavedDiagram, err error) {
	var diagrams []*loadedDiagram
	if s.hasDiagram() {
		diagrams = []*loadedDiagram{s.loaded}
	} else if s.filter.takesAll() {
		if diagrams, err = s.txn.allDiagrams(); err != nil {
			return nil, err
		}
	}
	saved = make([]SavedDiagram, len(diagrams))
	for i, loaded := range diagrams {
		if saved[i], err = s.savedDiagram(loaded); err != nil {
			return nil, err
		}
	}
	return saved, nil
}

func (s *Snapshot) savedDiagram(loaded *loadedDiagram) (saved SavedDiagram, err error) {
	saved = SavedDiagram{Name: loaded.Name, Scope: s.names.sorted(loaded.Scope), Colours: map[string]string{}}
	if saved.Curves, err = loaded.shapes().Curves(); err != nil {
		return saved, err
	}
	for _, curve := range loaded.curves {
		saved.Colours[s.names[curve.TagID]] = curve.Colour
		if curve.LaidOut != "" {
			if saved.LaidOut == nil {
				saved.LaidOut = map[string][]int{}
			}
			saved.LaidOut[s.names[curve.TagID]] = curve.LaidOut.list()
		}
	}
	pins := s.txn.db.Model(&pinRow{}).Select("url, x, y, parked").Joins("JOIN bookmarks ON bookmarks.id = bookmark_id").
		Where("diagram_id = ?", loaded.ID).Order("bookmark_id")
	if !s.filter.takesAll() {
		pins = pins.Where("bookmark_id IN (?)", s.chosen)
	}
	err = pins.Find(&saved.Pins).Error
	return saved, err
}

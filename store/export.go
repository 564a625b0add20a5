package store

import (
	"context"

	"github.com/eulermark/eulermark/diagram"
)

// SavedDiagram is a diagram as a file holds it: by names and URLs, without ids.
type SavedDiagram struct {
	Name    string
	Scope   []string
	Curves  []diagram.Curve
	Colours map[string]string // by label: each curve's colour while its tag has none
	Pins    []SavedPin
}

// SavedPin is the spot where a bookmark was dropped.
type SavedPin struct {
	URL    string
	X, Y   float64
	Parked bool // dropped outside every curve
}

// Snapshot is one consistent state of a library. It is valid only during Export.
type Snapshot struct {
	txn *txn
}

// Export calls write with a snapshot of the library. Changes go on meanwhile.
func (l *Library) Export(ctx context.Context, write func(*Snapshot) error) error {
	_, err := query(ctx, l, func(t *txn) (struct{}, error) { return struct{}{}, write(&Snapshot{txn: t}) })
	return err
}

// Bookmarks streams every bookmark, archived ones too, in the order in which they were stored.
func (s *Snapshot) Bookmarks(each func(Bookmark) error) error {
	var tags []tagRow
	if err := s.txn.own("tags").Find(&tags).Error; err != nil {
		return err
	}
	names := namesOf(tags)
	inOrder := s.txn.db.Table("bookmarks").Where("id IN (?)", s.txn.own("bookmarks").Select("id")).Order("id")
	return eachBookmark(inOrder, func(row bookmarkRow) error { return each(row.public(names)) })
}

// Tags returns all tags, by name.
func (s *Snapshot) Tags() ([]Tag, error) {
	return countedTags(s.txn.own("tags"))
}

// Diagrams returns all diagrams, oldest first.
func (s *Snapshot) Diagrams() ([]SavedDiagram, error) {
	sheets, err := s.txn.allSheets()
	if err != nil {
		return nil, err
	}
	saved := make([]SavedDiagram, len(sheets))
	for i, sheet := range sheets {
		if saved[i], err = s.txn.savedDiagram(sheet); err != nil {
			return nil, err
		}
	}
	return saved, nil
}

func (t *txn) savedDiagram(s *sheet) (saved SavedDiagram, err error) {
	saved = SavedDiagram{Name: s.Name, Scope: s.names.sorted(s.Scope), Colours: map[string]string{}}
	if saved.Curves, err = s.drawing(); err != nil {
		return saved, err
	}
	for _, curve := range s.curves {
		saved.Colours[s.names[curve.TagID]] = curve.Colour
	}
	err = t.db.Table("pins").Select("url, x, y, parked").Joins("JOIN bookmarks ON bookmarks.id = bookmark_id").
		Where("diagram_id = ?", s.ID).Order("bookmark_id").Find(&saved.Pins).Error
	return saved, err
}

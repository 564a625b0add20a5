package store

import (
	"slices"

	"gorm.io/gorm"
)

// pinRow is the spot where a bookmark was dropped. Steps hold it as JSON.
type pinRow struct {
	DiagramID  int64
	BookmarkID int64
	X, Y       float64
	Parked     bool `json:",omitempty"` // dropped outside every curve
}

type pinKey struct{ diagram, bookmark int64 }

func (p pinRow) key() pinKey { return pinKey{p.DiagramID, p.BookmarkID} }

// listPins returns the pins that meet a condition. Pins have no account_id, so the
// condition must name diagrams or bookmarks that are known to be the account's.
func listPins(where *gorm.DB) (rows []pinRow, err error) {
	err = where.Order("diagram_id, bookmark_id").Find(&rows).Error
	return rows, err
}

func findPins(where *gorm.DB) (map[pinKey]*pinRow, error) {
	rows, err := listPins(where)
	pins := make(map[pinKey]*pinRow, len(rows))
	for _, row := range rows {
		pins[row.key()] = &row
	}
	return pins, err
}

func (t *txn) pinsOf(diagramID int64, bookmarks []int64) *gorm.DB {
	return t.db.Where("diagram_id = ? AND bookmark_id"+inIDs, diagramID, idList(bookmarks))
}

func (t *txn) deletePins(where *gorm.DB) error {
	rows, err := listPins(where)
	if err != nil {
		return err
	}
	return t.writePins(mapped(rows, func(row pinRow) edit[pinRow] { return edit[pinRow]{Before: &row} }))
}

func (t *txn) writePins(edits []edit[pinRow]) error {
	edits = slices.DeleteFunc(edits, func(e edit[pinRow]) bool { return sameRow(e.Before, e.After) })
	t.done.Pins = append(t.done.Pins, edits...)
	written, deleted := outcomes(edits)
	if err := t.db.Clauses(orReplace).CreateInBatches(written, createBatch).Error; err != nil {
		return err
	}
	unpinned := map[int64][]int64{} // bookmarks by diagram
	for _, pin := range deleted {
		unpinned[pin.DiagramID] = append(unpinned[pin.DiagramID], pin.BookmarkID)
	}
	for diagramID, bookmarks := range unpinned {
		if err := t.pinsOf(diagramID, bookmarks).Delete(&pinRow{}).Error; err != nil {
			return err
		}
	}
	return nil
}

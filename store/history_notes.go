package store

import (
	"bytes"
	"cmp"
	"database/sql"
	"encoding/json"
	"fmt"

	"gorm.io/gorm"
)

// bookmarkNotes is what steps have noted of one bookmark, oldest first.
type bookmarkNotes struct {
	added  []stepNote[addedBookmark]
	edited []stepNote[editedBookmark]
}

// stepNote is one entry of a step's changes, decoded by itself.
type stepNote[T any] struct {
	step     int64
	isUndone bool
	stored   string // its JSON
	value    T
}

// amendment replaces one note in a step. Those of different bookmarks can be made in any order.
type amendment struct {
	step          int64
	before, after string
}

// notesOf reads a bookmark's notes in the steps from first on. A step can have megabytes, so it searches for the JSON
// that a note starts with and decodes only that. A user's text cannot match, because its quotes are escaped.
func (t *txn) notesOf(bookmark, first int64) (notes bookmarkNotes, err error) {
	// The subquery lets SQLite read the steps in id order. Sorting them would copy each to a temporary file.
	later := t.ownRows(&stepRow{}).Select("id").Where("id >= ?", first)
	steps := t.db.Model(&stepRow{}).Select("id, undone_order, changes").Where("id IN (?)", later).Order("id")
	err = eachRow(steps, func(rows *sql.Rows) error {
		var row stepRow
		if err := rows.Scan(&row.ID, &row.UndoneOrder, (*sql.RawBytes)(&row.Changes)); err != nil {
			return err
		}
		added, addedErr := findNotes[addedBookmark](row, fmt.Sprintf(`{"ID":%d,"Digest":`, bookmark))
		edited, editedErr := findNotes[editedBookmark](row, fmt.Sprintf(`{"ID":%d,"Modified":[`, bookmark))
		notes.added, notes.edited = append(notes.added, added...), append(notes.edited, edited...)
		return cmp.Or(addedErr, editedErr)
	})
	return notes, err
}

func findNotes[T any](step stepRow, start string) (notes []stepNote[T], err error) {
	for rest := step.Changes; ; {
		at := bytes.Index(rest, []byte(start))
		if at < 0 {
			return notes, nil
		}
		rest = rest[at:]
		note := stepNote[T]{step: step.ID, isUndone: step.UndoneOrder != 0}
		decoder := json.NewDecoder(bytes.NewReader(rest))
		if err := decoder.Decode(&note.value); err != nil {
			return nil, err
		}
		note.stored, rest = string(rest[:decoder.InputOffset()]), rest[decoder.InputOffset():]
		notes = append(notes, note)
	}
}

// appendTo adds the amendment that stores the note's value as it now is.
func (n stepNote[T]) appendTo(amendments []amendment) ([]amendment, error) {
	encoded, err := json.Marshal(n.value)
	return append(amendments, amendment{step: n.step, before: n.stored, after: string(encoded)}), err
}

func (t *txn) amendSteps(amendments []amendment) error {
	for _, a := range amendments {
		amended := gorm.Expr("CAST(replace(changes, ?, ?) AS BLOB)", a.before, a.after)
		if err := t.ownRows(&stepRow{}).Where("id = ?", a.step).Update("changes", amended).Error; err != nil {
			return err
		}
	}
	return nil
}

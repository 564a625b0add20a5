package store

import (
	"maps"

	"github.com/eulermark/eulermark/diagram/place"
	"github.com/eulermark/eulermark/store/internal/spots"
)

// maxDots is as many as a browser pans smoothly.
const maxDots = 2000

func spotsOf(dots []Dot) spots.Map {
	at := make(spots.Map, len(dots))
	for _, dot := range dots {
		at[dot.ID] = dot.At
	}
	return at
}

// dotWishes says where a diagram's dots were dropped, and where they were last shown.
func (t *txn) dotWishes(s *loadedDiagram, pinned spots.Map) (place.Wishes, error) {
	t.caches.spots.Recall(s.ID, s.shapes())
	previous, err := t.lastDots(s.ID)
	if err != nil {
		return place.Wishes{}, err
	}
	if len(t.done.Pins) > 0 {
		previous = maps.Clone(previous)
		for _, e := range t.done.Pins {
			delete(previous, e.row().BookmarkID) // a dot that has just been dropped has left its spot
		}
	}
	if len(s.pinned) > 0 {
		pinned = maps.Clone(pinned)
		maps.Copy(pinned, s.pinned)
	}
	return place.Wishes{Pinned: pinned, Previous: previous, Limit: maxDots}, nil
}

// lastDots returns the spots as last shown by this process, or else as last saved.
func (t *txn) lastDots(diagramID int64) (spots.Map, error) {
	if current := t.caches.spots.Current(diagramID); current != nil || diagramID < 0 { // a derived diagram has no row
		return current, nil
	}
	var stored []byte
	err := t.ownRows(&diagramRow{}).Where("id = ?", diagramID).Select("last_dots").Row().Scan(&stored)
	return spots.Decode(stored), err
}

func (t *txn) saveDots(diagramID int64, dots []Dot) error {
	stored := make([]byte, 0, len(dots)*spots.EncodedBytes)
	for _, dot := range dots {
		stored = spots.Append(stored, dot.ID, dot.At)
	}
	return t.ownRows(&diagramRow{}).Where("id = ?", diagramID).Update("last_dots", stored).Error
}

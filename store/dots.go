package store

import (
	"encoding/binary"
	"maps"
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/place"
)

// maxDots is as many as a browser pans smoothly.
const maxDots = 2000

// dotSpots says where each bookmark's dot is. It is only a hint, which keeps
// dots from jumping: a spot is checked against its zone each time it is used.
type dotSpots map[int64]diagram.Point

func spotsOf(dots []Dot) dotSpots {
	spots := make(dotSpots, len(dots))
	for _, dot := range dots {
		spots[dot.ID] = dot.At
	}
	return spots
}

// dotWishes says where a diagram's dots were dropped, and where they were last shown.
func (t *txn) dotWishes(diagramID int64, pinned dotSpots) (place.Wishes, error) {
	previous, err := t.lastDots(diagramID)
	if err != nil {
		return place.Wishes{}, err
	}
	if len(t.done.Pins) > 0 {
		previous = maps.Clone(previous)
		for _, e := range t.done.Pins {
			delete(previous, e.row().BookmarkID) // a dot that has just been dropped has left its spot
		}
	}
	return place.Wishes{Pinned: pinned, Previous: previous, Limit: maxDots}, nil
}

// A stored spot is a bookmark's id and two float64, all little-endian.
const storedSpotBytes = 24

// lastDots returns the spots as last shown by this process, or else as last saved.
func (t *txn) lastDots(diagramID int64) (spots dotSpots, err error) {
	t.planes.with(diagramID, func(e *planeEntry) { spots = e.dots })
	if spots != nil {
		return spots, nil
	}
	var stored []byte
	err = t.own("diagrams").Where("id = ?", diagramID).Select("last_dots").Row().Scan(&stored)
	spots = make(dotSpots, len(stored)/storedSpotBytes)
	for word := binary.LittleEndian.Uint64; len(stored) >= storedSpotBytes; stored = stored[storedSpotBytes:] {
		at := diagram.Point{X: math.Float64frombits(word(stored[8:])), Y: math.Float64frombits(word(stored[16:]))}
		spots[int64(word(stored))] = at
	}
	return spots, err
}

func (t *txn) saveDots(diagramID int64, dots []Dot) error {
	stored := make([]byte, 0, len(dots)*storedSpotBytes)
	for _, dot := range dots {
		for _, word := range [...]uint64{uint64(dot.ID), math.Float64bits(dot.At.X), math.Float64bits(dot.At.Y)} {
			stored = binary.LittleEndian.AppendUint64(stored, word)
		}
	}
	return t.db.Exec("UPDATE diagrams SET last_dots = ? WHERE id = ? AND account_id = ?", stored, diagramID, t.account).Error
}

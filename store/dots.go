package store

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"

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

// rememberedDrawings is how many changes of curves can be undone with every dot going back to its spot.
const rememberedDrawings = 6

// shownDots is where the dots were when a drawing was last shown.
type shownDots struct {
	drawing []labelledShape
	spots   dotSpots
}

func isOf(drawing []labelledShape) func(shownDots) bool {
	return func(shown shownDots) bool { return slices.Equal(shown.drawing, drawing) }
}

func (e *viewEntry) remember(drawing []labelledShape, spots dotSpots) {
	e.dots = spots
	useRecent(&e.shown, rememberedDrawings, isOf(drawing), shownDots{})
	e.shown[len(e.shown)-1] = shownDots{drawing, spots}
}

// recall gives a drawing that has come back, by an undo or a redo, the dots that it had.
func (e *viewEntry) recall(drawing []labelledShape) {
	if i := slices.IndexFunc(e.shown, isOf(drawing)); i >= 0 && i < len(e.shown)-1 {
		e.dots = e.shown[i].spots
	}
}

// dotWishes says where a diagram's dots were dropped, and where they were last shown.
func (t *txn) dotWishes(s *loadedDiagram, pinned dotSpots) (place.Wishes, error) {
	t.views.with(s.ID, func(e *viewEntry) { e.recall(s.geometryKey()) })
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
	return place.Wishes{Pinned: pinned, Previous: previous, Limit: maxDots}, nil
}

// A stored spot is a bookmark's id and two float64, all little-endian.
const storedSpotBytes = 24

// lastDots returns the spots as last shown by this process, or else as last saved.
func (t *txn) lastDots(diagramID int64) (spots dotSpots, err error) {
	t.views.with(diagramID, func(e *viewEntry) { spots = e.dots })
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

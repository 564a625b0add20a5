package store

import (
	"encoding/json"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/store/internal/spots"
)

// sketch is the layout of a derived diagram. It is kept, so that drops and restarts move nothing.
type sketch struct {
	Curves []curveRow  `json:",omitempty"`
	Radius float64     // of the disc about the origin that it fills, which is the frame if it has one
	Misfit float64     // the share of the bookmarks that were in no curve's zone when it was drawn
	Pins   []sketchPin `json:",omitempty"`
}

// sketchPin is the spot where a bookmark was dropped.
type sketchPin struct {
	Bookmark int64
	At       diagram.Point
}

// sketchKey says where a sketch is kept: in a row of the map's drawings. The curves of
// a topic have a row of their own, by its scope and tags, from which it can become a diagram.
type sketchKey struct {
	subject     string
	scope, tags []int64 // only of a topic
}

func (k *sketch) tags() []int64 { return mapped(k.Curves, func(c curveRow) int64 { return c.TagID }) }

func (k *sketch) pinned() spots.Map {
	pinned := make(spots.Map, len(k.Pins))
	for _, pin := range k.Pins {
		pinned[pin.Bookmark] = pin.At
	}
	return pinned
}

// keptSketch returns nil if there is none.
func (t *txn) keptSketch(key sketchKey) (*sketch, error) {
	row, err := findOne[mapDrawingRow](t.ownRows(&mapDrawingRow{}).Where("subject = ?", key.subject))
	if err != nil || row == nil && key.tags == nil {
		return nil, err
	}
	k := &sketch{Radius: layout.RoundRadius}
	if row != nil {
		if err := json.Unmarshal(row.Curves, k); err != nil {
			return nil, err
		}
	}
	if key.tags != nil {
		if k.Curves, _, err = t.keptCurves(key.scope, key.tags); len(k.Curves) != len(key.tags) {
			return nil, err
		}
	}
	return k, nil
}

// keepSketch replaces a sketch. That makes no step and no new version.
func (t *txn) keepSketch(key sketchKey, k sketch) error {
	if key.tags != nil {
		if err := t.ownRows(&mapDrawingRow{}).Where("subject = ?", drawingSubject(key.scope, key.tags)).Delete(nil).Error; err != nil {
			return err
		}
		if err := t.keepCurves(key.scope, key.tags, k.Curves); err != nil {
			return err
		}
		k.Curves = nil
	}
	encoded, err := json.Marshal(k)
	if err != nil {
		return err
	}
	if err := t.db.Clauses(orReplace).Create(&mapDrawingRow{AccountID: t.account, Subject: key.subject, Curves: encoded}).Error; err != nil {
		return err
	}
	return t.forgetOldDrawings(keptDrawings)
}

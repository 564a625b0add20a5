// Package drawing turns a diagram's stored curves into geometry. That is slow, so
// it caches the result, and lets a write have it built outside the write lock.
package drawing

import (
	"encoding/json"

	"github.com/eulermark/eulermark/diagram"
)

// A Shape is a curve as it is stored, with the name of its tag.
type Shape struct{ Label, Encoded string }

// Shapes are the curves of one diagram. Equal shapes have equal geometry.
type Shapes []Shape

// outline is the stored form of a curve. It has no label, since a tag can be renamed.
type outline struct {
	Ellipse *diagram.Ellipse `json:"ellipse,omitempty"`
	Points  []diagram.Point  `json:"points,omitempty"`
}

// Encode returns what is stored of a curve.
func Encode(curve diagram.Curve) (string, error) {
	encoded, err := json.Marshal(outline{Ellipse: curve.Ellipse, Points: curve.Points})
	return string(encoded), err
}

// Curves decodes the shapes.
func (s Shapes) Curves() ([]diagram.Curve, error) {
	curves := make([]diagram.Curve, len(s))
	for i, shape := range s {
		var stored outline
		if err := json.Unmarshal([]byte(shape.Encoded), &stored); err != nil {
			return nil, err
		}
		curves[i] = diagram.Curve{Label: shape.Label, Ellipse: stored.Ellipse, Points: stored.Points}
	}
	return curves, nil
}

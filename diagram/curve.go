package diagram

import (
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Ellipse has its centre at (CX, CY) and the semi-axes RX and RY. It is turned
// about its centre by Angle degrees, as by SVG's rotate.
type Ellipse struct {
	CX    float64 `json:"cx"`
	CY    float64 `json:"cy"`
	RX    float64 `json:"rx"`
	RY    float64 `json:"ry"`
	Angle float64 `json:"angle"`
}

func (e *Ellipse) shape() *geom.Ellipse {
	return geom.NewEllipse(geom.Vec{X: e.CX, Y: e.CY}, e.RX, e.RY, geom.Radians(e.Angle))
}

// Curve is a labelled closed curve: either an ellipse, or a polyline whose last
// point is joined to its first. A polyline may wind either way and may repeat a
// point, such as the first one at its end.
type Curve struct {
	Label   string   `json:"label"`
	Ellipse *Ellipse `json:"ellipse,omitempty"`
	Points  []Point  `json:"points,omitempty"`
}

// Contains reports whether p lies inside c. A point on the outline may count as
// either inside or outside.
func (c Curve) Contains(p Point) bool {
	if c.Ellipse != nil {
		return c.Ellipse.shape().Contains(geom.Vec(p))
	}
	return geom.RingContains(c.Points, p)
}

// Bounds returns the smallest rectangle that holds c.
func (c Curve) Bounds() Rect {
	if c.Ellipse != nil {
		return rectOf(c.Ellipse.shape().Bounds())
	}
	return rectOf(geom.BoxOf(c.Points))
}

// Equal reports whether both curves have the same label and the same numbers.
func (c Curve) Equal(other Curve) bool {
	sameEllipse := c.Ellipse == other.Ellipse ||
		c.Ellipse != nil && other.Ellipse != nil && *c.Ellipse == *other.Ellipse
	return c.Label == other.Label && sameEllipse && slices.Equal(c.Points, other.Points)
}

// Flatten returns a closed polyline that strays from c by at most tolerance: a
// copy of a polyline's points, or points on an ellipse. The first point is not
// repeated at the end. An ellipse gets no more points than a curve may have,
// however small the tolerance.
func (c Curve) Flatten(tolerance float64) []Point {
	if c.Ellipse == nil {
		return slices.Clone(c.Points)
	}
	e := c.Ellipse.shape()
	return geom.Convert[Point](e.AppendArc(nil, 0, e.Period(), tolerance))
}

// clone returns a curve that shares no memory with c.
func (c Curve) clone() Curve {
	if c.Ellipse != nil {
		e := *c.Ellipse
		c.Ellipse = &e
	}
	c.Points = slices.Clone(c.Points)
	return c
}

// shape prepares a valid curve for the tracker.
func (c Curve) shape() geom.Shape {
	if c.Ellipse != nil {
		return c.Ellipse.shape()
	}
	return geom.NewPolygon(geom.Convert[geom.Vec](c.Points))
}

// Package figure is what the algorithms need of curves, points and rectangles
// beyond what package diagram promises: measuring, moving and checking them.
package figure

import (
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Bounds returns the smallest rectangle that holds the curves, of which there must be one.
func Bounds(curves []diagram.Curve) diagram.Rect {
	bounds := curves[0].Bounds()
	for _, c := range curves[1:] {
		bounds = bounds.Union(c.Bounds())
	}
	return bounds
}

// BoxAround returns the rectangle of the given centre and sides.
func BoxAround(centre diagram.Point, width, height float64) diagram.Rect {
	return diagram.Rect{
		Min: diagram.Point{X: centre.X - width/2, Y: centre.Y - height/2},
		Max: diagram.Point{X: centre.X + width/2, Y: centre.Y + height/2},
	}
}

// Between returns the point that is a share of the way from one to another.
func Between(from, to diagram.Point, share float64) diagram.Point {
	return diagram.Point(geom.Vec(from).Lerp(geom.Vec(to), share))
}

// LongerSide returns the size of a rectangle.
func LongerSide(r diagram.Rect) float64 { return max(r.Width(), r.Height()) }

// Clone returns a copy of c that shares no memory with it.
func Clone(c diagram.Curve) diagram.Curve {
	if c.Points = slices.Clone(c.Points); c.Ellipse != nil {
		c.Ellipse = new(*c.Ellipse)
	}
	return c
}

// WithCurves returns a drawing of the given curves and a copy of d's items.
func WithCurves(d diagram.Drawing, curves []diagram.Curve) diagram.Drawing {
	d.Curves, d.Items = curves, slices.Clone(d.Items)
	for i := range d.Items {
		d.Items[i].Tags = slices.Clone(d.Items[i].Tags)
	}
	return d
}

// Move returns copies of the curves, scaled about from and with that point taken to to.
func Move(curves []diagram.Curve, from, to diagram.Point, scale float64) []diagram.Curve {
	return Map(curves,
		func(p geom.Vec) geom.Vec { return geom.Vec(to).Add(p.Sub(geom.Vec(from)).Scale(scale)) },
		func(e *diagram.Ellipse) { e.RX, e.RY = e.RX*scale, e.RY*scale })
}

// Map returns copies of the curves, with every point and centre put through
// move. Reshape sets the axes and the angle of each new ellipse.
func Map(curves []diagram.Curve, move func(geom.Vec) geom.Vec, reshape func(*diagram.Ellipse)) []diagram.Curve {
	mapped := make([]diagram.Curve, len(curves))
	for i, c := range curves {
		mapped[i] = Clone(c)
		if e := mapped[i].Ellipse; e != nil {
			center := move(geom.Vec{X: e.CX, Y: e.CY})
			e.CX, e.CY = center.X, center.Y
			reshape(e)
		}
		for k, p := range c.Points {
			mapped[i].Points[k] = diagram.Point(move(geom.Vec(p)))
		}
	}
	return mapped
}

// HasPolyline reports whether any of the curves is not an ellipse.
func HasPolyline(curves []diagram.Curve) bool {
	return slices.ContainsFunc(curves, func(c diagram.Curve) bool { return c.Ellipse == nil })
}

// Validate returns the error of the first curve that is invalid.
func Validate(curves []diagram.Curve) error {
	for _, c := range curves {
		if err := c.Validate(); err != nil {
			return err
		}
	}
	return nil
}

// Check returns the diagram of the curves if it is wellformed and all its gaps are visible.
func Check(curves []diagram.Curve) (*diagram.Diagram, error) {
	d, err := diagram.New(curves...)
	if err != nil {
		return nil, err
	}
	if err := d.CheckVisibleGaps(); err != nil {
		return nil, err
	}
	return d, nil
}

package polyzone

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Frame maps a drawing to one that is a unit wide and centred on the origin.
type Frame struct {
	Center geom.Vec
	Size   float64
}

// FrameOf returns the frame of some valid curves, of which there must be one.
func FrameOf(curves []diagram.Curve) Frame {
	bounds := figure.Bounds(curves)
	return Frame{geom.Vec(bounds.Center()), figure.LongerSide(bounds)}
}

// In maps a point of the drawing into the frame.
func (f Frame) In(p diagram.Point) geom.Vec { return geom.Vec(p).Sub(f.Center).Scale(1 / f.Size) }

// Out is the inverse of In.
func (f Frame) Out(v geom.Vec) diagram.Point { return diagram.Point(v.Scale(f.Size).Add(f.Center)) }

// Polygon returns a curve in the frame, with its inside on the left and no point
// repeated. An ellipse becomes a polygon of the same area with the given number of sides.
func (f Frame) Polygon(c diagram.Curve, sides int) []geom.Vec {
	if e := c.Ellipse; e != nil {
		step := 2 * math.Pi / float64(sides)
		scale := math.Sqrt(step/math.Sin(step)) / f.Size
		shape := geom.NewEllipse(f.In(diagram.Point{X: e.CX, Y: e.CY}), e.RX*scale, e.RY*scale, geom.Radians(e.Angle))
		points := make([]geom.Vec, sides)
		for i := range points {
			points[i] = shape.At(step * float64(i))
		}
		return points
	}
	points := make([]geom.Vec, len(c.Points))
	for i, p := range c.Points {
		points[i] = f.In(p)
	}
	if points = slices.Compact(points); len(points) > 1 && points[0] == points[len(points)-1] {
		points = points[:len(points)-1]
	}
	if geom.RingArea(points) < 0 {
		slices.Reverse(points)
	}
	return points
}

// Arrangement returns the arrangement of the curves' polygons.
func (f Frame) Arrangement(curves []diagram.Curve, sides int) *Arrangement {
	polygons := make([][]geom.Vec, len(curves))
	for i, c := range curves {
		polygons[i] = f.Polygon(c, sides)
	}
	return NewArrangement(polygons)
}

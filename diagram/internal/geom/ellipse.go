package geom

import (
	"math"
	"sync"
)

const (
	// LikenessError is how far an ellipse's polygon strays from it, as a share
	// of the ellipse's size. It takes about 350 points.
	LikenessError = 2e-5
	// widestStep keeps a coarsely flattened ellipse an octagon at least.
	widestStep = math.Pi / 4
)

// Ellipse is a rotated ellipse. A position on it is the eccentric anomaly.
type Ellipse struct {
	center Vec
	axis   Vec // unit vector along rx
	rx, ry float64
	bounds Box

	likenessOnce sync.Once
	likeness     *Polygon
}

// NewEllipse returns the ellipse with semi-axes rx and ry, turned by radians.
func NewEllipse(center Vec, rx, ry, radians float64) *Ellipse {
	sin, cos := math.Sincos(radians)
	half := Vec{Vec{rx * cos, ry * sin}.Len(), Vec{rx * sin, ry * cos}.Len()}
	return &Ellipse{
		center: center, axis: Vec{cos, sin}, rx: rx, ry: ry,
		bounds: Box{center.Sub(half), center.Add(half)},
	}
}

// Bounds implements Shape.
func (e *Ellipse) Bounds() Box { return e.bounds }

// Period implements Shape.
func (e *Ellipse) Period() float64 { return 2 * math.Pi }

// Contains implements Shape.
func (e *Ellipse) Contains(p Vec) bool {
	u := e.toUnit(p.Sub(e.center), 0)
	return u.Dot(u) < 1
}

// At implements Shape.
func (e *Ellipse) At(position float64) Vec {
	sin, cos := math.Sincos(position)
	return e.center.Add(e.fromUnit(Vec{cos, sin}))
}

// AppendArc implements Shape.
func (e *Ellipse) AppendArc(points []Vec, from, to, tolerance float64) []Vec {
	// A chord over the angle h strays from the ellipse by at most r·h²/8.
	step := 2 * math.Pi / (MaxPoints - 1)
	if tolerance > 0 {
		step = max(step, min(widestStep, math.Sqrt(8*tolerance/max(e.rx, e.ry))))
	}
	steps := math.Ceil((to - from) / step)
	for i := 0.0; i < steps; i++ {
		points = append(points, e.At(from+(to-from)*i/steps))
	}
	return points
}

// Bulge implements Shape.
func (e *Ellipse) Bulge(from, to float64) float64 {
	return e.rx * e.ry * (to - from - math.Sin(to-from)) / 2
}

func (e *Ellipse) heading(position float64) Vec {
	sin, cos := math.Sincos(position)
	return e.fromUnit(Vec{-sin, cos})
}

func (e *Ellipse) passesNear(p Vec, distance float64) bool { return e.offset(p) <= distance }

func (e *Ellipse) polygon() *Polygon {
	e.likenessOnce.Do(func() {
		e.likeness = NewPolygon(e.AppendArc(nil, 0, e.Period(), LikenessError*e.bounds.Size()))
	})
	return e.likeness
}

// toUnit maps a displacement to the frame in which the ellipse, with both
// semi-axes lengthened by grow, is the unit circle.
func (e *Ellipse) toUnit(v Vec, grow float64) Vec {
	return Vec{e.axis.Dot(v) / (e.rx + grow), e.axis.Cross(v) / (e.ry + grow)}
}

func (e *Ellipse) fromUnit(u Vec) Vec {
	return e.axis.Scale(u.X * e.rx).Add(e.axis.Left().Scale(u.Y * e.ry))
}

// positionOf returns the position of a point on the outline.
func (e *Ellipse) positionOf(p Vec) float64 {
	u := e.toUnit(p.Sub(e.center), 0)
	return wrap(math.Atan2(u.Y, u.X), e.Period())
}

// offset estimates the distance from p to the outline. The estimate is exact
// for circles and, for other ellipses, close to the outline.
func (e *Ellipse) offset(p Vec) float64 {
	u := e.toUnit(p.Sub(e.center), 0)
	r := u.Len()
	if r == 0 {
		return min(e.rx, e.ry)
	}
	return math.Abs(r-1) * r / Vec{u.X / e.rx, u.Y / e.ry}.Len()
}

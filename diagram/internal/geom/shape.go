package geom

import "math"

// MaxPoints is the most points that an outline may have.
const MaxPoints = 20_000

// Shape is a simple closed curve: an *Ellipse or a *Polygon. Shapes never change
// and are safe for concurrent use.
//
// A position along a shape runs from 0 to Period, with the inside on the left.
// Positions of up to twice the period wrap round, so that an arc can pass 0.
type Shape interface {
	Bounds() Box
	Contains(p Vec) bool
	Period() float64
	At(position float64) Vec
	// AppendArc appends points that follow the arc to within tolerance. They
	// include its start and leave out its end.
	AppendArc(points []Vec, from, to, tolerance float64) []Vec
	// Bulge returns the area between an arc and its chord, counted positive
	// where the arc lies to the right of the chord.
	Bulge(from, to float64) float64

	// passesNear reports whether the outline comes within distance of p.
	passesNear(p Vec, distance float64) bool
	// polygon returns the shape itself, or a close likeness.
	polygon() *Polygon
}

const (
	// relativeTolerance is the distance, as a share of the smaller curve's size,
	// below which two curves count as meeting. It is far above rounding error,
	// even after the square root that a tangency takes of it, and far below
	// anything that can be seen.
	relativeTolerance = 1e-6
	// roundoff bounds the error of a computed point, as a share of the largest
	// number that went into it: a few dozen units in the last place.
	roundoff = 1e-14
	// tangentSine is the sine of the flattest crossing that is not a tangency.
	tangentSine = 1e-4
)

// Tolerance is the distance below which two outlines count as meeting. That of
// several shapes is the Join of their own.
type Tolerance struct{ relative, noise float64 }

// ToleranceOf returns a shape's own tolerance.
func ToleranceOf(s Shape) Tolerance {
	box := s.Bounds()
	reach := box.Reach()
	if p, ok := s.(*Polygon); ok {
		reach += p.Period()
	}
	return Tolerance{relativeTolerance * box.Size(), roundoff * reach}
}

// Join scales to the smaller shape, but stays above the larger rounding error.
func (t Tolerance) Join(u Tolerance) Tolerance {
	return Tolerance{min(t.relative, u.relative), max(t.noise, u.noise)}
}

// Distance returns the tolerance as a length.
func (t Tolerance) Distance() float64 { return t.relative + t.noise }

// wrap brings a position into [0, period).
func wrap(position, period float64) float64 {
	position -= period * math.Floor(position/period)
	if position < 0 || position >= period {
		return 0
	}
	return position
}

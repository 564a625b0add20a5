package geom

import (
	"cmp"
	"slices"
)

// Contact says whether two outlines meet in any way but clean crossings.
type Contact int

// The kinds of contact.
const (
	// Clean outlines cross transversely or not at all.
	Clean Contact = iota
	// Touch is a tangency, or a place where it is too close to tell.
	Touch
	// Overlap is a shared stretch.
	Overlap
	// Tangle is more meetings than are worth listing.
	Tangle
)

// Crossing is a place where outline A passes through outline B.
type Crossing struct {
	At       Vec
	OnA, OnB float64 // positions
	Enters   bool    // A enters B here, and so B leaves A
	Sine     float64 // of the angle between them
}

// Meeting is the relationship between two shapes, A and B.
type Meeting struct {
	Contact Contact
	At      Vec // the place of a contact that is not Clean
	// Crossings is in no fixed order, and empty unless the contact is Clean.
	Crossings []Crossing
	// AInB and BInA tell how shapes that do not meet are nested.
	AInB, BInA bool
}

// Meet relates two shapes. Outlines that come within tolerance of each other
// must cross there, once. Swapping the shapes gives exactly the mirrored answer,
// so that no verdict depends on the order in which curves were drawn.
func Meet(a, b Shape, tolerance float64) Meeting {
	if !a.Bounds().Near(b.Bounds(), tolerance) {
		return Meeting{}
	}
	if leads(b, a) {
		return meetInOrder(b, a, tolerance).mirrored()
	}
	return meetInOrder(a, b, tolerance)
}

// leads reports whether a is the one to walk along: a polygon rather than an
// ellipse, and otherwise the smaller, whose positions are the more precise.
func leads(a, b Shape) bool {
	_, polygonA := a.(*Polygon)
	if _, polygonB := b.(*Polygon); polygonA != polygonB {
		return polygonA
	}
	if order := cmp.Compare(a.Bounds().Size(), b.Bounds().Size()); order != 0 {
		return order < 0
	}
	p, q := a.At(0), b.At(0)
	return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y), cmp.Compare(a.Period(), b.Period())) < 0
}

func meetInOrder(a, b Shape, tolerance float64) Meeting {
	var m Meeting
	ellipseA, _ := a.(*Ellipse)
	ellipseB, _ := b.(*Ellipse)
	switch {
	case ellipseA != nil:
		m = meetEllipses(ellipseA, ellipseB, tolerance)
	case ellipseB != nil:
		m = readBrushes(a, b, brushEllipse(a.polygon(), ellipseB, tolerance), tolerance)
	default:
		m = readBrushes(a, b, brushPolygon(a.polygon(), b.polygon(), tolerance), tolerance)
	}
	if m.Contact != Clean {
		return m
	}
	if len(m.Crossings) == 0 {
		return Meeting{AInB: b.Contains(a.At(0)), BInA: a.Contains(b.At(0))}
	}
	for _, position := range []func(Crossing) float64{
		func(c Crossing) float64 { return c.OnA },
		func(c Crossing) float64 { return c.OnB },
	} {
		if at, found := unclearCrossing(m.Crossings, position, tolerance); found {
			return Meeting{Contact: Touch, At: at}
		}
	}
	return m
}

// unclearCrossing checks what the tracker relies on: along an outline, crossings
// are apart from each other and lead in and out by turns.
func unclearCrossing(crossings []Crossing, position func(Crossing) float64, tolerance float64) (Vec, bool) {
	slices.SortFunc(crossings, func(c, d Crossing) int { return cmp.Compare(position(c), position(d)) })
	for i, c := range crossings {
		next := crossings[(i+1)%len(crossings)]
		if c.Enters == next.Enters || c.At.Dist(next.At) <= tolerance {
			return c.At, true
		}
	}
	return Vec{}, false
}

func (m Meeting) mirrored() Meeting {
	m.AInB, m.BInA = m.BInA, m.AInB
	for i := range m.Crossings {
		c := &m.Crossings[i]
		c.OnA, c.OnB, c.Enters = c.OnB, c.OnA, !c.Enters
	}
	return m
}

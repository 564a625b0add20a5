package geom

import (
	"math"
	"slices"
)

// chartLimit bounds tan(t/2) on each half of an ellipse. It exceeds 1 so that
// the halves overlap and no root is lost in the seam.
const chartLimit = 1.01

// level measures a point of one ellipse against another. In the frame where the
// other is the unit circle the point is c + u·cos t + v·sin t, and its level is
// its squared length less one: negative inside, positive outside.
type level struct{ c, u, v Vec }

func (l level) at(t float64) (value, slope float64) {
	sin, cos := math.Sincos(t)
	p := l.c.Add(l.u.Scale(cos)).Add(l.v.Scale(sin))
	return p.Dot(p) - 1, 2 * p.Dot(l.v.Scale(cos).Sub(l.u.Scale(sin)))
}

// appendExtremes appends the positions at which the level turns. Its slope is
// a·cos t + b·sin t + c·cos 2t + d·sin 2t, which is a quartic in tan(t/2).
func (l level) appendExtremes(positions []float64) []float64 {
	a, b := l.c.Dot(l.v), -l.c.Dot(l.u)
	c, d := l.u.Dot(l.v), (l.v.Dot(l.v)-l.u.Dot(l.u))/2
	for _, middle := range [...]float64{0, math.Pi} {
		slope := quartic{a + c, 2*b + 4*d, -6 * c, 2*b - 4*d, c - a}
		roots, count := slope.signChanges(chartLimit)
		for _, root := range roots[:count] {
			positions = append(positions, wrap(middle+2*math.Atan(root), 2*math.Pi))
		}
		a, b = -a, -b
	}
	return positions
}

// meetEllipses finds the extremes of a's level first. An extreme on b's outline
// is a tangency, and between two extremes lies at most one crossing. Solving for
// the crossings directly would lose exactly the double roots that matter.
func meetEllipses(a, b *Ellipse, tolerance float64) Meeting {
	l := level{
		c: b.toUnit(a.center.Sub(b.center), 0),
		u: b.toUnit(a.fromUnit(Vec{1, 0}), 0),
		v: b.toUnit(a.fromUnit(Vec{0, 1}), 0),
	}
	stops := l.appendExtremes(make([]float64, 0, 8))
	if len(stops) == 0 {
		stops = append(stops, 0) // the level is constant
	}
	slices.Sort(stops)

	var touch Vec
	touches := 0
	for _, t := range stops {
		if p := a.At(t); b.passesNear(p, tolerance) {
			touch = p
			touches++
		}
	}
	if touches == len(stops) {
		return Meeting{Contact: Overlap, At: touch}
	}
	if touches > 0 {
		return Meeting{Contact: Touch, At: touch}
	}

	var m Meeting
	from := stops[len(stops)-1] - a.Period()
	before, _ := l.at(from)
	for _, to := range stops {
		after, _ := l.at(to)
		if (before < 0) != (after < 0) {
			t := solveMonotone(l.at, from, to, before < 0)
			c := Crossing{At: a.At(t), OnA: wrap(t, a.Period()), Enters: after < 0}
			c.OnB = b.positionOf(c.At)
			if c.Sine = Sine(a.heading(t), b.heading(c.OnB)); c.Sine < tangentSine {
				return Meeting{Contact: Touch, At: c.At}
			}
			m.Crossings = append(m.Crossings, c)
		}
		from, before = to, after
	}
	return m
}

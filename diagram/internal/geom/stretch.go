package geom

import (
	"cmp"
	"math"
	"slices"
)

const (
	// strandTolerances allows for the corners of the tolerance band when lengths
	// along the two outlines are compared.
	strandTolerances = 8
	// hugShare is the distance, as a share of the smaller shape's size, within
	// which a polygon hugs an outline, as a flattened copy of an ellipse does.
	hugShare = 1e-3
	// hugStretches is how many meetings in a row it takes to call that an overlap.
	hugStretches = 3
)

// stretch is an unbroken part of polygon A within tolerance of outline B.
type stretch struct {
	brush        // the union of its brushes, with the closest place of them all
	doubled bool // two strands of B pass through it
	after   Vec  // a point of A half way to the next stretch
}

// readBrushes turns a polygon's brushes with another outline into crossings.
// Between two stretches the polygon is clear of the outline, so its side can be
// told safely, and a stretch is a crossing exactly if the side changes. That
// makes a crossing at a corner no special case.
func readBrushes(a, b Shape, brushes []brush, tolerance float64) Meeting {
	if len(brushes) == 0 {
		return Meeting{}
	}
	if len(brushes) > maxBrushes {
		return Meeting{Contact: Tangle, At: brushes[0].closest.At}
	}
	stretches := joinBrushes(a, b, brushes, tolerance)
	longest := min(2*tolerance/tangentSine, a.Period()/2)
	for _, s := range stretches {
		if s.along || s.to-s.from > longest {
			return Meeting{Contact: Overlap, At: a.At((s.from + s.to) / 2)}
		}
	}
	crossings := make([]Crossing, len(stretches))
	inside := b.Contains(stretches[len(stretches)-1].after)
	for i, s := range stretches {
		c := s.closest
		c.OnA, c.OnB, c.Enters = wrap(c.OnA, a.Period()), wrap(c.OnB, b.Period()), b.Contains(s.after)
		if c.Enters == inside || s.doubled {
			if at, found := findHug(a, b, stretches); found {
				return Meeting{Contact: Overlap, At: at}
			}
			return Meeting{Contact: Touch, At: c.At}
		}
		crossings[i], inside = c, c.Enters
	}
	return Meeting{Crossings: crossings}
}

// joinBrushes returns the stretches in their order along a.
func joinBrushes(a, b Shape, brushes []brush, tolerance float64) []stretch {
	slices.SortFunc(brushes, func(p, q brush) int { return cmp.Compare(p.from, q.from) })
	var stretches []stretch
	for _, next := range brushes {
		if last := len(stretches) - 1; last >= 0 && next.from <= stretches[last].to+tolerance {
			stretches[last].absorb(stretch{brush: next}, b, tolerance)
		} else {
			stretches = append(stretches, stretch{brush: next})
		}
	}
	if first, last := stretches[0], len(stretches)-1; last > 0 && first.from+a.Period() <= stretches[last].to+tolerance {
		first.to += a.Period()
		stretches[last].absorb(first, b, tolerance)
		stretches = stretches[1:]
	}
	for i := range stretches {
		next := stretches[0].from + a.Period()
		if i+1 < len(stretches) {
			next = stretches[i+1].from
		}
		stretches[i].after = a.At((stretches[i].to + next) / 2)
	}
	return stretches
}

func (s *stretch) absorb(next stretch, b Shape, tolerance float64) {
	s.to = max(s.to, next.to)
	s.along = s.along || next.along
	s.doubled = s.doubled || next.doubled
	if _, isPolygon := b.(*Polygon); isPolygon {
		// Places close together along A but far apart along B are on different strands.
		apart := math.Abs(s.closest.OnB - next.closest.OnB)
		s.doubled = s.doubled || min(apart, b.Period()-apart) > 2*(s.to-s.from)+strandTolerances*tolerance
	}
	if next.miss < s.miss {
		s.miss, s.closest = next.miss, next.closest
	}
}

// findHug looks for a run of stretches between which a never gets clear of b.
func findHug(a, b Shape, stretches []stretch) (Vec, bool) {
	reach := hugShare * min(a.Bounds().Size(), b.Bounds().Size())
	run := 1
	for _, s := range stretches {
		if !b.passesNear(s.after, reach) {
			run = 1
		} else if run++; run == hugStretches {
			return s.closest.At, true
		}
	}
	return Vec{}, false
}

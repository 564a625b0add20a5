package mend

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// zoneHash stands for a set of curves: it is the XOR of their own hashes. The outer zone's is 0.
type zoneHash uint64

// station is a place where a track crosses another, with the arc that starts there.
type station struct {
	at       geom.Vec
	position float64
	crossing int // shared with the station on the other track
	other    int
	enters   bool

	outside zoneHash // the zone on the arc's right
	swept   float64  // the arc's term in the area of a loop
	traced  [2]bool  // on its right and its left
}

// track is a curve with its crossings.
type track struct {
	shape    geom.Shape
	hash     zoneHash
	start    zoneHash // the curves that contain position 0
	stations []station
}

// face is one piece of a zone. Its area includes its holes.
type face struct {
	zone zoneHash
	area float64
}

// arrangement cuts the plane into faces by fixed curves and a last one, which varies. Unlike the zone
// tracker, it measures ill-formed drawings too, and reuses its memory from one trial to the next.
type arrangement struct {
	fixed, tracks []track
	origin        geom.Vec // near the curves, so that areas are precise
	// crossings counts those of tracks, of which the first fixedCrossings are among the fixed curves.
	crossings, fixedCrossings int
	ends                      [][2]int // by crossing: its station on the lower track and on the higher
	faces                     []face
}

// newArrangement takes curves that meet only in clean crossings.
func newArrangement(shapes []geom.Shape, origin geom.Vec) *arrangement {
	a := &arrangement{origin: origin, tracks: make([]track, len(shapes)+1)}
	random := rand.New(rand.NewPCG(1, 1)) //nolint:gosec // Hashes need not be secret.
	for i := range a.tracks {
		a.tracks[i].hash = zoneHash(random.Uint64())
	}
	for i, shape := range shapes {
		a.tracks[i].shape = shape
		for k, other := range shapes[:i] {
			a.relate(i, k, meetExactly(shape, other))
		}
	}
	a.fixed, a.fixedCrossings = slices.Clone(a.tracks), a.crossings
	for i := range a.fixed {
		slices.SortFunc(a.fixed[i].stations, byPosition)
		a.tracks[i].stations = nil
	}
	return a
}

func meetExactly(a, b geom.Shape) geom.Meeting {
	return geom.Meet(a, b, geom.ToleranceOf(a).Join(geom.ToleranceOf(b)).Distance())
}

func byPosition(a, b station) int { return cmp.Compare(a.position, b.position) }

func (a *arrangement) last() int { return len(a.tracks) - 1 }

// begin gives the last curve a new shape, which has yet to be related to the others.
func (a *arrangement) begin(shape geom.Shape) {
	for i := range a.tracks {
		t := &a.tracks[i]
		t.start, t.stations = a.fixed[i].start, append(t.stations[:0], a.fixed[i].stations...)
	}
	a.tracks[a.last()].shape, a.crossings = shape, a.fixedCrossings
}

// relate records how two tracks meet.
func (a *arrangement) relate(i, k int, m geom.Meeting) {
	first, second := &a.tracks[i], &a.tracks[k]
	firstStartsInside, secondStartsInside := m.AInB, m.BInA
	if len(m.Crossings) > 0 {
		firstStartsInside = !slices.MinFunc(m.Crossings, alongA).Enters
		secondStartsInside = slices.MinFunc(m.Crossings, alongB).Enters
	}
	if firstStartsInside {
		first.start ^= second.hash
	}
	if secondStartsInside {
		second.start ^= first.hash
	}
	for _, x := range m.Crossings {
		first.stations = append(first.stations, station{at: x.At, position: x.OnA, crossing: a.crossings, other: k, enters: x.Enters})
		second.stations = append(second.stations, station{at: x.At, position: x.OnB, crossing: a.crossings, other: i, enters: !x.Enters})
		a.crossings++
	}
}

func alongA(x, y geom.Crossing) int { return cmp.Compare(x.OnA, y.OnA) }
func alongB(x, y geom.Crossing) int { return cmp.Compare(x.OnB, y.OnB) }

// swept returns an arc's term in the area of any loop that it is part of.
func (a *arrangement) swept(shape geom.Shape, from, to float64, start, end geom.Vec) float64 {
	if to <= from {
		to += shape.Period()
	}
	return start.Sub(a.origin).Cross(end.Sub(a.origin))/2 + shape.Bulge(from, to)
}

func areaOf(shape geom.Shape) float64 { return shape.Bulge(0, shape.Period()) }

// overlap returns the area that two shapes share.
func (a *arrangement) overlap(first, second geom.Shape, m geom.Meeting) (area float64) {
	switch {
	case m.AInB:
		return areaOf(first)
	case m.BInA:
		return areaOf(second)
	}
	slices.SortFunc(m.Crossings, alongA)
	for i, x := range m.Crossings {
		if next := m.Crossings[(i+1)%len(m.Crossings)]; x.Enters {
			area += a.swept(first, x.OnA, next.OnA, x.At, next.At)
		}
	}
	slices.SortFunc(m.Crossings, alongB)
	for i, x := range m.Crossings {
		if next := m.Crossings[(i+1)%len(m.Crossings)]; !x.Enters {
			area += a.swept(second, x.OnB, next.OnB, x.At, next.At)
		}
	}
	return area
}

// trace lists the bounded faces, by zone and with the largest of each zone first.
func (a *arrangement) trace() []face {
	a.faces, a.ends = a.faces[:0], slices.Grow(a.ends[:0], a.crossings)[:a.crossings]
	for i := range a.tracks {
		a.measureArcs(i)
	}
	for i := range a.tracks {
		t := &a.tracks[i]
		if len(t.stations) == 0 {
			a.faces = append(a.faces, face{t.start ^ t.hash, areaOf(t.shape)})
		}
		for arc := range t.stations {
			for side, zone := range [...]zoneHash{t.stations[arc].outside, t.stations[arc].outside ^ t.hash} {
				if area := a.loopArea(i, arc, side); area > 0 { // and not the edge of a hole
					a.faces = append(a.faces, face{zone, area})
				}
			}
		}
	}
	slices.SortFunc(a.faces, func(f, g face) int {
		if f.zone != g.zone {
			return cmp.Compare(f.zone, g.zone)
		}
		return cmp.Compare(g.area, f.area)
	})
	return a.faces
}

func (a *arrangement) measureArcs(i int) {
	t := &a.tracks[i]
	slices.SortFunc(t.stations, byPosition)
	zone := t.start
	for k := range t.stations {
		s, next := &t.stations[k], &t.stations[(k+1)%len(t.stations)]
		zone ^= a.tracks[s.other].hash
		s.outside, s.swept = zone, a.swept(t.shape, s.position, next.position, s.at, next.at)
		a.ends[s.crossing][bit(i > s.other)] = k
	}
}

// loopArea walks round the face on one side of an arc, turning left at each crossing. It is 0 for a side that has been walked.
func (a *arrangement) loopArea(i, arc, side int) (area float64) {
	for {
		stations := a.tracks[i].stations
		end := &stations[arc]
		if end.traced[side] {
			return area
		}
		end.traced[side] = true
		isInside := side == 1
		if isInside {
			area, end = area+end.swept, &stations[(arc+1)%len(stations)]
		} else {
			area -= end.swept
		}
		i, arc, side = end.other, a.ends[end.crossing][bit(end.other > i)], bit(end.enters != isInside)
		if count := len(a.tracks[i].stations); side == 0 {
			arc = (arc + count - 1) % count
		}
	}
}

// shortestArc returns the least distance between neighbouring crossings, of which one is on the last curve.
// It needs the order that trace gives them.
func (a *arrangement) shortestArc(limit float64) float64 {
	for _, t := range a.tracks {
		for k := range t.stations {
			s, next := &t.stations[k], &t.stations[(k+1)%len(t.stations)]
			if max(s.crossing, next.crossing) >= a.fixedCrossings {
				limit = min(limit, s.at.Dist(next.at))
			}
		}
	}
	return limit
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

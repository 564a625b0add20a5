package anneal

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// spot is a zone and one of the arcs around it.
type spot struct {
	set      describe.Set
	curve    int
	from, to float64
}

// listArcSides lists both sides of every arc, for the moves that aim at a zone.
func (s *search) listArcSides() {
	s.spots = s.spots[:0]
	clear(s.drawn)
	for i := range s.arrangement.tracks {
		t := &s.arrangement.tracks[i]
		outer, stations := t.within, t.stations
		if len(stations) == 0 {
			stations = wholeCurve
		}
		from := stations[len(stations)-1].position
		for _, next := range stations {
			to := next.position
			if to <= from {
				to += 2 * math.Pi
			}
			s.spots = append(s.spots, spot{outer, i, from, to}, spot{outer.With(i), i, from, to})
			outer, from = outer.Toggle(int(next.other)), next.position
		}
	}
	s.zoneTable.count(s.arrangement)
	for _, zone := range s.zoneTable.present {
		if zone.wish >= 0 {
			s.drawn[zone.wish] = true
		}
	}
}

// aim returns a point in a zone, preferring those to which appeal gives more.
// It draws a few at random, and fails if none of them appeals.
func (s *search) aim(curve int, appeal func(describe.Set) float64) (p vec, found bool) {
	const draws, depth = 8, 1.5 * HitWidth
	var chosen *spot
	total := 0.0
	for range draws {
		spot := &s.spots[s.random.IntN(len(s.spots))]
		if spot.curve == curve {
			continue
		}
		weight := appeal(spot.set)
		if total += weight; weight > 0 && s.chance(weight/total) {
			chosen = spot
		}
	}
	s.arrangement.work += draws * curveWork
	if chosen == nil {
		return vec{}, false
	}
	beside := &s.arrangement.tracks[chosen.curve].shape
	p = beside.at(chosen.from + (chosen.to-chosen.from)*s.random.Float64())
	outwards := depth * (0.5 + s.random.Float64()) / s.scale
	if chosen.set.Has(chosen.curve) {
		outwards = -outwards
	}
	return p.Add(unit(p.Sub(beside.center)).Scale(outwards)), true
}

// reach drags a curve's outline into a zone, to cut a missing zone out of it.
func (s *search) reach(curve int) {
	p, found := s.aim(curve, func(set describe.Set) float64 {
		if wish, ok := s.zoneTable.wishes[set.Toggle(curve)]; ok && !s.drawn[wish] {
			return s.goal.Wishes[wish].Worth
		}
		return 0
	})
	if found {
		e := &s.arrangement.tracks[curve].shape
		u := unit(e.local(p))
		s.drag(curve, u, p.Sub(e.center.Add(e.radius(u))))
	}
}

// reinsert draws a curve afresh, from one zone that it should enter to another.
func (s *search) reinsert(curve int) {
	appeal := func(set describe.Set) float64 {
		if wish, ok := s.zoneTable.wishes[set.With(curve)]; ok {
			return math.Sqrt(s.goal.Wishes[wish].Worth)
		}
		return 0
	}
	p, found := s.aim(curve, appeal)
	if !found {
		return
	}
	q, found := s.aim(curve, appeal)
	if !found || s.chance(0.5) {
		size := math.Sqrt(s.arrangement.tracks[curve].area / math.Pi)
		q = p.Add(s.heading().Scale(2*minRadius/s.scale + 3*size*s.random.Float64()))
	}
	center, radius := p.Lerp(q, 0.5), q.Dist(p)/2
	aspect := max(1, maxAspect*s.random.Float64()-1)
	s.put(curve, ellipse(center, radius, radius/aspect, unit(q.Sub(p))))
}

package polyzone

import (
	"cmp"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Loop is a closed boundary with its zone on the left: round a piece if its area is positive, else round a hole.
type Loop struct {
	Area, Length float64
	key          Key
	start        int
}

// Zone is everything inside exactly the same rings.
type Zone struct {
	Key    Key
	Area   float64
	Pieces int    // not counting the unbounded one
	Loops  []Loop // by falling area
}

// Map is the zones of an arrangement.
type Map struct {
	// Zones is sorted by key, so the outer zone comes first.
	Zones       []Zone
	arrangement *Arrangement
	arcs        []arc
}

// Zones finds the zones of rings that do not cross themselves. It returns nil if they are too tangled.
func (p *Arrangement) Zones() *Map {
	arcs, ok := p.cut()
	if !ok {
		return nil
	}
	loops, seen := make([]Loop, 0, len(arcs)/2+2*len(p.Rings)), make([]bool, 2*len(arcs))
	for start := range seen {
		loop := Loop{key: arcs[start/2].outside, start: start}
		if start%2 == 0 {
			loop.key ^= KeyOf(arcs[start/2].ring)
		}
		for side := start; !seen[side]; side = turnLeft(arcs, side) {
			seen[side] = true
			loop.Area += arcs[side/2].area * float64(1-2*(side%2))
			loop.Length += arcs[side/2].length
		}
		if 2*math.Abs(loop.Area) > Sliver*max(loop.Length, Sliver) {
			loops = append(loops, loop)
		}
	}
	slices.SortFunc(loops, func(a, b Loop) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return cmp.Compare(b.Area, a.Area)
	})
	m := &Map{append(make([]Zone, 0, len(loops)+1), Zone{}), p, arcs}
	for i, loop := range loops {
		if m.Zones[len(m.Zones)-1].Key != loop.key {
			m.Zones = append(m.Zones, Zone{Key: loop.key})
		}
		z := &m.Zones[len(m.Zones)-1]
		z.Area += loop.Area
		z.Loops = loops[i-len(z.Loops) : i+1]
		if loop.Area > 0 {
			z.Pieces++
		}
	}
	// Curves that coincide leave a zone whose hole fills it.
	inner := slices.DeleteFunc(m.Zones[1:], func(z Zone) bool { return z.Area <= Sliver*z.Loops[0].Length/2 })
	m.Zones = m.Zones[:1+len(inner)]
	return m
}

// Find returns the zone that has the key, or nil.
func (m *Map) Find(key Key) *Zone {
	if i, found := slices.BinarySearchFunc(m.Zones, key, func(z Zone, k Key) int { return cmp.Compare(z.Key, k) }); found {
		return &m.Zones[i]
	}
	return nil
}

// Keeps reports whether m has the same zones as before, none of them in more pieces. A nil map keeps nothing.
func (m *Map) Keeps(before *Map) bool {
	return m != nil && before != nil &&
		slices.EqualFunc(m.Zones, before.Zones, func(a, b Zone) bool { return a.Key == b.Key && a.Pieces <= b.Pieces })
}

// TriplePoints counts the places where a ring crosses two others within gap.
func (m *Map) TriplePoints(gap float64) int {
	count := 0
	for _, a := range m.arcs {
		if a.length < gap && a.other != m.arcs[a.next].other {
			count++
		}
	}
	return count
}

// Side is a stretch of one ring along a loop.
type Side struct {
	Ring int
	// From and To are places on the ring, counted in edges. To may exceed their number.
	From, To float64
	// Inside is whether the loop's zone is inside the ring.
	Inside bool
}

// Sides lists the stretches that make up a loop.
func (m *Map) Sides(loop Loop) []Side {
	var sides []Side
	m.walk(loop, func(a, next *arc, forwards bool) {
		sides = append(sides, Side{a.ring, float64(a.edge) + a.share, float64(a.edge+a.vertices) + next.share, forwards})
	})
	return sides
}

// Outline returns a loop's corners, without those that only the shift by a hair has made.
func (m *Map) Outline(loop Loop) []geom.Vec {
	var outline []geom.Vec
	add := func(p geom.Vec) {
		if len(outline) == 0 || min(p.Dist(outline[0]), p.Dist(outline[len(outline)-1])) > Sliver {
			outline = append(outline, p)
		}
	}
	m.walk(loop, func(a, next *arc, forwards bool) {
		points := m.arrangement.Rings[a.ring].Points
		corner, vertex, step := a.at, a.edge+1, 1
		if !forwards {
			corner, vertex, step = next.at, a.edge+a.vertices, -1
		}
		add(corner)
		for k := range a.vertices {
			add(points[(vertex+k*step)%len(points)])
		}
	})
	return outline
}

func (m *Map) walk(loop Loop, visit func(a, next *arc, forwards bool)) {
	for side := loop.start; ; {
		a := &m.arcs[side/2]
		visit(a, &m.arcs[a.next], side%2 == 0)
		if side = turnLeft(m.arcs, side); side == loop.start {
			return
		}
	}
}

// SimpleZones is [Arrangement.Zones] for rings that may cross themselves, in which case it returns nil.
func (p *Arrangement) SimpleZones() *Map {
	if slices.ContainsFunc(p.Rings, func(r *Ring) bool { return !r.Simple() }) {
		return nil
	}
	return p.Zones()
}

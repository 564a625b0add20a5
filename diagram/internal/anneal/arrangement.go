package anneal

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// What each step adds to the work done, in proportion to its time.
const (
	moveWork     = 200
	curveWork    = 25
	arcWork      = 22
	zoneWork     = 8
	ellipsesWork = 110
	crossingWork = 85
	pointWork    = 20
	outlineWork  = 350
)

// contact is a pair of curves that run close together or cross at a shallow angle.
type contact struct {
	other        int
	gap, shallow float64
}

// trackedCurve is a curve with its crossings and near misses.
type trackedCurve struct {
	shape
	box          geom.Box
	area, length float64
	stations     []station    // by position
	contacts     []contact    // each is kept by only one curve of its pair
	within       describe.Set // the curves that contain position 0
	crosses      describe.Set
	knows        describe.Set // the curves that any of the above mention
}

// arrangement holds curves and their crossings. It relates only the curves that
// change, and can take the last change back.
type arrangement struct {
	tracks  []trackedCurve
	saved   []trackedCurve
	touched describe.Set
	meeting meeting
	work    int
}

// change gives a curve a new shape.
type change struct {
	curve int
	shape shape
}

func newArrangement(shapes []shape) *arrangement {
	p := &arrangement{tracks: make([]trackedCurve, len(shapes)), saved: make([]trackedCurve, len(shapes))}
	changes := make([]change, len(shapes))
	for i, s := range shapes {
		changes[i] = change{i, s}
	}
	p.apply(changes, clearGap/pixelsPerUnit(boundsOf(shapes)))
	return p
}

// apply makes the changes, and notes gaps that are narrower than reach.
func (p *arrangement) apply(changes []change, reach float64) {
	p.touched = describe.Set{}
	var pending describe.Set
	for _, c := range changes {
		pending = pending.With(c.curve)
		t, old := &p.tracks[c.curve], &p.saved[c.curve]
		*t, *old = trackedCurve{shape: c.shape, box: c.shape.bounds(), stations: old.stations[:0], contacts: old.contacts[:0]}, *t
		t.area, t.length = t.measure()
	}
	p.touched = pending
	for i := range p.tracks {
		if p.tracks[i].knows.Meets(pending) {
			p.edit(i).forget(pending)
		}
	}
	for _, c := range changes {
		pending = pending.Without(c.curve)
		box := p.tracks[c.curve].box
		for other := range p.tracks {
			if other != c.curve && box.Near(p.tracks[other].box, reach) && !pending.Has(other) {
				p.relate(c.curve, other, reach)
			}
		}
	}
	p.work += moveWork * len(changes)
}

// undo takes back the last apply.
func (p *arrangement) undo() {
	for i := range p.touched.All() {
		p.tracks[i], p.saved[i] = p.saved[i], p.tracks[i]
	}
	p.touched = describe.Set{}
}

// edit saves a copy of curve i for undo, and returns the curve to be changed.
func (p *arrangement) edit(i int) *trackedCurve {
	t := &p.tracks[i]
	if !p.touched.Has(i) {
		p.touched = p.touched.With(i)
		old := &p.saved[i]
		stations, contacts := old.stations[:0], old.contacts[:0]
		stations, contacts = append(stations, t.stations...), append(contacts, t.contacts...)
		*old = *t
		old.stations, old.contacts = stations, contacts
	}
	return t
}

func (p *arrangement) relate(a, b int, reach float64) {
	m, t := &p.meeting, &p.tracks[a]
	m.find(&t.shape, &p.tracks[b].shape, reach)
	p.work += m.work + curveWork
	if m.gap < reach || m.shallow > 0 {
		t.contacts = append(t.contacts, contact{b, m.gap, m.shallow})
		t.knows = t.knows.With(b)
	}
	if len(m.onA) > 0 || m.aInB {
		t.learn(b, m.onA)
	}
	if len(m.onB) > 0 || m.bInA {
		p.edit(b).learn(a, m.onB)
	}
}

// learn notes that t crosses another curve at the stations, or lies inside it if there are none.
func (t *trackedCurve) learn(other int, stations []station) {
	t.knows = t.knows.With(other)
	inside, first := true, math.Inf(1)
	for _, s := range stations {
		if s.position < first {
			inside, first = !s.enters, s.position
		}
		s.other = int32(other) //nolint:gosec // Below describe.MaxLabels.
		i := len(t.stations)
		t.stations = append(t.stations, s)
		for ; i > 0 && t.stations[i-1].position > s.position; i-- {
			t.stations[i] = t.stations[i-1]
		}
		t.stations[i] = s
	}
	if inside {
		t.within = t.within.With(other)
	}
	if len(stations) > 0 {
		t.crosses = t.crosses.With(other)
	}
}

func (t *trackedCurve) forget(others describe.Set) {
	stations, contacts := t.stations[:0], t.contacts[:0]
	for _, s := range t.stations {
		if !others.Has(int(s.other)) {
			stations = append(stations, s)
		}
	}
	for _, c := range t.contacts {
		if !others.Has(c.other) {
			contacts = append(contacts, c)
		}
	}
	t.stations, t.contacts = stations, contacts
	t.within, t.crosses, t.knows = t.within.Minus(others), t.crosses.Minus(others), t.knows.Minus(others)
}

// component returns the curves that are joined to the given one by crossings.
func (p *arrangement) component(curve int) describe.Set {
	found := describe.Set{}.With(curve)
	for open := found; !open.Empty(); {
		i := open.First()
		open = open.Without(i).Union(p.tracks[i].crosses.Minus(found))
		found = found.Union(open)
	}
	return found
}

func (p *arrangement) components() (count int) {
	var seen describe.Set
	for i := range p.tracks {
		if !seen.Has(i) {
			seen = seen.Union(p.component(i))
			count++
		}
	}
	return count
}

func (p *arrangement) bounds() geom.Box {
	box := p.tracks[0].box
	for i := range p.tracks {
		// Plain comparisons, because min and max spend time on NaN.
		b := &p.tracks[i].box
		if b.Min.X < box.Min.X {
			box.Min.X = b.Min.X
		}
		if b.Min.Y < box.Min.Y {
			box.Min.Y = b.Min.Y
		}
		if b.Max.X > box.Max.X {
			box.Max.X = b.Max.X
		}
		if b.Max.Y > box.Max.Y {
			box.Max.Y = b.Max.Y
		}
	}
	return box
}

func boundsOf(shapes []shape) geom.Box {
	box := shapes[0].bounds()
	for i := range shapes {
		box = box.Union(shapes[i].bounds())
	}
	return box
}

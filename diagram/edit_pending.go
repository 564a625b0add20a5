package diagram

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// maxCrossings bounds the memory that one edit can take. A wellformed diagram
// has more zones than crossings, so no drawing meant for people comes near it.
const maxCrossings = 250_000

// ellipseCrossings is the most that two ellipses have, and so the usual growth.
const ellipseCrossings = 4

// pendingEdit is a diagram in the middle of an edit, when it need not be wellformed.
// If the edit is refused, it is dropped and the diagram is unchanged.
type pendingEdit struct {
	Diagram
	owned  []bool // by slot: the contour is this edit's own copy
	added  int    // crossings
	faults faultList
	// degenerate is set when curves do not meet in clean crossings, so that the
	// zones are not defined.
	degenerate bool
}

func (d *Diagram) beginEdit() *pendingEdit {
	slots := len(d.contours)
	next := &pendingEdit{Diagram: *d, owned: make([]bool, slots, slots+1)}
	next.contours = append(make([]*contour, 0, slots+1), d.contours...)
	return next
}

// own returns the contour in slot, copied first if it is still shared with the diagram.
func (d *pendingEdit) own(slot int) *contour {
	if !d.owned[slot] {
		c := *d.contours[slot]
		c.crossings = append(make([]crossing, 0, len(c.crossings)+ellipseCrossings), c.crossings...)
		d.contours[slot], d.owned[slot] = &c, true
	}
	return d.contours[slot]
}

// attach puts a curve in a free slot, or in the one after the last, and relates
// it to the others. It records faults, and returns an error only for a curve
// that cannot be judged at all.
func (d *pendingEdit) attach(slot int, curve Curve) error {
	if err := curve.Validate(); err != nil {
		return err
	}
	if slot == len(d.contours) {
		d.contours, d.owned = append(d.contours, nil), append(d.owned, false)
	}
	c := newContour(curve)
	if _, taken := d.slotOf(curve.Label); taken {
		d.faults.add(DuplicateLabel, c.shape.At(0), "is the label of more than one curve.", curve.Label)
	}
	if polygon, ok := c.shape.(*geom.Polygon); ok {
		if at, found := polygon.SelfCrossing(); found {
			d.addDegenerateFault(SelfCrossing, at, "crosses or touches itself.", curve.Label)
			c.shape = nil // it has no inside to relate to other curves
		}
	}
	d.contours[slot], d.owned[slot] = c, true
	if c.shape == nil {
		return nil
	}
	// No pair's tolerance exceeds the sum of their own.
	reach := c.tolerance.Distance()
	for otherSlot, other := range d.contours {
		if other == nil || other == c || other.shape == nil || !c.bounds.Near(other.bounds, reach+other.tolerance.Distance()) {
			continue
		}
		m := geom.Meet(c.shape, other.shape, c.tolerance.Join(other.tolerance).Distance())
		if d.added += len(m.Crossings); d.added > maxCrossings || m.Contact == geom.Tangle {
			return fmt.Errorf("%w %s: the curves cross too often to keep track of", ErrInvalidCurve, quote(curve.Label))
		}
		d.relate(slot, otherSlot, m)
	}
	return nil
}

// relate records how the curves in slots a and b meet.
func (d *pendingEdit) relate(a, b int, m geom.Meeting) {
	switch {
	case m.Contact == geom.Touch:
		d.addDegenerateFault(Touching, m.At, "touch without clearly crossing.", d.label(a), d.label(b))
	case m.Contact == geom.Overlap:
		d.addDegenerateFault(Concurrent, m.At, "run along the same line.", d.label(a), d.label(b))
	case m.AInB:
		inner := d.own(a)
		inner.within = inner.within.with(b, true)
	case m.BInA:
		inner := d.own(b)
		inner.within = inner.within.with(a, true)
	}
	for _, x := range m.Crossings {
		first, second := d.own(a), d.own(b)
		first.crossings = append(first.crossings, crossing{x.At, x.OnA, x.OnB, b, x.Enters})
		second.crossings = append(second.crossings, crossing{x.At, x.OnB, x.OnA, a, !x.Enters})
	}
}

func (d *pendingEdit) addDegenerateFault(kind FaultKind, at geom.Vec, predicate string, labels ...string) {
	d.faults.add(kind, at, predicate, labels...)
	d.degenerate = true
}

// detach frees a slot, and removes its curve's crossings and containment from the other curves.
func (d *pendingEdit) detach(slot int) {
	crossed := make([]bool, len(d.contours))
	for _, x := range d.contours[slot].crossings {
		crossed[x.other] = true
	}
	d.contours[slot], d.owned[slot] = nil, false
	for otherSlot, other := range d.contours {
		if other != nil && (crossed[otherSlot] || other.within.has(slot)) {
			other = d.own(otherSlot)
			other.within = other.within.with(slot, false)
			other.crossings = slices.DeleteFunc(other.crossings, func(x crossing) bool { return x.other == slot })
		}
	}
}

// sortCrossings puts the crossings of the changed contours in order and looks for triple
// points among them. It reports whether all curves meet in clean crossings.
func (d *pendingEdit) sortCrossings() bool {
	for slot, c := range d.contours {
		if !d.owned[slot] {
			continue
		}
		slices.SortFunc(c.crossings, func(x, y crossing) int { return cmp.Compare(x.position, y.position) })
		for i, x := range c.crossings {
			y := c.crossings[(i+1)%len(c.crossings)]
			tolerance := c.tolerance.Join(d.contours[x.other].tolerance).Join(d.contours[y.other].tolerance)
			if x.other != y.other && x.at.Dist(y.at) <= tolerance.Distance() {
				d.addDegenerateFault(TriplePoint, x.at, "cross at the same point.", d.label(slot), d.label(x.other), d.label(y.other))
			}
		}
	}
	return !d.degenerate
}

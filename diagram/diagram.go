package diagram

import (
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Diagram is a wellformed Euler diagram. The zero value is an empty one.
//
// Any number of goroutines may read, check and clone a diagram at once. Add,
// Update and Remove need it to themselves.
type Diagram struct {
	// An edit replaces these slices and never writes to them, so that clones can
	// share them.
	contours []*contour // by slot, which is nil after a removal until it is reused
	order    []int      // the slots, in the order in which their curves came
	zones    []zone     // all but the outer zone
}

// New returns the diagram of the given curves. It judges only the whole, so it
// also accepts diagrams that cannot be built one wellformed step at a time, such
// as the symmetric Venn diagram of five ellipses.
//
// The error wraps [ErrInvalidCurve] or is a [*FaultError] with up to a hundred faults.
// Disconnected zones are looked for only if the curves meet in clean crossings.
func New(curves ...Curve) (*Diagram, error) {
	next := new(Diagram).beginEdit()
	for slot, c := range curves {
		if err := next.attach(slot, c); err != nil {
			return nil, err
		}
		next.order = append(next.order, slot)
	}
	if next.sortCrossings() {
		// Every zone borders some curve, and is split by it if that is seen as the last.
		for slot, c := range next.contours {
			next.zones = appendHalves(next.zones, splitZones(c), slot)
		}
		next.zones = distinctZones(next.zones)
		next.checkZoneCount(len(next.zones))
	}
	if err := next.faults.err(); err != nil {
		return nil, err
	}
	return next.Clone(), nil
}

// Clone returns an independent copy, in constant time.
func (d *Diagram) Clone() *Diagram {
	clone := *d
	return &clone
}

// Curves returns copies of the curves in the order in which they were added. An
// updated curve keeps its place.
func (d *Diagram) Curves() []Curve {
	curves := make([]Curve, len(d.order))
	for i, slot := range d.order {
		curves[i] = d.contours[slot].curve.clone()
	}
	return curves
}

// Bounds returns the smallest rectangle that holds every curve, or the zero
// Rect if there is none.
func (d *Diagram) Bounds() Rect {
	if len(d.order) == 0 {
		return Rect{}
	}
	box := d.contours[d.order[0]].bounds
	for _, slot := range d.order[1:] {
		box = box.Union(d.contours[slot].bounds)
	}
	return rectOf(box)
}

// Zones returns every zone but the outer one, as the sorted labels of the curves
// that contain it. The list is sorted too.
func (d *Diagram) Zones() [][]string { return d.describe(d.zones) }

// ZoneCount returns the length of [Diagram.Zones], in constant time.
func (d *Diagram) ZoneCount() int { return len(d.zones) }

// ZoneAt returns the sorted labels of the curves that contain p, which are none
// in the outer zone.
func (d *Diagram) ZoneAt(p Point) []string {
	labels := []string{}
	for _, slot := range d.order {
		if c := d.contours[slot]; c.contains(geom.Vec(p)) {
			labels = append(labels, c.curve.Label)
		}
	}
	slices.Sort(labels)
	return labels
}

// MarkedPoint returns the point by which the tracker knows the zone inside
// exactly the given curves, and false if there is no such zone. The point is in
// the zone's closure, usually on its outline; [Region] has one well inside. The
// outer zone has no marked point.
func (d *Diagram) MarkedPoint(labels ...string) (Point, bool) {
	key := outerZone
	for _, label := range labels {
		slot, found := d.slotOf(label)
		if !found {
			return Point{}, false
		}
		key = key.with(slot, true)
	}
	for _, z := range d.zones {
		if z.key == key {
			return Point(z.mark), true
		}
	}
	return Point{}, false
}

func (d *Diagram) slotOf(label string) (slot int, found bool) {
	slot = slices.IndexFunc(d.contours, func(c *contour) bool { return c != nil && c.curve.Label == label })
	return slot, slot >= 0
}

func (d *Diagram) label(slot int) string { return d.contours[slot].curve.Label }

// labels returns the sorted labels of a set of curves.
func (d *Diagram) labels(key zoneKey) []string {
	slots := key.slots()
	labels := make([]string, len(slots))
	for i, slot := range slots {
		labels[i] = d.label(slot)
	}
	slices.Sort(labels)
	return labels
}

// describe returns the zones as a sorted list of sorted labels.
func (d *Diagram) describe(zones []zone) [][]string {
	described := make([][]string, len(zones))
	for i, z := range zones {
		described[i] = d.labels(z.key)
	}
	slices.SortFunc(described, slices.Compare)
	return described
}

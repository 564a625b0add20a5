package diagram

import (
	"errors"
	"fmt"
	"slices"
)

// ErrUnknownCurve is wrapped by the error for a label that no curve carries.
var ErrUnknownCurve = errors.New("no such curve")

// Change tells what a curve does to the zones of the diagram without it. Zones
// are given as in [Diagram.Zones], with an empty list for the outer zone.
type Change struct {
	// Split holds the zones through which the curve runs. Adding the curve cuts
	// each in two, and removing it joins the halves.
	Split [][]string `json:"split"`
	// Covered holds the zones that lie wholly inside the curve.
	Covered [][]string `json:"covered"`
}

// Add adds a curve. If the curve is invalid or the result is not wellformed, it
// leaves d as it was and returns an error that wraps [ErrInvalidCurve], or a
// [*FaultError].
func (d *Diagram) Add(c Curve) (Change, error) {
	next, slot, split, err := d.beginAdd(c)
	if err != nil {
		return Change{}, err
	}
	var covered []zone
	next.zones, covered = cutZones(d.zones, split, next.contours[slot], slot)
	*d = next.Diagram
	return Change{d.describe(split), d.describe(covered)}, nil
}

// CheckAdd returns the error that [Diagram.Add] would, and changes nothing.
func (d *Diagram) CheckAdd(c Curve) error {
	_, _, _, err := d.beginAdd(c) //nolint:dogsled // only the verdict is wanted
	return err
}

// beginAdd gives the verdict on one more curve without looking at the zones that
// it does not split.
func (d *Diagram) beginAdd(c Curve) (next *pendingEdit, slot int, split []zone, err error) {
	if slot = slices.Index(d.contours, nil); slot < 0 {
		slot = len(d.contours)
	}
	next = d.beginEdit()
	if err := next.attach(slot, c); err != nil {
		return nil, 0, nil, err
	}
	next.order = slices.Concat(d.order, []int{slot})
	if next.sortCrossings() {
		split = splitZones(next.contours[slot])
		next.checkZoneCount(len(d.zones) + len(split))
	}
	return next, slot, split, next.faults.err()
}

// Update replaces the curve that has the given label by c, which may have
// another label. Only the result is judged: the diagram without the curve need
// not be wellformed. The change is that of c. Errors are those of [Diagram.Add]
// and [ErrUnknownCurve].
func (d *Diagram) Update(label string, c Curve) (Change, error) {
	next, slot, split, err := d.beginUpdate(label, c)
	if err != nil {
		return Change{}, err
	}
	*d = next.Diagram
	return Change{d.describe(split), d.describe(coveredZones(d.zones, split, slot))}, nil
}

// CheckUpdate returns the error that [Diagram.Update] would, and changes nothing.
func (d *Diagram) CheckUpdate(label string, c Curve) error {
	_, _, _, err := d.beginUpdate(label, c) //nolint:dogsled // only the verdict is wanted
	return err
}

func (d *Diagram) beginUpdate(label string, c Curve) (next *pendingEdit, slot int, split []zone, err error) {
	if next, slot, err = d.beginWithout(label); err != nil {
		return nil, 0, nil, err
	}
	if err := next.attach(slot, c); err != nil {
		return nil, 0, nil, err
	}
	if next.sortCrossings() {
		split = splitZones(next.contours[slot])
		next.zones, _ = cutZones(next.zones, split, next.contours[slot], slot)
		next.zones = distinctZones(next.zones)
		next.checkZoneCount(len(next.zones))
	}
	return next, slot, split, next.faults.err()
}

// Remove removes the curve that has the given label. That can leave a zone in
// two pieces, in which case it leaves d as it was and returns a [*FaultError].
// The error for a label that no curve has wraps [ErrUnknownCurve].
func (d *Diagram) Remove(label string) (Change, error) {
	next, slot, err := d.beginWithout(label)
	if err != nil {
		return Change{}, err
	}
	next.order = slices.DeleteFunc(slices.Clone(d.order), func(other int) bool { return other == slot })
	if next.sortCrossings() {
		next.zones = distinctZones(next.zones)
		next.checkZoneCount(len(next.zones))
	}
	if err := next.faults.err(); err != nil {
		return Change{}, err
	}
	split := splitZones(d.contours[slot])
	change := Change{d.describe(split), d.describe(coveredZones(d.zones, split, slot))}
	*d = next.Diagram
	return change, nil
}

// CheckRemove returns the error that [Diagram.Remove] would, and changes nothing.
func (d *Diagram) CheckRemove(label string) error {
	_, err := d.Clone().Remove(label)
	return err
}

func (d *Diagram) beginWithout(label string) (next *pendingEdit, slot int, err error) {
	slot, found := d.slotOf(label)
	if !found {
		return nil, 0, fmt.Errorf("%w: %s", ErrUnknownCurve, quote(label))
	}
	next = d.beginEdit()
	next.detach(slot)
	next.zones = forgetSlot(d.zones, slot)
	return next, slot, nil
}

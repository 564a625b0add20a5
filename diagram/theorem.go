package diagram

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// checkZoneCount applies the paper's Theorem 1, and its converse, to an edit that has the given
// number of zones besides the outer one. Curves that meet only in clean crossings
// cut the plane into crossings + components + 1 regions, so every zone is in one
// piece exactly if there are that many zones.
func (d *pendingEdit) checkZoneCount(inner int) {
	ends := 0
	for _, slot := range d.order {
		ends += len(d.contours[slot].crossings)
	}
	if _, components := d.components(); inner != ends/2+components {
		d.explainDisconnection()
	}
}

// components numbers, from 1, the maximal sets of curves joined by crossings.
func (d *Diagram) components() (bySlot []int, count int) {
	bySlot = make([]int, len(d.contours))
	var stack []int
	for _, start := range d.order {
		if bySlot[start] != 0 {
			continue
		}
		count++
		bySlot[start] = count
		for stack = append(stack, start); len(stack) > 0; {
			c := d.contours[stack[len(stack)-1]]
			stack = stack[:len(stack)-1]
			for _, x := range c.crossings {
				if bySlot[x.other] == 0 {
					bySlot[x.other] = count
					stack = append(stack, x.other)
				}
			}
		}
	}
	return bySlot, count
}

// explainDisconnection records a fault for each zone that is in pieces. The
// theorem says only that there is one, so this traces the outlines.
func (d *pendingEdit) explainDisconnection() {
	loops := d.loops()
	counts := make(map[zoneKey]int, len(loops))
	for _, l := range loops {
		counts[l.key]++
	}
	loops = slices.DeleteFunc(loops, func(l loop) bool { return l.key != outerZone && counts[l.key] == 1 })
	broken := slices.DeleteFunc(d.outlines(loops), outline.connected)
	slices.SortStableFunc(broken, func(a, b outline) int { return cmp.Compare(a.pieces[0].area, b.pieces[0].area) })
	for _, o := range broken {
		if !d.faults.full() {
			d.faults.put(d.strayPieceFault(o))
		}
	}
	if len(broken) == 0 {
		// Rounding has put some crossings out of order: refuse rather than guess.
		last := d.contours[d.order[len(d.order)-1]]
		d.faults.add(Touching, last.arcMiddle(0), "is in a drawing whose crossings are too close to tell apart.", last.curve.Label)
	}
}

// strayPieceFault points at the smallest piece of a disconnected zone.
func (d *Diagram) strayPieceFault(o outline) Fault {
	piece := o.pieces[0]
	tolerance := d.flatteningTolerance(piece, piece.area)
	rings := [][]geom.Vec{d.flatten(piece, tolerance)}
	box := geom.BoxOf(rings[0])
	for _, hole := range o.holes {
		if p := d.start(hole.sides[0]); hole.area > -piece.area && box.Contains(p) && geom.RingContains(rings[0], p) {
			rings = append(rings, d.flatten(hole, tolerance))
		}
	}
	at := geom.InnerPoint(rings)

	around := outerZone
	for _, s := range piece.sides {
		around = around.with(s.slot, true)
	}
	fault := Fault{Kind: DisconnectedZone, Curves: d.labels(around), X: at.X, Y: at.Y}
	if o.key == outerZone {
		fault.Detail = listLabels(fault.Curves) + " enclose a gap that is cut off from the rest of the outside."
	} else {
		fault.Detail = fmt.Sprintf("The zone that is only in %s falls into %d separate pieces.",
			listLabels(d.labels(o.key)), len(o.pieces))
	}
	return fault
}

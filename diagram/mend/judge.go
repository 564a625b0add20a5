package mend

import (
	"cmp"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// Gaps are shares of the drawing's longer side. The least is twice what the rule for screens asks.
	leastGap, clearGap = 0.0022, 0.012
	// A small curve's gaps are clear at this share of its diameter.
	clearGapOfCurve = 0.05
	// Crossings are clear this many gaps apart, so that a new zone between them is more than a speck.
	clearArcGaps = 3
	// leastSine, of two degrees, is twice what that rule asks of a crossing.
	leastSine = 0.035

	// An overlap of less than this share of the smaller curve is a graze, and was not aimed at.
	grazeShare = 0.01
	// An overlap is kept while it has this share of its area.
	keptShare = 0.3
	// A zone was aimed at if it has this share of the curve's area.
	aimedZoneShare = 0.02
)

// Costs are in diameters by which the outline moves.
const (
	faultCost    = 0.02 // of any fault, besides its size
	crampedCost  = 0.06 // of a gap of no width
	lostZoneCost = 0.03
	deformCost   = 0.4   // times the deformation, so that a curve which can keep its shape does
	partCost     = 0.004 // of growing or stretching at all
	retreatCost  = 0.7   // times the shift against the way it was moved, so that small steps get past an obstacle
)

// The work of a trial, in units of about ten nanoseconds.
const (
	trialWork, meetingWork, crossingWork, pointWork = 100, 120, 40, 6
)

// trial is a change with its verdict.
type trial struct {
	change change
	fault  float64 // 0 if the curve will do, and otherwise a guide to how far it is from that
	cost   float64
}

// judge gives verdicts on changes to one curve.
type judge struct {
	outline      *outline
	arrangement  *arrangement
	heading      geom.Vec // in the outline's frame: a unit vector, or 0
	least, clear float64  // gaps
	points       []int    // by track
	work         int

	overlaps   []float64 // by fixed curve, as of the last survey
	aimed      []float64 // the same for the wanted curve, and 0 for a graze
	aimedZones []zoneHash
}

func newJudge(others []diagram.Curve, wanted diagram.Curve, heading geom.Vec) *judge {
	o, all := newOutline(wanted), append(slices.Clone(others), wanted)
	size := figure.LongerSide(figure.Bounds(all))
	j := &judge{outline: o, least: leastGap * size, overlaps: make([]float64, len(others)), aimed: make([]float64, len(others))}
	j.clear = max(j.least, min(clearGap*size, clearGapOfCurve*o.diameter))
	if length := heading.Len(); length > j.least/100 {
		j.heading = geom.Vec{X: o.axis.Dot(heading), Y: o.axis.Cross(heading)}.Scale(1 / length)
	}
	shapes := make([]geom.Shape, len(others))
	for i, c := range others {
		shapes[i] = shapeOf(c)
	}
	for _, c := range all {
		j.points = append(j.points, len(c.Points))
	}
	j.arrangement = newArrangement(shapes, o.centre)
	j.noteAims()
	return j
}

// noteAims measures the wanted curve. One that touches another has no faces, so it is shifted by a hair.
func (j *judge) noteAims() {
	const hair, attempts = 1e-3, 8
	for i := range attempts {
		by := geom.Direction(float64(i)).Scale(hair * float64(i))
		shape := shapeOf(j.outline.changed(change{shiftX: by.X, shiftY: by.Y}))
		if _, _, isClean := j.survey(shape); !isClean {
			continue
		}
		area := areaOf(shape)
		for k, overlap := range j.overlaps {
			if overlap >= grazeShare*min(area, areaOf(j.arrangement.tracks[k].shape)) {
				j.aimed[k] = overlap
			}
		}
		for _, f := range j.arrangement.trace() {
			if f.zone != 0 && f.area >= aimedZoneShare*area {
				j.aimedZones = append(j.aimedZones, f.zone)
			}
		}
		j.aimedZones = slices.Compact(j.aimedZones)
		return
	}
}

// survey relates a shape to the fixed curves. It returns about how near it comes to any
// without crossing, and the number that it comes too near or crosses too flatly.
func (j *judge) survey(shape geom.Shape) (gap float64, grazes int, isClean bool) {
	a := j.arrangement
	a.begin(shape)
	gap = j.clear
	for k := range a.last() {
		other := a.tracks[k].shape
		j.overlaps[k] = 0
		j.work += pointWork * (1 + j.points[k]/4)
		if !shape.Bounds().Near(other.Bounds(), gap) {
			continue
		}
		meet := func(tolerance float64) geom.Meeting {
			j.work += meetingWork + pointWork*(j.points[k]+j.points[a.last()])
			return geom.Meet(shape, other, tolerance)
		}
		m := meet(gap)
		for m.Contact != geom.Clean && gap > j.least {
			gap = max(j.least, gap/2)
			m = meet(gap)
		}
		if m.Contact != geom.Clean {
			grazes++
			if m = meetExactly(shape, other); m.Contact != geom.Clean {
				return 0, 0, false
			}
		}
		if slices.ContainsFunc(m.Crossings, func(x geom.Crossing) bool { return x.Sine < leastSine }) {
			grazes++
		}
		a.relate(a.last(), k, m)
		j.overlaps[k] = a.overlap(shape, other, m)
	}
	j.work += crossingWork * a.crossings
	return gap, grazes, true
}

// leastCost is what a change costs if it leaves clear gaps and every zone.
func (j *judge) leastCost(c change) float64 {
	largest, mean := j.outline.distance(c)
	cost := largest + mean/2 + deformCost*c.deformation() + retreatCost*max(0, -c.shift().Dot(j.heading))
	return cost + partCost*float64(bit(c[grow] != 0)+bit(c[stretch] != 0))
}

func (j *judge) try(c change) trial {
	j.work += trialWork + pointWork*j.points[j.arrangement.last()]
	hopeless := trial{change: c, fault: math.Inf(1)}
	if j.outline.flattens(c) {
		return hopeless
	}
	gap, grazes, isClean := j.survey(shapeOf(j.outline.changed(c)))
	if !isClean {
		return hopeless
	}
	t := trial{change: c, fault: faultCost * float64(grazes) / 2}
	faces := j.arrangement.trace()
	for i, f := range faces {
		if f.zone == 0 || i > 0 && faces[i-1].zone == f.zone { // a stray piece
			t.fault += faultCost + math.Sqrt(f.area)/j.outline.diameter
		}
	}
	for k, aimed := range j.aimed {
		if kept := keptShare * aimed; j.overlaps[k] < kept {
			t.fault += faultCost + 2*(math.Sqrt(kept)-math.Sqrt(max(0, j.overlaps[k])))/j.outline.diameter
		}
	}
	clearArc := clearArcGaps * j.clear
	arc := j.arrangement.shortestArc(clearArc)
	if arc < j.least {
		t.fault += faultCost / 2
	}
	if t.fault > 0 {
		return t
	}
	t.cost = j.leastCost(c) + crampedCost*(2-gap/j.clear-arc/clearArc)
	for _, zone := range j.aimedZones {
		if _, found := slices.BinarySearchFunc(faces, zone, func(f face, z zoneHash) int { return cmp.Compare(f.zone, z) }); !found {
			t.cost += lostZoneCost
		}
	}
	return t
}

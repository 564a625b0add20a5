package diagram

import (
	"cmp"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// visibleShare of the drawing's longer side is one pixel in a thousand, with
	// room for the error of flattening two ellipses, here and by a renderer.
	visibleShare = 1e-3 + 3*geom.LikenessError
	// sliverShare of that side is the thinnest sliver between crossing curves that
	// is still there after a renderer has flattened them.
	sliverShare = geom.LikenessError
	// visibleSine, of one degree, is the flattest crossing that stays a single
	// crossing when that is done.
	visibleSine = 0.0175
)

// CheckVisibleGaps applies a stricter rule, for drawings that people will look
// at. Think of the drawing as 1000 pixels along its longer side. It returns a
// [*FaultError] with
//
//   - a [Touching] fault for curves that do not cross but come within 1.06 pixels,
//     and for curves that cross at under one degree or graze within 0.02 pixels;
//   - a [TriplePoint] fault for crossings of different pairs of curves that are
//     within 1.06 pixels.
//
// Edits do not apply this rule, because under it moving one curve far away can
// put two others at fault.
func (d *Diagram) CheckVisibleGaps() error {
	var faults faultList
	size := d.Bounds().box().Size()
	for i, a := range d.order {
		for _, b := range d.order[:i] {
			if d.contours[a].bounds.Near(d.contours[b].bounds, visibleShare*size) {
				d.checkPairVisible(&faults, a, b, size)
			}
		}
	}
	d.checkCrossingsApart(&faults, visibleShare*size)
	return faults.err()
}

func (d *Diagram) checkPairVisible(faults *faultList, a, b int, size float64) {
	first, second := d.contours[a], d.contours[b]
	if !slices.ContainsFunc(first.crossings, func(x crossing) bool { return x.other == b }) {
		if at, found := geom.Approach(first.shape, second.shape, visibleShare*size); found {
			faults.add(Touching, at, "are so close that they seem to touch.", d.label(a), d.label(b))
		}
		return
	}
	m := geom.Meet(first.shape, second.shape, sliverShare*size)
	unclear, at := m.Contact != geom.Clean, m.At
	for _, x := range m.Crossings {
		if x.Sine < visibleSine {
			unclear, at = true, x.At
		}
	}
	if unclear {
		faults.add(Touching, at, "graze each other, so it is hard to see whether they cross.", d.label(a), d.label(b))
	}
}

// checkCrossingsApart sweeps over all crossings from left to right.
func (d *Diagram) checkCrossingsApart(faults *faultList, gap float64) {
	type junction struct {
		at   geom.Vec
		a, b int
	}
	var junctions []junction
	for _, slot := range d.order {
		for _, x := range d.contours[slot].crossings {
			if slot < x.other {
				junctions = append(junctions, junction{x.at, slot, x.other})
			}
		}
	}
	slices.SortFunc(junctions, func(p, q junction) int { return cmp.Compare(p.at.X, q.at.X) })
	for i, p := range junctions {
		for _, q := range junctions[i+1:] {
			if q.at.X-p.at.X >= gap || faults.full() {
				break
			}
			if (p.a != q.a || p.b != q.b) && p.at.Dist(q.at) < gap {
				labels := d.labels(keyOf(p.a, p.b, q.a, q.b))
				faults.add(TriplePoint, p.at.Lerp(q.at, 0.5), "cross at almost the same point.", labels...)
			}
		}
	}
}

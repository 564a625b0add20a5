package diagram

import (
	"cmp"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// side is one side of an arc. It is travelled with its zone on the left:
// forwards on the inside of the curve and backwards on the outside.
type side struct {
	slot, arc int
	inside    bool
}

// loop is a closed chain of sides.
type loop struct {
	key   zoneKey
	sides []side
	area  float64 // exact; negative for a hole
}

// outline is all the loops that border one zone.
type outline struct {
	key    zoneKey
	pieces []loop // the outer edge of each bounded piece, the smallest first
	holes  []loop
}

// connected reports whether the zone is in one piece. The outer zone's one piece
// is unbounded, and has no outer edge.
func (o outline) connected() bool {
	return len(o.pieces) == 0 || len(o.pieces) == 1 && o.key != outerZone
}

// outlines measures loops and groups them by zone. A zone with only one loop may
// be left out, unless it is the outer zone.
func (d *Diagram) outlines(loops []loop) []outline {
	for i := range loops {
		loops[i].area = d.area(loops[i].sides)
	}
	// Each component has one loop round its outside, which is a hole in some zone.
	// It is told by the least area, as rounding could flip the sign of a sliver's.
	component, count := d.components()
	outermost := make([]*loop, count+1)
	for i, l := range loops {
		if best := &outermost[component[l.sides[0].slot]]; *best == nil || l.area < (*best).area {
			*best = &loops[i]
		}
	}
	outlines := make([]outline, 0, len(loops))
	index := make(map[zoneKey]int, len(loops))
	for i, l := range loops {
		at, known := index[l.key]
		if !known {
			at, index[l.key] = len(outlines), len(outlines)
			outlines = append(outlines, outline{key: l.key})
		}
		if o := &outlines[at]; outermost[component[l.sides[0].slot]] == &loops[i] {
			o.holes = append(o.holes, l)
		} else {
			o.pieces = append(o.pieces, l)
		}
	}
	for _, o := range outlines {
		slices.SortStableFunc(o.pieces, func(a, b loop) int { return cmp.Compare(a.area, b.area) })
	}
	return outlines
}

// loops traces the edges of every zone, the outer one included.
func (d *Diagram) loops() []loop {
	firstArc, arcs := make([]int, len(d.contours)), 0
	for _, slot := range d.order {
		firstArc[slot] = arcs
		arcs += d.contours[slot].arcCount()
	}
	flags := make([]struct{ inside, outside bool }, arcs)
	traced := func(s side) *bool {
		if s.inside {
			return &flags[firstArc[s.slot]+s.arc].inside
		}
		return &flags[firstArc[s.slot]+s.arc].outside
	}
	sides := make([]side, 0, 2*arcs)
	loops := make([]loop, 0, arcs/2+2*len(d.order))
	for _, slot := range d.order {
		for arc, outside := range d.contours[slot].arcZones() {
			for _, inside := range [...]bool{true, false} {
				first := len(sides)
				for s := (side{slot, arc, inside}); !*traced(s); s = d.turnLeft(s) {
					*traced(s) = true
					sides = append(sides, s)
				}
				if chain := sides[first:]; len(chain) > 0 {
					loops = append(loops, loop{key: outside.keyWith(slot, inside), sides: chain})
				}
			}
		}
	}
	return loops
}

// turnLeft returns the side that follows s round its zone.
func (d *Diagram) turnLeft(s side) side {
	c := d.contours[s.slot]
	if len(c.crossings) == 0 {
		return s
	}
	end := c.crossings[s.arc]
	if s.inside {
		end = c.crossings[(s.arc+1)%len(c.crossings)]
	}
	other := d.contours[end.other]
	next := side{slot: end.other, arc: other.crossingAt(end.across), inside: end.enters != s.inside}
	if !next.inside {
		next.arc = (next.arc + other.arcCount() - 1) % other.arcCount()
	}
	return next
}

// start returns the point at which travel along s begins.
func (d *Diagram) start(s side) geom.Vec {
	c := d.contours[s.slot]
	switch {
	case len(c.crossings) == 0:
		return c.shape.At(0)
	case s.inside:
		return c.crossings[s.arc].at
	}
	return c.crossings[(s.arc+1)%len(c.crossings)].at
}

// area adds the arcs' bulges to the area of the polygon of their ends.
func (d *Diagram) area(sides []side) float64 {
	corners := make([]geom.Vec, 0, 16)
	area := 0.0
	for _, s := range sides {
		corners = append(corners, d.start(s))
		c := d.contours[s.slot]
		if bulge := c.shape.Bulge(c.arc(s.arc)); s.inside {
			area += bulge
		} else {
			area -= bulge
		}
	}
	return area + geom.RingArea(corners)
}

// flatten returns a loop as a ring of points.
func (d *Diagram) flatten(l loop, tolerance float64) []geom.Vec {
	var ring []geom.Vec
	for _, s := range l.sides {
		c, first := d.contours[s.slot], len(ring)
		from, to := c.arc(s.arc)
		ring = c.shape.AppendArc(ring, from, to, min(tolerance, curveShare*c.bounds.Size()))
		if !s.inside {
			slices.Reverse(ring[first+1:])
		}
		ring[first] = d.start(s)
	}
	return ring
}

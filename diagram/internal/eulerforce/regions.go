package eulerforce

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

const (
	// centring is the pull of F10 at a distance of one gap.
	centring = 0.003
	// sizing is the pull of F11 and F12 from a zone that is far from its area.
	sizing = 0.002
	// pressure is the push on the sides of a zone that is about to vanish.
	pressure = 0.06
	// crampedShare of the side of its wanted area is the width under which a zone pushes back.
	crampedShare = 0.25
)

// pull moves a whole polygon towards a point, or away if strength is negative. It grows with distance up to one gap.
func (f *field) pull(i int, towards geom.Vec, strength float64) {
	way := towards.Sub(f.centroids[i])
	f.onPolygon[i] = f.onPolygon[i].Add(way.Scale(strength / max(way.Len(), f.goal.gap)))
}

func (f *field) centroidOf(loops []polyzone.Loop) geom.Vec {
	var moment geom.Vec
	area := 0.0
	for _, loop := range loops {
		moment, area = moment.Add(geom.RingCentroid(f.zones.Outline(loop)).Scale(loop.Area)), area+loop.Area
	}
	return moment.Scale(1 / area)
}

// eachVertex visits the vertices along a side, with the share of each one's two half edges that the side covers.
func (f *field) eachVertex(side polyzone.Side, visit func(k int, share float64)) {
	for k := math.Round(side.From); k <= math.Round(side.To); k++ {
		visit(int(k)%len(f.polygons[side.Ring]), min(side.To, k+0.5)-max(side.From, k-0.5))
	}
}

// mendSplitZones is F9: the vertices round the smallest piece of a split zone are drawn
// to the other polygons round it, which closes it.
func (f *field) mendSplitZones() {
	for _, z := range f.zones.Zones {
		if z.Pieces == 0 || z.Pieces == 1 && z.Key != 0 {
			continue
		}
		smallest := z.Loops[z.Pieces-1]
		sides := f.zones.Sides(smallest)
		for _, side := range sides {
			for _, other := range sides {
				if other.Ring == side.Ring {
					continue
				}
				f.eachVertex(side, func(k int, share float64) {
					p := f.polygons[side.Ring][k]
					if spot, near := f.arrangement.Rings[other.Ring].Nearest(p, smallest.Length); near {
						force := spot.At.Sub(p).Scale(share * attraction / max(spot.Distance, f.goal.gap) / float64(len(sides)))
						f.onVertex[side.Ring][k] = f.onVertex[side.Ring][k].Add(force)
					}
				})
			}
		}
	}
}

// centreNested is F10. Polygons that make a hole in a zone are drawn together to the middle of the piece round them.
func (f *field) centreNested() {
	for _, z := range f.zones.Zones[1:] {
		holes := z.Loops[z.Pieces:]
		if len(holes) == 0 || z.Pieces != 1 {
			continue
		}
		// Several holes are centred as a group, or they would crowd each other.
		offset := f.centroidOf(z.Loops[:1]).Sub(f.centroidOf(holes))
		var inner polyzone.Key
		for _, hole := range holes {
			for _, side := range f.zones.Sides(hole) {
				inner |= polyzone.KeyOf(side.Ring)
			}
		}
		for _, i := range members(inner) {
			f.pull(i, f.centroids[i].Add(offset), centring)
		}
	}
}

// sizeZones is F11 and F12 for zones that are too small or too large, and F13 for those that should not be there.
func (f *field) sizeZones() {
	for _, z := range f.zones.Zones[1:] {
		wanted := f.goal.byKey[z.Key]
		if wanted == nil {
			centre := f.centroidOf(z.Loops)
			for _, i := range members(z.Key) {
				f.pull(i, centre, -attraction/2)
			}
			continue
		}
		// The holes are left out of the centre, or this would work against F10.
		centre := f.centroidOf(z.Loops[:z.Pieces])
		for _, i := range wanted.curves {
			f.pull(i, centre, sizing*(wanted.area-z.Area)/(wanted.area+z.Area)*wanted.area/(math.Pi*f.goal.radii[i]*f.goal.radii[i]))
		}
		f.inflate(z.Loops[0], crampedShare*math.Sqrt(wanted.area))
	}
}

// inflate pushes the sides of a piece outwards if it is narrower than width. The paper has no such
// force, and loses the small zones between three curves, which no force between two can see.
func (f *field) inflate(piece polyzone.Loop, width float64) {
	shortfall := 1 - 2*piece.Area/piece.Length/width
	if shortfall <= 0 {
		return
	}
	for _, side := range f.zones.Sides(piece) {
		points := f.polygons[side.Ring]
		// A side shorter than an edge pushes as hard as a whole one, so the force does not fade as the piece shrinks.
		size := pressure * shortfall * shortfall / min(1, side.To-side.From+0.1)
		if side.Inside {
			size = -size
		}
		f.eachVertex(side, func(k int, share float64) {
			inward := points[(k+1)%len(points)].Sub(points[(k+len(points)-1)%len(points)]).Left()
			f.onVertex[side.Ring][k] = f.onVertex[side.Ring][k].Add(inward.Scale(size * share / inward.Len()))
		})
	}
}

// regainZones is F14: the polygons that should hold a missing zone attract each other.
func (f *field) regainZones() {
	for _, z := range f.goal.zones {
		if f.zones.Find(z.key) != nil {
			continue
		}
		for _, i := range z.curves {
			for _, j := range z.curves {
				f.pull(i, f.centroids[j], attraction/float64(len(z.curves)))
			}
		}
	}
}

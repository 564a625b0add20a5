package anneal

import (
	"maps"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// strayCost times the square of its distance, as a share of the drawing's size, is what a piece pays
	// for leaving its place. A tenth of the drawing then costs as much as a few ovals.
	strayCost = 60
	// shiftCost is the same for the curves of a piece among themselves. They may make room, but not change sides.
	shiftCost = 12
	// heldStretchCost takes the place of stretchCost. A curve that may not move would otherwise get its room by growing long.
	heldStretchCost = 1
)

// Places remembers where the pieces of a drawing lie, a piece being the curves that crossings tie
// together. Nothing else holds one piece to another, so a search without places packs them as it likes.
//
// Only proportions count: drawings are compared as if their boxes had the same centre and area.
type Places struct {
	box    geom.Box
	homes  []vec // the centre of each curve
	pieces [][]int
	cover  float64 // the share of the screen that the zones take
}

// PlacesOf returns the places of up to describe.MaxLabels valid curves, or nil if they are all one piece.
func PlacesOf(curves []diagram.Curve) *Places {
	state := StateOf(curves)
	drawn := newArrangement(state.shapes)
	p := &Places{box: drawn.bounds()}
	var seen describe.Set
	for i, s := range state.shapes {
		p.homes = append(p.homes, s.center)
		if !seen.Has(i) {
			piece := drawn.component(i)
			seen, p.pieces = seen.Union(piece), append(p.pieces, slices.Collect(piece.All()))
		}
	}
	if len(p.pieces) < 2 {
		return nil
	}
	extents := state.Extents()
	for _, set := range slices.SortedFunc(maps.Keys(extents), describe.Set.Compare) {
		p.cover += extents[set].Share
	}
	return p
}

// Drift returns how far the piece that has moved most is from its place, as a share of the drawing's size.
func (p *Places) Drift(curves []diagram.Curve) (drift float64) {
	drawn := newArrangement(StateOf(curves).shapes)
	box := drawn.bounds()
	for _, piece := range p.pieces {
		way, _ := p.offset(piece, drawn.tracks, box)
		drift = max(drift, way.Len())
	}
	return drift
}

func (p *Places) cost(tracks []trackedCurve, box geom.Box) (cost float64) {
	for _, piece := range p.pieces {
		way, variance := p.offset(piece, tracks, box)
		cost += strayCost*way.Dot(way) + shiftCost*variance
	}
	return cost
}

// offset returns the mean and the variance of the ways from their homes to a
// piece's curves, in shares of the size, for a drawing that has the given box.
func (p *Places) offset(piece []int, tracks []trackedCurve, box geom.Box) (mean vec, variance float64) {
	was, is := p.box.Max.Sub(p.box.Min), box.Max.Sub(box.Min)
	scale, part := math.Sqrt(was.X/is.X*was.Y/is.Y), 1/float64(len(piece))
	for _, i := range piece {
		at := tracks[i].center.Sub(box.Center()).Scale(scale).Add(p.box.Center())
		way := at.Sub(p.homes[i]).Scale(1 / p.box.Size())
		mean, variance = mean.Add(way.Scale(part)), variance+part*way.Dot(way)
	}
	return mean, variance - mean.Dot(mean)
}

// keeping returns the goal with the places, if there are any. The zones then share
// out the area that they had, or the pieces would swell to fill the gaps between them.
func (g Goal) keeping(places *Places) Goal {
	if places == nil {
		return g
	}
	total := covered(g.Wishes)
	g.Room *= total / places.cover // so that proportions count as much in a sparse drawing
	g.places, g.Wishes = places, slices.Clone(g.Wishes)
	for i := range g.Wishes {
		g.Wishes[i].Share *= places.cover / total
	}
	return g
}

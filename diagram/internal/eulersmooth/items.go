package eulersmooth

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// spareReach is the reach of a dummy among real items, which have more need of the room.
	spareReach = 0.6
	// keptRoom of its zone's radius is a dummy's reach under KeepRoom. Its horizon is then just
	// past the zone's edge, so it resists shrinking but does not blow the zone up.
	keptRoom = 1.3 / horizon
	// An item on an outline looks for its own side in nudges steps, which grow by nudgeGrowth from the least clearance.
	nudges, nudgeGrowth = 64, 1.25
	// clearShare of the drawing's size is that clearance.
	clearShare = 20 * weldShare
)

// A body is an item or a dummy, before it joins the graph.
type body struct {
	at    vec
	reach float64
}

// bodiesOf returns the items, each clear of the outlines and in the zone that the true curves give it.
func (p *problem) bodiesOf(ctx context.Context) ([]body, error) {
	polygons := make([]*geom.Polygon, len(p.outlines))
	for i, outline := range p.outlines {
		polygons[i] = geom.NewPolygon(slices.Clone(outline))
	}
	bodies := make([]body, len(p.drawing.Items))
	for i, item := range p.drawing.Items {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		bodies[i] = body{p.clearPlace(diagram.Point{X: item.X, Y: item.Y}, polygons), 1}
		if len(p.settings.Reach) > 0 {
			bodies[i].reach = p.settings.Reach[i]
		}
	}
	return bodies, nil
}

func (p *problem) clearPlace(item diagram.Point, polygons []*geom.Polygon) vec {
	inside := make([]bool, len(polygons))
	for c, curve := range p.drawing.Curves {
		inside[c] = curve.Contains(item)
	}
	isClear := func(at vec) bool {
		for c, polygon := range polygons {
			for _, probe := range [...]vec{{X: 1, Y: 0.1}, {X: -0.6, Y: 0.8}, {X: -0.4, Y: -0.9}} {
				if polygon.Contains(at.Add(probe.Scale(clearShare))) != inside[c] {
					return false
				}
			}
		}
		return true
	}
	start := p.frame.In(item)
	if isClear(start) {
		return start
	}
	for i, way := 0, clearShare; i < nudges; i, way = i+1, way*nudgeGrowth {
		if at := start.Add(spreadDirection(i).Scale(way)); isClear(at) {
			return at
		}
	}
	return start
}

// emptyFaces returns the faces that need a dummy, lest they shrink to nothing. Independent
// boundaries are free to give up empty zones, unless those are all that a curve has.
func (p *problem) emptyFaces(faces []*face, items []body) []*face {
	anyHeld := false
	for _, item := range items {
		if i := slices.IndexFunc(faces, func(f *face) bool { return f.surrounds(item.at) }); i >= 0 {
			faces[i].held, anyHeld = true, true
		}
	}
	empty := slices.DeleteFunc(slices.Clone(faces), func(f *face) bool { return f.held })
	if !p.settings.Independent || !anyHeld {
		return empty
	}
	bare := slices.DeleteFunc(slices.Clone(p.outlines), func(outline []vec) bool {
		return slices.ContainsFunc(items, func(item body) bool { return geom.RingContains(outline, item.at) })
	})
	return slices.DeleteFunc(empty, func(f *face) bool {
		return !slices.ContainsFunc(bare, func(outline []vec) bool { return geom.RingContains(outline, geom.InnerPoint(f.rings)) })
	})
}

// dummyReach is the reach of a dummy unless it keeps its zone's room.
func (p *problem) dummyReach() float64 {
	if len(p.drawing.Items) > 0 {
		return spareReach
	}
	return 1
}

func (p *problem) dummyFor(f *face, distance float64) body {
	if !p.settings.KeepRoom {
		return body{geom.InnerPoint(f.rings), p.dummyReach()}
	}
	center, radius := geom.LargestDisc(f.rings)
	return body{center, max(minReach, keptRoom*radius/distance)}
}

package eulersmooth

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

const (
	// flatShare of an ellipse's size is how far its first polygon may stray. If that changes
	// the zones it gets flatStep times finer, up to flatTries times.
	flatShare, flatStep, flatTries = 1e-4, 20, 4
	// bodyArea is about what a body of reach 1 takes up at rest, in square ideal distances.
	bodyArea = 10
	// A chosen distance stays between these shares of the drawing's size: finer is slow, and coarser is angular.
	finestShare, coarsestShare = 1.0 / 120, 1.0 / 10
	// A chosen number of iterations lets a boundary travel across the drawing, within these bounds.
	iterationsPerDistance, fewestIterations, mostIterations = 5, 150, 300
)

// problem is a valid drawing that has curves, with what is known of it at the start.
type problem struct {
	drawing  diagram.Drawing
	settings Settings
	// zones is nil unless the drawing is wellformed and must stay so.
	zones [][]string
	// flat holds the curves as polylines, and outlines the same in the frame, whose unit is the drawing's size.
	flat     []diagram.Curve
	outlines [][]vec
	frame    polyzone.Frame
}

func newProblem(d diagram.Drawing, settings Settings) (*problem, error) {
	p := &problem{drawing: d, settings: settings, frame: polyzone.FrameOf(d.Curves)}
	points := 0
	for _, c := range flatten(d.Curves, flatShare/flatStep) {
		if points += len(c.Points); points > maxPoints {
			return nil, fmt.Errorf("there are too many curves to smooth: as polygons they have over %d points", maxPoints)
		}
	}
	share := flatShare
	if tracked, err := diagram.New(d.Curves...); err != nil {
		share /= flatStep // Nothing will tell if a sliver is lost, so lose as few as possible.
	} else if !settings.Independent {
		p.zones = tracked.Zones()
	}
	p.flat = flatten(d.Curves, share)
	for tries := 1; tries < flatTries && !p.accepts(p.flat); tries++ {
		share /= flatStep
		p.flat = flatten(d.Curves, share)
	}
	for _, c := range p.flat {
		outline := make([]vec, len(c.Points))
		for i, point := range c.Points {
			outline[i] = p.frame.In(point)
		}
		p.outlines = append(p.outlines, outline)
	}
	return p, nil
}

func flatten(curves []diagram.Curve, share float64) []diagram.Curve {
	flat := make([]diagram.Curve, len(curves))
	for i, c := range curves {
		flat[i] = diagram.Curve{Label: c.Label, Points: c.Flatten(share * figure.LongerSide(c.Bounds()))}
	}
	return flat
}

// accepts reports whether the curves are valid, and wellformed with the same zones if they must be.
func (p *problem) accepts(curves []diagram.Curve) bool {
	if p.zones == nil {
		return figure.Validate(curves) == nil
	}
	tracked, err := diagram.New(curves...)
	return err == nil && slices.EqualFunc(tracked.Zones(), p.zones, slices.Equal)
}

// build returns the graph with its items and then its dummies, and the frame that it is in.
func (p *problem) build(ctx context.Context) (*graph, polyzone.Frame, error) {
	g := &graph{}
	if err := g.addLayer(ctx, p.outlines, 0); err != nil {
		return nil, polyzone.Frame{}, err
	}
	items, err := p.bodiesOf(ctx)
	if err != nil {
		return nil, polyzone.Frame{}, err
	}
	faces := g.faces()
	empty := p.emptyFaces(faces, items)
	distance, err := p.distance(outerArea(faces), items, len(empty))
	if err != nil {
		return nil, polyzone.Frame{}, err
	}
	if g, err = p.layered(ctx, g); err != nil {
		return nil, polyzone.Frame{}, err
	}
	for _, item := range items {
		g.addItem(item.at, item.reach, !p.settings.Move)
	}
	for _, f := range empty {
		if err := ctx.Err(); err != nil {
			return nil, polyzone.Frame{}, err
		}
		dummy := p.dummyFor(f, distance)
		g.addItem(dummy.at, dummy.reach, false)
	}
	for id, at := range g.at {
		g.at[id] = at.Scale(1 / distance)
	}
	return g, polyzone.Frame{Center: p.frame.Center, Size: p.frame.Size * distance}, nil
}

// layered returns the boundaries as the settings want them, given the dependent ones.
func (p *problem) layered(ctx context.Context, g *graph) (*graph, error) {
	if p.settings.Independent {
		g = &graph{}
		for c := range p.outlines {
			if err := g.addLayer(ctx, p.outlines[c:c+1], c); err != nil {
				return nil, err
			}
		}
	}
	for c, legs := range g.curves {
		for _, id := range g.appendRing(nil, legs) {
			g.nodes[id].pinned = g.nodes[id].pinned || p.pins(c)
		}
	}
	return g, nil
}

func (p *problem) pins(curve int) bool {
	return p.settings.PinEllipses && p.drawing.Curves[curve].Ellipse != nil
}

// distance returns the ideal distance as a share of the drawing's size. A
// chosen one is that at which the bodies would about fill the area.
func (p *problem) distance(area float64, items []body, dummies int) (float64, error) {
	var total, longest float64
	for _, outline := range p.outlines {
		length := geom.RingLength(outline)
		total, longest = total+length, max(longest, length)
	}
	least := max(total/maxNodes, longest/maxCurveNodes)
	distance := p.settings.Distance / p.frame.Size
	switch {
	case p.settings.Distance == 0:
		claimed := float64(dummies) * p.dummyReach() * p.dummyReach()
		for _, item := range items {
			claimed += item.reach * item.reach
		}
		filling := math.Sqrt(max(0, area) / (bodyArea * max(1, claimed)))
		return max(least, finestShare, min(coarsestShare, filling)), nil
	case distance < least:
		return 0, fmt.Errorf("the distance %g would pass the limit of %d nodes, or %d on one curve; this drawing needs more than %.3g",
			p.settings.Distance, maxNodes, maxCurveNodes, least*p.frame.Size)
	case distance > maxDistanceShare:
		return 0, fmt.Errorf("the distance is %g, and the limit is %d times the drawing's size", p.settings.Distance, maxDistanceShare)
	}
	return distance, nil
}

func (p *problem) iterations(f polyzone.Frame) int {
	if p.settings.Iterations > 0 {
		return p.settings.Iterations
	}
	return max(fewestIterations, min(mostIterations, int(iterationsPerDistance*p.frame.Size/f.Size)))
}

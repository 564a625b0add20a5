// Package eulersmooth is EulerSmooth, from Simonetto, Archambault and
// Scheidegger, "A Simple Approach for Boundary Improvement of Euler Diagrams".
//
// The curves become a graph whose nodes are their junctions and bends. Forces
// shorten the curves while the items hold them open, and constraints keep any
// node from crossing an edge.
package eulersmooth

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

const (
	// checkpoints is how many states of a run are kept, in case the tracker refuses the last.
	checkpoints = 4
	// iteratedShare is the part of the work that is done before the finish.
	iteratedShare = 0.85
)

// Run returns the smoothed drawing, and tells progress, unless that is nil, the
// share that is done. The error is ctx's, or names the bad curve, setting or limit.
func Run(ctx context.Context, d diagram.Drawing, settings Settings, progress func(done float64)) (diagram.Drawing, error) {
	if progress == nil {
		progress = func(float64) {}
	}
	if err := settings.validate(d); err != nil {
		return diagram.Drawing{}, err
	}
	result := figure.WithCurves(d, []diagram.Curve{})
	if len(d.Curves) > 0 {
		p, err := newProblem(d, settings)
		if err != nil {
			return diagram.Drawing{}, err
		}
		if result, err = p.solve(ctx, progress); err != nil {
			return diagram.Drawing{}, err
		}
	}
	if err := ctx.Err(); err != nil {
		return diagram.Drawing{}, err
	}
	progress(1)
	return result, nil
}

func (p *problem) solve(ctx context.Context, progress func(float64)) (diagram.Drawing, error) {
	g, f, err := p.build(ctx)
	if err != nil {
		return diagram.Drawing{}, err
	}
	s := &system{graph: g, settings: p.settings, err: ctx.Err}
	s.resample()
	var states []diagram.Drawing
	iterations := p.iterations(f)
	for i := 0; i < iterations && ctx.Err() == nil; i++ {
		done := float64(i) / float64(iterations)
		progress(iteratedShare * done)
		s.iterate(maxMove * (1 - done)) // the paper's DecreasingMaxMovement
		if (iterations-1-i)%(iterations/checkpoints+1) == 0 {
			states = append(states, p.drawingOf(g, f))
		}
	}
	s.finish()
	for _, state := range slices.Backward(append(states, p.drawingOf(g, f))) {
		if err := ctx.Err(); err != nil {
			return diagram.Drawing{}, err
		}
		if p.accepts(state.Curves) {
			return state, nil
		}
	}
	return figure.WithCurves(p.drawing, p.flat), nil
}

func (p *problem) drawingOf(g *graph, f polyzone.Frame) diagram.Drawing {
	d := figure.WithCurves(p.drawing, make([]diagram.Curve, len(g.curves)))
	for c, legs := range g.curves {
		d.Curves[c].Label = p.drawing.Curves[c].Label
		if p.pins(c) {
			d.Curves[c].Ellipse = new(*p.drawing.Curves[c].Ellipse)
			continue
		}
		for _, at := range g.outline(legs) {
			d.Curves[c].Points = append(d.Curves[c].Points, f.Out(at))
		}
	}
	if p.settings.Move {
		for i := range d.Items {
			at := f.Out(g.at[g.items[i]])
			d.Items[i].X, d.Items[i].Y = at.X, at.Y
		}
	}
	return d
}

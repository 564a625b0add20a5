package tidy

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/eulerforce"
	"github.com/eulermark/eulermark/diagram/internal/sketch"
)

// Force is eulerForce, by Micallef and Rodgers. It makes curves round, centres
// nested ones and evens out the zones' areas. Every curve becomes a polyline, and
// the drawing keeps its centre and size.
//
// The result has the same zones and no new fault, and it passes
// [diagram.Diagram.CheckVisibleGaps] if d does. If no better drawing does all that,
// it is a copy of d. An item that a curve has passed over moves to a roomy spot of its zone.
//
// The error is that of ctx, or wraps [diagram.ErrInvalidCurve], or wraps
// [ErrInvalidSettings] for more than 64 curves or 100,000 points.
func Force(ctx context.Context, d diagram.Drawing, options Options) (diagram.Drawing, error) {
	return reshape(ctx, d, options, func(s *sketch.Sketch, progress func(float64)) (diagram.Drawing, bool) {
		return eulerforce.Run(ctx, s, progress)
	})
}

// maxSketchPoints bounds the time that one step of Force or Climb takes.
const maxSketchPoints = 100_000

// reshape does for Force and Climb what comes before and after the method itself.
func reshape(
	ctx context.Context, d diagram.Drawing, options Options,
	method func(*sketch.Sketch, func(float64)) (diagram.Drawing, bool),
) (diagram.Drawing, error) {
	if err := checkSketchable(d); err != nil {
		return diagram.Drawing{}, err
	}
	progress := options.Progress
	if progress == nil {
		progress = func(float64) {}
	}
	if len(d.Curves) > 0 && ctx.Err() == nil {
		s, err := sketch.New(d)
		if err != nil {
			return diagram.Drawing{}, err
		}
		if s.Zones != nil && len(s.Zones.Zones) > 1 {
			if better, found := method(s, progress); found {
				d.Curves, d.Items = better.Curves, better.Items
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return diagram.Drawing{}, err
	}
	progress(1)
	return unshared(d), nil
}

func checkSketchable(d diagram.Drawing) error {
	if len(d.Curves) > eulerforce.MaxCurves {
		return fmt.Errorf("%w: there are %d curves, and this method takes %d", ErrInvalidSettings, len(d.Curves), eulerforce.MaxCurves)
	}
	points := 0
	for _, c := range d.Curves {
		points += len(c.Points)
	}
	if points > maxSketchPoints {
		return fmt.Errorf("%w: the curves have %d points, and this method takes %d", ErrInvalidSettings, points, maxSketchPoints)
	}
	for i, item := range d.Items {
		if sum := item.X + item.Y; math.IsNaN(sum) || math.IsInf(sum, 0) {
			return fmt.Errorf("%w: item %d is at (%v, %v), not two finite numbers", ErrInvalidSettings, i+1, item.X, item.Y)
		}
	}
	return nil
}

// unshared returns a copy of d that has no memory in common with it.
func unshared(d diagram.Drawing) diagram.Drawing {
	d.Curves, d.Items = slices.Clone(d.Curves), slices.Clone(d.Items)
	for i, c := range d.Curves {
		if d.Curves[i].Points = slices.Clone(c.Points); c.Ellipse != nil {
			d.Curves[i].Ellipse = new(*c.Ellipse)
		}
	}
	for i, item := range d.Items {
		d.Items[i].Tags = slices.Clone(item.Tags)
	}
	return d
}

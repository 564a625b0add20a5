package tidy

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/eulerforce"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/sketch"
)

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
	// The result shares no memory with the input, even where nothing changed.
	curves := slices.Clone(d.Curves)
	for i := range curves {
		curves[i] = figure.Clone(curves[i])
	}
	return figure.WithCurves(d, curves), nil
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

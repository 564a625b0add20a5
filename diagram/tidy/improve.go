package tidy

import (
	"context"
	"fmt"
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/metrics"
	"github.com/eulermark/eulermark/diagram/panics"
)

// Job is a wellformed diagram to improve, with what is in it.
type Job struct {
	Curves []diagram.Curve
	// Count returns how many items a zone holds, given its sorted labels. It may be
	// nil. Only the method "smooth" sizes zones by it; the others even them out.
	Count func(zone []string) int
	// Method is "smooth", which is the default, "force" or "climb".
	Method string
	// Fixed are spots that must stay in their zones, so that items there need
	// not move. The method "force" cannot keep them.
	Fixed []diagram.Point
}

// Outcome is what Improve found.
type Outcome struct {
	Curves        []diagram.Curve // the job's own if nothing better was found
	Improved      bool
	Before, After float64 // roundness: the mean isoperimetric quotient, from 0 to 1
}

const (
	// worthwhileGain is the least rise in merit that an eye would notice.
	worthwhileGain = 0.01
	// spareRoundness is the most that may be given up for room.
	spareRoundness = 0.005
	// mostDrift is how far a separate piece may move, as a share of the drawing's size. It needs some way to make room.
	mostDrift = 0.15
)

// Improve tidies a diagram for the screen. Zones with many items gain room,
// empty ones stay big enough to hit, and the diagram keeps its place and size.
// With the method "smooth" its separate pieces stay about where they were too.
// Curves that end up nearly ellipses become ellipses, and the others are
// smooth. The zone tracker has found the result wellformed, with the same zones.
func Improve(ctx context.Context, job Job, options Options) (Outcome, error) {
	original, err := diagram.New(job.Curves...)
	if err != nil {
		return Outcome{}, err
	}
	run, err := job.method()
	if err != nil || len(job.Curves) == 0 {
		return Outcome{Curves: job.Curves}, err
	}
	roundness := metrics.Quotient(job.Curves)
	outcome := Outcome{Curves: job.Curves, Before: roundness, After: roundness}

	j := newJudge(job, original)
	tidied, err := run(ctx, j, options)
	if err != nil {
		return Outcome{}, err
	}
	candidates, err := j.candidates(ctx, tidied.Curves)
	if err != nil {
		return Outcome{}, err
	}
	best := j.meritBefore + worthwhileGain
	for _, curves := range candidates {
		if j.places != nil && j.places.Drift(curves) > mostDrift {
			continue
		}
		after := metrics.Quotient(curves)
		if merit, ok := j.merit(curves); ok && merit > best && after > roundness-spareRoundness {
			best, outcome.Curves, outcome.Improved, outcome.After = merit, curves, true, after
		}
	}
	return outcome, ctx.Err()
}

// gentlerRuns are the iterations to try when curves have tightened onto fixed spots.
var gentlerRuns = []int{40, 16, 6}

func (j *judge) smooth(ctx context.Context, options Options) (diagram.Drawing, error) {
	items, settings := j.standIns()
	start := diagram.Drawing{Curves: j.Curves, Items: items}
	smoothed, err := smooth(ctx, start, settings, options)
	for _, settings.Iterations = range gentlerRuns {
		if err != nil || len(j.Fixed) == 0 {
			break
		}
		if _, ok := j.merit(smoothed.Curves); ok {
			break
		}
		smoothed, err = smooth(ctx, start, settings, Options{})
	}
	return smoothed, err
}

// candidates returns the ways to finish a method's curves.
func (j *judge) candidates(ctx context.Context, curves []diagram.Curve) ([][]diagram.Curve, error) {
	if len(j.Fixed) == 0 {
		curves = inPlaceOf(curves, j.original.Bounds())
	}
	if len(j.Fixed) > 0 || !j.smooths() {
		return [][]diagram.Curve{j.finish(curves)}, nil
	}
	var ellipses []diagram.Curve
	refitted := make(chan error, 1)
	go func() {
		refitted <- panics.Catch(func() error {
			ellipses = j.asEllipses(ctx, curves)
			return nil
		})
	}()
	found := [][]diagram.Curve{j.settle(ctx, j.finish(curves))}
	if err := <-refitted; err != nil {
		return nil, err
	}
	if ellipses != nil {
		if j.places == nil {
			ellipses = facingLike(ellipses, j.Curves)
		}
		found = append(found, inPlaceOf(ellipses, j.original.Bounds()))
	}
	return found, nil
}

type method func(context.Context, *judge, Options) (diagram.Drawing, error)

func (job Job) smooths() bool { return job.Method == "" || job.Method == "smooth" }

func (job Job) method() (method, error) {
	switch {
	case job.smooths():
		return func(ctx context.Context, j *judge, options Options) (diagram.Drawing, error) {
			return j.smooth(ctx, options)
		}, nil
	case job.Method == "climb":
		return func(ctx context.Context, j *judge, options Options) (diagram.Drawing, error) {
			return Climb(ctx, diagram.Drawing{Curves: job.Curves, Items: j.fixedItems()}, ClimbSettings{KeepItems: true}, options)
		}, nil
	case job.Method == "force":
		if len(job.Fixed) > 0 {
			return nil, fmt.Errorf("%w: the method force cannot keep dots where they are", ErrInvalidSettings)
		}
		return func(ctx context.Context, _ *judge, options Options) (diagram.Drawing, error) {
			return Force(ctx, diagram.Drawing{Curves: job.Curves}, options)
		}, nil
	}
	return nil, fmt.Errorf("%w: the method %.20q is not smooth, force or climb", ErrInvalidSettings, job.Method)
}

// inPlaceOf gives curves the centre and the area of a box. Fitting them inside
// it would shrink a diagram each time that it became rounder.
func inPlaceOf(curves []diagram.Curve, box diagram.Rect) []diagram.Curve {
	now := figure.Bounds(curves)
	scale := math.Sqrt(box.Width() / now.Width() * box.Height() / now.Height())
	return figure.Move(curves, now.Center(), box.Center(), scale)
}

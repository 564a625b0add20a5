package tidy

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/climb"
	"github.com/eulermark/eulermark/diagram/internal/eulerforce"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/sketch"
	"github.com/eulermark/eulermark/diagram/metrics"
	"github.com/eulermark/eulermark/diagram/panics"
)

// Job is a wellformed diagram to improve, with what is in it.
type Job struct {
	Curves []diagram.Curve
	// Count returns how many items a zone holds, given its sorted labels. If it
	// is nil, or all zones are empty, the zones are evened out.
	Count func(zone []string) int
	// Method is "smooth", which is the default, "force", "climb" or "random".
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
	// WorstBefore and WorstAfter are the roundness of the least round curve.
	WorstBefore, WorstAfter float64
	// AreaErrorBefore and AreaErrorAfter are the [metrics.AreaError] of the drawn zones.
	AreaErrorBefore, AreaErrorAfter float64
}

// worthwhileGain is the least rise in merit that an eye would notice.
const worthwhileGain = 0.02

// Improve tidies a diagram for the screen. Curves get rounder, areas follow the
// counts more closely, and the diagram keeps its place and size. With the method
// "smooth" its separate pieces stay about where they were too. Curves that end up
// nearly ellipses become ellipses, and the others are smooth. The zone tracker
// has found the result wellformed, with the same zones.
//
// The result is never worse in its mean roundness, its least round curve or its
// area error. Ellipses stay ellipses, no curve gets a dent or becomes too small
// for its label, and no zone becomes hard to hit. If nothing is better on those
// terms, nothing changes.
func Improve(ctx context.Context, job Job, options Options) (Outcome, error) {
	original, err := diagram.New(job.Curves...)
	if err != nil {
		return Outcome{}, err
	}
	run, err := job.method()
	if err != nil || len(job.Curves) == 0 {
		return Outcome{Curves: job.Curves}, err
	}
	j := newJudge(job, original)
	tidied, err := run(ctx, j, options)
	if err != nil {
		return Outcome{}, err
	}
	if job.Method == "force" {
		// Moving curves, to centre nested ones, is what this method is chosen for.
		j.anchors = j.measure(tidied.Curves, j.frame.Arrangement(tidied.Curves, ellipseSides), nil)
	}
	before := j.unchanged()
	after, err := j.bestFrom(ctx, tidied.Curves, before)
	if err != nil {
		return Outcome{}, err
	}
	outcome := Outcome{Curves: after.curves, Improved: after != before}
	outcome.Before, outcome.WorstBefore = before.measures.roundness()
	outcome.After, outcome.WorstAfter = after.measures.roundness()
	outcome.AreaErrorBefore, outcome.AreaErrorAfter = metrics.AreaError(before.regions, j.counts), metrics.AreaError(after.regions, j.counts)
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
		if _, ok := j.keepsMeaning(smoothed.Curves); ok {
			break
		}
		smoothed, err = smooth(ctx, start, settings, Options{})
	}
	return smoothed, err
}

// bestFrom finishes a method's curves, and returns the result if it is clearly better, or else before.
// The drawing as it was is refined too, since a method may do harm that cannot be undone.
func (j *judge) bestFrom(ctx context.Context, curves []diagram.Curve, before *rated) (*rated, error) {
	isFree := j.smooths() && len(j.Fixed) == 0
	var other *rated
	done := make(chan error, 1)
	go func() {
		done <- panics.Catch(func() error {
			if isFree {
				other = j.refine(ctx, j.rate(j.asEllipses(ctx, curves)))
			}
			return nil
		})
	}()
	start := cmp.Or(j.rate(snapped(curves)), j.rate(curves))
	if isFree && start != nil {
		start = cmp.Or(j.rate(j.settle(ctx, start.curves)), start)
	}
	best := j.refine(ctx, start)
	isGain := func(r *rated) bool { return r != nil && r.merit > before.merit+worthwhileGain }
	if j.smooths() || !isGain(best) {
		best = better(best, j.refine(ctx, before))
	}
	if err := <-done; err != nil {
		return nil, err
	}
	if best = better(best, other); !isGain(best) {
		return before, nil
	}
	return j.withoutCorners(best), nil
}

type method func(context.Context, *judge, Options) (diagram.Drawing, error)

func (job Job) smooths() bool { return job.Method == "" || job.Method == "smooth" }

func (job Job) method() (method, error) {
	switch {
	case job.smooths():
		return func(ctx context.Context, j *judge, options Options) (diagram.Drawing, error) {
			return j.smooth(ctx, options)
		}, nil
	case job.Method == "climb" || job.Method == "random":
		return func(ctx context.Context, j *judge, options Options) (diagram.Drawing, error) {
			settings := climb.Settings{Random: job.Method == "random", KeepItems: true}
			return reshape(ctx, diagram.Drawing{Curves: job.Curves, Items: j.fixedItems()}, options,
				func(s *sketch.Sketch, progress func(float64)) (diagram.Drawing, bool) {
					s.Shares = j.sharesByKey()
					return climb.Run(ctx, s, settings, progress)
				})
		}, nil
	case job.Method == "force":
		if len(job.Fixed) > 0 {
			return nil, fmt.Errorf("%w: the method force cannot keep dots where they are", ErrInvalidSettings)
		}
		return func(ctx context.Context, j *judge, options Options) (diagram.Drawing, error) {
			return reshape(ctx, diagram.Drawing{Curves: job.Curves}, options,
				func(s *sketch.Sketch, progress func(float64)) (diagram.Drawing, bool) {
					s.Shares = j.sharesByKey()
					return eulerforce.Run(ctx, s, progress)
				})
		}, nil
	}
	return nil, fmt.Errorf("%w: the method %.20q is not smooth, force, climb or random", ErrInvalidSettings, job.Method)
}

// inPlaceOf gives curves the centre and the area of a box. Fitting them inside
// it would shrink a diagram each time that it became rounder.
func inPlaceOf(curves []diagram.Curve, box diagram.Rect) []diagram.Curve {
	now := figure.Bounds(curves)
	scale := math.Sqrt(box.Width() / now.Width() * box.Height() / now.Height())
	return figure.Move(curves, now.Center(), box.Center(), scale)
}

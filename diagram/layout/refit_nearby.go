package layout

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// refitting is a search near a drawing. It works at the size of a fresh one, whatever the drawing's own.
type refitting struct {
	verifier
	current []diagram.Curve
	middle  diagram.Point
	scale   float64 // from the search's units to the drawing's
}

func newRefitting(d describe.Description, current []diagram.Curve, needed describe.Set) *refitting {
	bounds := figure.Bounds(current)
	r := &refitting{current: current, middle: bounds.Center(), scale: figure.LongerSide(bounds) / width}
	anchors := anneal.StateOf(figure.Move(current, r.middle, diagram.Point{}, 1/r.scale))
	goal := refitGoal(d, anchors, d.SetOf(d.Labels[:len(current)]), needed)
	r.verifier = verifier{d, &goal, needed, r.curvesOf}
	return r
}

// curvesOf returns a state in the drawing's coordinates.
func (r *refitting) curvesOf(state anneal.State) []diagram.Curve {
	curves := figure.Move(state.Curves(r.description.Labels), diagram.Point{}, r.middle, r.scale)
	for i := range r.current {
		if state.Same(r.goal.Anchors, i) {
			curves[i] = figure.Clone(r.current[i])
		}
	}
	return curves
}

// nearby tries ever bolder searches until one loses nothing. It returns nil if none finds a drawing.
func (r *refitting) nearby(ctx context.Context, e effort, p progress) ([]diagram.Curve, error) {
	const size, rounds = 8, 16
	tags, old := len(r.description.Labels), len(r.current)
	work := refitBudget(r.description) * int(e)
	stages := []anneal.Schedule{
		{Work: work / 5, Hot: 4, Cold: 0.01, Frozen: old},
		{Work: 2 * work / 5, Hot: 1, Cold: 0.01},
		{Work: 2 * work / 5, Hot: 6, Cold: 0.01},
	}
	if tags == old {
		if unchanged := r.choose([]anneal.State{r.goal.Anchors}); unchanged != nil {
			return unchanged.curves, nil
		}
		stages = stages[1:]
	}
	var (
		found []anneal.State
		best  *finalist
	)
	for i, stage := range stages {
		more, err := breeding{goal: r.goal, size: size, rounds: rounds, schedule: stage, seed: uint64(i), //nolint:gosec // An index.
			start: func(member int, random *rand.Rand) anneal.State {
				if found == nil {
					return r.goal.Anchors.Scatter(tags, random)
				}
				return found[member]
			},
		}.run(ctx, p.part(float64(i)/float64(len(stages)), float64(i+1)/float64(len(stages))))
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
		slices.SortStableFunc(found, byMerit)
		if best = r.choose(found); best != nil && best.lost() == 0 {
			break
		}
	}
	if best == nil {
		return nil, nil
	}
	return r.putBack(ctx, best)
}

// putBack returns curves to their places for as long as the tracker finds that nothing is lost by it.
func (r *refitting) putBack(ctx context.Context, best *finalist) ([]diagram.Curve, error) {
	for again := true; again; {
		again = false
		for i := range r.current {
			if best.curves[i].Equal(r.current[i]) {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			trial := slices.Clone(best.curves)
			trial[i] = figure.Clone(r.current[i])
			verdict, err := judgeReadability(r.description, r.goal, trial)
			if err == nil && verdict.offers(r.needed) && verdict.missing <= best.missing && verdict.lost() <= best.lost() {
				best.curves, best.readability, again = trial, verdict, true
			}
		}
	}
	return best.curves, nil
}

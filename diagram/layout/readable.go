package layout

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// maxReadableTags is far more curves than anyone can read. Up to it, circles that do not cross keep visible gaps.
const maxReadableTags = 100

// Readable draws one circle or ellipse for each tag, sorted by label.
func Readable(ctx context.Context, zones []Zone, options Options) ([]diagram.Curve, error) {
	d, err := describeZones(zones, maxReadableTags)
	if err != nil {
		return nil, err
	}
	goal := anneal.ReadableGoal(d)
	tree := newTagTree(d, goal.Wishes)
	b := breeding{goal: &goal, size: 16, rounds: 40, schedule: anneal.Schedule{Work: readableWork(d), Hot: 1.5, Cold: 0.01}}
	b.start = func(_ int, random *rand.Rand) anneal.State { return anneal.State{}.Scatter(len(d.Labels), random) }
	//TUNE
	found, err := b.run(ctx, options.Progress)
	if err != nil {
		return nil, err
	}
	for _, state := range append(found, anneal.StateOf(tree.curves(d.Labels))) {
		curves := fitToBox(state.Curves(d.Labels))
		if _, err = checkDrawing(curves); err == nil {
			return curves, nil
		}
	}
	return nil, fmt.Errorf("%w: %w", ErrTooComplex, err)
}

func readableWork(d describe.Description) int {
	limit := 1400
	if len(d.Labels) > 8 {
		limit = 4200
	}
	return min(limit, 4*len(d.Zones)*len(d.Zones)) * anneal.Millisecond
}

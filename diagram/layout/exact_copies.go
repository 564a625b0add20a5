package layout

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/relax"
)

const (
	// copyStep is the distance between close copies, as a share of the drawing's size.
	copyStep = 0.012
	// manyCopies is the number of copies above which it is too slow to also try planning each as a separate curve.
	manyCopies = 6
)

// cooccurringGroups returns the labels in groups that always occur together, ordered by their first labels.
func cooccurringGroups(d describe.Description) [][]int {
	var groups [][]int
	for label := range d.Labels {
		i := slices.IndexFunc(groups, func(group []int) bool {
			return !slices.ContainsFunc(d.Zones, func(z describe.Zone) bool { return z.Set.Has(label) != z.Set.Has(group[0]) })
		})
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], label)
	}
	return groups
}

// drawWithCopies draws one curve for each group of labels that always occur together, and nests
// close copies of it for the rest. That fails if the curve is a polyline, or if a strip between copies falls in pieces.
func drawWithCopies(ctx context.Context, a atom, groups [][]int) (attempt, error) {
	var firsts describe.Set
	for _, group := range groups {
		firsts = firsts.With(group[0])
	}
	merged := atom{Description: a.Restrict(firsts), sizes: map[describe.Set]relax.Size{}, share: a.share / 2}
	for _, zone := range a.Zones {
		merged.sizes[merged.SetOf(a.Tags(zone.Set))] = a.sizes[zone.Set]
	}
	plain, err := planAndShape(ctx, merged, nil)
	if err != nil || plain.curves == nil {
		return noAttempt(), err
	}
	regions, err := regionsOf(merged.Description, plain.curves)
	if err != nil {
		return noAttempt(), err
	}
	// The copies of a curve may take up a band as wide as the narrowest zone's room.
	bounds := figure.Bounds(plain.curves)
	size := figure.LongerSide(bounds)
	band := size
	for _, region := range regions {
		band = min(band, region.Room)
	}
	curves := make([]diagram.Curve, len(a.Labels))
	for i, group := range groups {
		step := min(copyStep*size, band/float64(len(group)))
		for k, label := range group {
			c := plain.curves[i]
			if c.Label = a.Labels[label]; c.Ellipse != nil {
				e, grow := *c.Ellipse, step*(float64(len(group)-1)/2-float64(k))
				e.RX, e.RY = e.RX+grow, e.RY+grow
				c.Ellipse = &e
			}
			curves[label] = c
		}
	}
	return rateAttempt(a, curves), nil
}

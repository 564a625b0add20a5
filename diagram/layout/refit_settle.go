package layout

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// Settle makes a drawing wellformed and keeps the overlaps that it shows, empty or not.
// It is [Refit] with each zone that is more than a sliver added to zones.
func Settle(ctx context.Context, drawn []diagram.Curve, zones []Zone, options Options) ([]diagram.Curve, error) {
	return fullEffort.settle(ctx, drawn, zones, options.Progress)
}

func (e effort) settle(ctx context.Context, drawn []diagram.Curve, zones []Zone, p progress) ([]diagram.Curve, error) {
	const sliverWidth = 4 // pixels in 1000
	if len(drawn) == 0 {
		return e.refit(ctx, drawn, zones, nil, p)
	}
	d, err := describeRefit(drawn, zones, nil)
	if err != nil {
		return nil, err
	}
	bounds := figure.Bounds(drawn)
	var shown []describe.Set
	for set, extent := range anneal.StateOf(figure.Move(drawn, bounds.Center(), diagram.Point{}, width/figure.LongerSide(bounds))).Extents() {
		if extent.Width >= sliverWidth {
			shown = append(shown, set)
		}
	}
	slices.SortFunc(shown, describe.Set.Compare)
	zones = slices.Clone(zones)
	for _, set := range shown {
		zones = append(zones, Zone{Tags: d.Tags(set)})
	}
	return e.refit(ctx, drawn, zones, nil, p)
}

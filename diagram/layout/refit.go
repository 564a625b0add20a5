package layout

import (
	"context"
	"fmt"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// Refit changes a drawing as little as it can, in its own coordinates and scale.
//
// Each tag of zones or needed that has no curve gets an ellipse, placed to put
// as many of its items as possible in zones. If needed is not empty, that zone
// is made big enough to hit, or else the error wraps [ErrNoRoom]. Zones that
// hold items are given up only as a last resort, and drawn overlaps that are
// listed with a count of 0 just before those.
//
// The current curves may be ill-formed, or none. The result is wellformed, and
// has current's curves in their order and then the new ones, sorted by label. A
// curve that need not move comes back exactly as it was, and a polyline is only
// shifted and scaled. If nothing near the drawing works, the result is a fresh
// layout of ellipses in the same place.
//
// Other errors are those of [Readable]; invalid curves and repeated labels wrap [ErrInvalidDescription].
func Refit(ctx context.Context, current []diagram.Curve, zones []Zone, needed []string, options Options) ([]diagram.Curve, error) {
	return fullEffort.refit(ctx, current, zones, needed, options.Progress)
}

func (e effort) refit(ctx context.Context, current []diagram.Curve, zones []Zone, needed []string, p progress) ([]diagram.Curve, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(current)+len(needed) == 0 && !slices.ContainsFunc(zones, func(z Zone) bool { return len(z.Tags) > 0 }) {
		p.report(1)
		return []diagram.Curve{}, nil
	}
	d, err := describeRefit(current, zones, needed)
	if err != nil {
		return nil, err
	}
	const nearbyShare = 0.7
	var curves []diagram.Curve
	if len(current) > 0 {
		curves, err = newRefitting(d, current, d.SetOf(needed)).nearby(ctx, e, p.part(0, nearbyShare))
		if curves != nil || err != nil {
			return finished(curves, err, p)
		}
		p = p.part(nearbyShare, 1)
	}
	curves, err = e.refitAfresh(ctx, d, current, needed, p)
	return finished(curves, err, p)
}

func finished(curves []diagram.Curve, err error, p progress) ([]diagram.Curve, error) {
	if err != nil {
		return nil, err
	}
	p.report(1)
	return curves, nil
}

// describeRefit describes the zones with the labels in the order of the result.
func describeRefit(current []diagram.Curve, zones []Zone, needed []string) (describe.Description, error) {
	zones = append(slices.Clone(zones), Zone{Tags: needed})
	naming := slices.Clone(zones) // also names the curves that no zone has
	var labels []string
	for _, c := range current {
		if err := c.Validate(); err != nil {
			return describe.Description{}, fmt.Errorf("%w: %w", ErrInvalidDescription, err)
		}
		labels, naming = append(labels, c.Label), append(naming, Zone{Tags: []string{c.Label}})
	}
	sorted, err := describeZones(naming, maxReadableTags)
	if err != nil {
		return sorted, err
	}
	for i, label := range labels {
		if slices.Contains(labels[:i], label) {
			return sorted, fmt.Errorf("%w: two curves have the label %q", ErrInvalidDescription, label)
		}
	}
	for _, label := range sorted.Labels {
		if !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	d := describe.Description{Labels: labels}
	for _, zone := range zones {
		d.Zones = append(d.Zones, describe.Zone{Set: d.SetOf(zone.Tags), Count: zone.Count})
	}
	return withOwnZones(describe.New(labels, d.Zones)), nil
}

// refitBudget returns the milliseconds of one core that a refit is worth.
func refitBudget(d describe.Description) int {
	const perPair, perTag, limit = 25, 180, 3000
	tags := len(d.Labels)
	return min(limit, perTag*tags, perPair*tags*tags)
}

// refitAfresh draws anew, at the place and size of the current curves if there are any.
func (e effort) refitAfresh(ctx context.Context, d describe.Description, current []diagram.Curve, needed []string, p progress) ([]diagram.Curve, error) {
	best, err := e.drawAfresh(ctx, d, d.SetOf(needed), onScreen, min(refitBudget(d), readableBudget(d)), p)
	if err != nil {
		return nil, err
	}
	if best == nil {
		return nil, fmt.Errorf("%w: no drawing of these %d tags was found in which the zone %q is big enough", ErrNoRoom, len(d.Labels), needed)
	}
	if len(current) > 0 {
		place := figure.Bounds(current)
		curves := figure.Move(best.curves, diagram.Point{}, place.Center(), figure.LongerSide(place)/figure.LongerSide(figure.Bounds(best.curves)))
		// A place at the very limits of size may not hold the new curves.
		if _, err := figure.Check(curves); err == nil {
			return curves, nil
		}
	}
	return best.curves, nil
}

package layout

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
	"github.com/eulermark/eulermark/diagram/internal/relax"
)

// The searches' budgets. Those that are maxima are shared among the atoms. The numbers of
// jobs are fixed, so that results do not depend on the cores.
const (
	exactSeed = 2018
	// explorers each search the orders of the curves, for planWork times the cube of the zones.
	explorers   = 8
	planWork    = 60
	maxPlanWork = 9_000_000
	// shapedPlans is how many of the best plans are given geometry, each within relaxWork.
	shapedPlans = 4
	relaxWork   = 120_000
	// ampleArea is the mean area of a zone at which the gaps between curves take up little of a figure.
	ampleArea = 18
	// manyZones is where a plan takes so long to shape that two must do.
	manyZones = 60
	// ellipseSearches each get ellipseWork for each tag and wanted zone.
	ellipseSearches = 4
	ellipseWork     = anneal.Millisecond / 4
	maxEllipseWork  = 100 * anneal.Millisecond
	// Past these, ellipses stop finding every zone in that time.
	maxEllipseZones, maxEllipseTags = 31, 16
)

// drawAtomByPlan draws an atom by iCurves alone.
func drawAtomByPlan(ctx context.Context, a atom, p progress) ([]diagram.Curve, error) {
	best, err := planAndShape(ctx, a, p)
	return best.result(err)
}

// drawAtomAtBest draws an atom by iCurves, and looks for a better drawing with close copies or of ellipses alone.
func drawAtomAtBest(ctx context.Context, a atom, p progress) ([]diagram.Curve, error) {
	copied := noAttempt()
	if groups := cooccurringGroups(a.Description); len(groups) < len(a.Labels) {
		var err error
		if copied, err = drawWithCopies(ctx, a, groups); err != nil || copied.curves != nil && len(a.Labels)-len(groups) > manyCopies {
			return copied.result(err)
		}
	}
	best, err := planAndShape(ctx, a, p.part(0, 0.8))
	best = bestAttempt(best, []attempt{copied})
	if err == nil && !best.flawless() && len(a.Zones) <= maxEllipseZones && len(a.Labels) <= maxEllipseTags {
		best, err = searchEllipses(ctx, a, best, p.part(0.8, 1))
	}
	return best.result(err)
}

func planAndShape(ctx context.Context, a atom, p progress) (attempt, error) {
	plans, err := planAtom(ctx, a, p.part(0, 0.5))
	if err != nil {
		return noAttempt(), err
	}
	return shapePlans(ctx, a, plans, p.part(0.5, 1))
}

// planAtom returns duals that have all the atom's zones, the best first. The
// first job is the paper's algorithm, which is sure of a result. The others take risks for a better one.
func planAtom(ctx context.Context, a atom, p progress) ([]*icurves.Dual, error) {
	n := max(len(a.Zones), 3*len(a.Labels)-6) // many tags in few zones make many extra ones
	work := min(planWork*n*n*n, int(maxPlanWork*a.share))
	sized := a.bySize()
	plans, err := runJobs(ctx, 1+explorers, exactSeed, p, func(i int, random *rand.Rand) *icurves.Dual {
		if i == 0 {
			return icurves.Build(ctx, a.Description, random)
		}
		return icurves.Explore(ctx, sized, work, random)
	})
	if err != nil {
		return nil, err
	}
	plans = slices.DeleteFunc(plans, func(plan *icurves.Dual) bool { return plan == nil })
	if len(plans) == 0 {
		return nil, fmt.Errorf("%w: with its extra zones the drawing would pass the limit of %d zones", ErrTooComplex, icurves.MaxZones)
	}
	slices.SortStableFunc(plans, func(a, b *icurves.Dual) int { return cmp.Compare(a.Cost(sized), b.Cost(sized)) })
	return plans, nil
}

// shapePlans gives geometry to the best plans, two at a time while that may pay, and returns the best drawing.
func shapePlans(ctx context.Context, a atom, plans []*icurves.Dual, p progress) (attempt, error) {
	best := noAttempt()
	for from := 0; from < min(shapedPlans, len(plans)); from += 2 {
		zones := len(plans[from].Zones)
		if best.curves != nil && (best.plain() || zones > min(manyZones, len(plans[0].Zones))) {
			break
		}
		batch := plans[from:min(from+2, len(plans))]
		stretch := p.part(float64(from)/shapedPlans, float64(from+2)/shapedPlans)
		attempts, err := runJobs(ctx, len(batch), exactSeed, stretch, func(i int, _ *rand.Rand) attempt {
			return shapePlan(ctx, a, batch[i])
		})
		if err != nil {
			return best, err
		}
		best = bestAttempt(best, attempts)
	}
	return best, nil
}

func shapePlan(ctx context.Context, a atom, plan *icurves.Dual) attempt {
	curves, err := relax.Draw(ctx, plan, a.Labels, planSizes(a, plan), int(relaxWork*a.share))
	if err != nil {
		return noAttempt()
	}
	return rateAttempt(a, curves)
}

// planSizes returns the size of each of a plan's zones. Where even the
// smallest listed one is large, they are in larger units, as a small figure relaxes sooner.
func planSizes(a atom, plan *icurves.Dual) []relax.Size {
	unitArea := a.area() / (ampleArea * float64(len(plan.Zones)))
	for _, size := range a.sizes {
		unitArea = min(unitArea, size.Area/(2*areaPerRoom))
	}
	unit := math.Sqrt(max(1, unitArea))
	// Where most zones are extra, as between tags that always occur together, they widen the drawing, and so the discs must grow.
	leastRoom := max(1, math.Sqrt(float64(len(plan.Zones))/float64(2*len(a.Zones))))
	sizes := make([]relax.Size, len(plan.Zones))
	for z, zone := range plan.Zones {
		sizes[z] = relax.Size{Area: extraRoom * extraRoom, Room: extraRoom}
		if size, wanted := a.sizes[zone]; wanted {
			sizes[z] = relax.Size{Area: size.Area / (unit * unit), Room: max(leastRoom, size.Room/unit)}
		}
	}
	return sizes
}

// searchEllipses anneals circles and ellipses, from the best drawing so far if it has nothing else, and from scratch.
func searchEllipses(ctx context.Context, a atom, best attempt, p progress) (attempt, error) {
	sized := a.bySize()
	work := min(ellipseWork*len(a.Labels)*len(a.Zones), int(maxEllipseWork*a.share))
	attempts, err := runJobs(ctx, ellipseSearches, exactSeed, p, func(i int, random *rand.Rand) attempt {
		var start []diagram.Curve
		if i%2 == 0 {
			start = ellipsesLike(best.curves)
		}
		found := rateAttempt(a, anneal.Complete(ctx, sized, start, nil, work, random))
		if found.curves == nil || found.extra > best.extra+best.freeForm || found.extra == best.extra && best.plain() {
			return found
		}
		return bestAttempt(found, []attempt{rateAttempt(a, anneal.Polish(ctx, sized, found.curves, nil, work/3, random))})
	})
	return bestAttempt(best, attempts), err
}

// ellipsesLike returns the curves with an ellipse in place of each polyline.
func ellipsesLike(curves []diagram.Curve) []diagram.Curve {
	like := slices.Clone(curves)
	for i, c := range like {
		if c.Ellipse == nil {
			like[i] = diagram.Curve{Label: c.Label, Ellipse: relax.FitEllipse(c.Points)}
		}
	}
	return like
}

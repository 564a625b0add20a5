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
	"github.com/eulermark/eulermark/diagram/internal/describe"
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
	plans, err := runJobs(ctx, 1+explorers, exactSeed, p, func(i int, random *rand.Rand) *icurves.Dual {
		if i == 0 {
			return icurves.Build(ctx, a.Description, random)
		}
		return icurves.Explore(ctx, a.Description, work, random)
	})
	if err != nil {
		return nil, err
	}
	plans = slices.DeleteFunc(plans, func(plan *icurves.Dual) bool { return plan == nil })
	if len(plans) == 0 {
		return nil, fmt.Errorf("%w: with its extra zones the drawing would pass the limit of %d zones", ErrTooComplex, icurves.MaxZones)
	}
	slices.SortStableFunc(plans, func(a, b *icurves.Dual) int { return cmp.Compare(a.Cost(), b.Cost()) })
	return plans, nil
}

// shapePlans gives geometry to the best plans, two at a time while that may pay, and returns the best drawing.
func shapePlans(ctx context.Context, a atom, plans []*icurves.Dual, p progress) (attempt, error) {
	best := noAttempt()
	for from := 0; from < min(shapedPlans, len(plans)); from += 2 {
		zones := len(plans[from].Zones)
		if best.curves != nil && (best.flawless() || zones > min(manyZones, len(plans[0].Zones))) {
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
	rooms := make([]float64, len(plan.Zones))
	// Where most zones are extra, as between tags that always occur together, the wanted ones grow to keep their share.
	boost := max(1, math.Sqrt(float64(len(plan.Zones))/float64(2*len(a.Zones))))
	for z, zone := range plan.Zones {
		rooms[z] = max(extraRoom, boost*a.rooms[zone])
	}
	curves, err := relax.Draw(ctx, plan, a.Labels, rooms, int(relaxWork*a.share))
	if err != nil {
		return noAttempt()
	}
	return rateAttempt(a, curves)
}

// searchEllipses anneals circles and ellipses, from the best drawing so far if it has nothing else, and from scratch.
func searchEllipses(ctx context.Context, a atom, best attempt, p progress) (attempt, error) {
	// The annealer shares out area by counts, so the rooms are put to it as counts.
	sized := describe.Description{Labels: a.Labels}
	for _, zone := range a.Zones {
		room := a.rooms[zone.Set]
		sized.Zones = append(sized.Zones, describe.Zone{Set: zone.Set, Count: int(math.Round(4 * room * room))})
	}
	work := min(ellipseWork*len(a.Labels)*len(a.Zones), int(maxEllipseWork*a.share))
	attempts, err := runJobs(ctx, ellipseSearches, exactSeed, p, func(i int, random *rand.Rand) attempt {
		var start []diagram.Curve
		if i%2 == 0 {
			start = ellipsesLike(best.curves)
		}
		found := rateAttempt(a, anneal.Complete(ctx, sized, start, nil, work, random))
		if found.curves == nil || found.extra > best.extra+best.freeForm {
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

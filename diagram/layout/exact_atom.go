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

// The searches' budgets. The numbers of jobs are fixed, so that results do not depend on the cores.
const (
	exactSeed = 2018
	// explorers each search the orders of the curves, for planWork times the cube of the zones.
	explorers   = 8
	planWork    = 60
	maxPlanWork = 9_000_000
	// shapedPlans is how many of the best plans are given geometry, each within relaxWork.
	shapedPlans = 4
	relaxWork   = 30_000
	// ellipseSearches each get ellipseWork for each tag and wanted zone.
	ellipseSearches = 4
	ellipseWork     = anneal.Millisecond / 4
	// maxEllipseZones is where ellipses stop finding every zone in that time.
	maxEllipseZones = 31
)

// drawAtomExactly draws an atom by iCurves, and then looks for a better drawing made of ellipses.
func drawAtomExactly(ctx context.Context, a atom, p progress) ([]diagram.Curve, error) {
	plans, err := planAtom(ctx, a, p.part(0, 0.4))
	if err != nil {
		return nil, err
	}
	best, err := shapePlans(ctx, a, plans, p.part(0.4, 0.8))
	if err != nil {
		return nil, err
	}
	if !best.flawless() && len(a.Zones) <= maxEllipseZones {
		if best, err = searchEllipses(ctx, a, best, p.part(0.8, 1)); err != nil {
			return nil, err
		}
	}
	if best.curves == nil {
		return nil, fmt.Errorf("%w: some zone would be finer than the limit of one pixel in a thousand", ErrTooComplex)
	}
	return best.curves, nil
}

// planAtom returns duals that have all the atom's zones, the best first. The
// first job is the paper's algorithm, which is sure of a result. The others take risks for a better one.
func planAtom(ctx context.Context, a atom, p progress) ([]*icurves.Dual, error) {
	n := len(a.Zones)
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

// shapePlans gives geometry to the best plans, two at a time until one is flawless, and returns the best drawing.
func shapePlans(ctx context.Context, a atom, plans []*icurves.Dual, p progress) (attempt, error) {
	best := noAttempt()
	for from := 0; from < len(plans) && (best.curves == nil || from < shapedPlans && !best.flawless()); from += 2 {
		batch := plans[from:min(from+2, len(plans))]
		stretch := p.part(min(1, float64(from)/shapedPlans), min(1, float64(from+2)/shapedPlans))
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
	for z, zone := range plan.Zones {
		rooms[z] = max(extraRoom, a.rooms[zone])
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
	work := ellipseWork * len(a.Labels) * len(a.Zones)
	attempts, err := runJobs(ctx, ellipseSearches, exactSeed, p, func(i int, random *rand.Rand) attempt {
		var start []diagram.Curve
		if i%2 == 0 {
			start = ellipsesLike(best.curves)
		}
		found := rateAttempt(a, anneal.Complete(ctx, sized, start, work, random))
		if found.curves == nil || found.extra > best.extra+best.freeForm {
			return found
		}
		return bestAttempt(found, []attempt{rateAttempt(a, anneal.Polish(ctx, sized, found.curves, work/3, random))})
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

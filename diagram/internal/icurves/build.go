package icurves

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/describe"
)

const (
	// MaxZones is the most zones that a dual may have, wanted or not, besides the outer one.
	MaxZones = 300
	// searchRounds is the effort spent on one curve's cycle. Trying more orders pays better than more rounds.
	searchRounds = 9
	// validTries is how many short cycles are tested for H-extendibility before the tour gives one.
	validTries = 4
	// stepWork is what adding a curve costs for each zone, in the search's units of work.
	stepWork = 25
	// polishWork is all the work worth spending on simpler curves once no zone is extra.
	polishWork = 1_000_000
)

// A builder adds the curves of one atomic description, which has two labels or more.
type builder struct {
	description describe.Description
	random      *rand.Rand
	wanted      map[describe.Set]zoneSet // by the labels added so far
	work        int
}

func newBuilder(d describe.Description, random *rand.Rand) *builder {
	return &builder{description: d, random: random, wanted: map[describe.Set]zoneSet{}}
}

// needs returns what the last curve of an order must do to the zones of the others' dual.
func (b *builder) needs(d *Dual, order []int) []need {
	wanted := b.wantedOf(order)
	needs := make([]need, len(d.Zones))
	for z, zone := range d.Zones {
		if wanted.has[zone.With(order[len(order)-1])] {
			needs[z] |= needInside
		}
		if wanted.has[zone] {
			needs[z] |= needOutside
		}
	}
	b.work += stepWork * len(d.Zones)
	return needs
}

func (b *builder) wantedOf(labels []int) zoneSet {
	set := describe.SetOf(labels...)
	if _, known := b.wanted[set]; !known {
		b.wanted[set] = zonesOf(b.description, set)
		b.work += stepWork * len(b.description.Zones)
	}
	return b.wanted[set]
}

// Build is the paper's algorithm for an atomic description of two labels or
// more. It keeps the diagram H-extendible, so there is always a next curve, but
// also takes a cycle that is not valid by the paper if the result has a tour. It
// returns nil only if that takes more than MaxZones zones, or ctx is cancelled.
func Build(ctx context.Context, d describe.Description, random *rand.Rand) *Dual {
	b := newBuilder(d, random)
	order := recomposition(d, random)
	dual, t := twoCircles(order[0], order[1]), twoCirclesTour()
	for n := 3; n <= len(order); n++ {
		dual, t = b.addValid(dual, t, order[:n], n == len(order))
		if len(dual.Zones) > MaxZones+1 || ctx.Err() != nil {
			return nil
		}
	}
	return dual
}

// addValid adds an order's last curve along the shortest cycle that it finds to
// leave a tour, and returns that tour. The final curve need not leave one.
func (b *builder) addValid(d *Dual, t tour, order []int, final bool) (*Dual, tour) {
	label, needs := order[len(order)-1], b.needs(d, order)
	sure := t.validCycle(d, needs)
	best, cuts := d.add(label, sure)
	bestTour := t.extend(best, cuts)
	for range validTries {
		c, found := shortestCycle(d, needs, searchRounds, b.random, &b.work)
		if !found || len(d.Zones)+c.length >= len(best.Zones) {
			continue
		}
		grown, cuts := d.add(label, c)
		if t.admits(d, c) {
			best, bestTour = grown, t.extend(grown, cuts)
		} else if other, ok := findTour(grown, b.random, &b.work); ok || final {
			best, bestTour = grown, other
		}
	}
	return best, bestTour
}

// Explore looks for a better dual than Build's within a budget of work, and
// returns nil if it finds none at all. It takes the shortest cycles even if
// they cover zones or leave no tour, as a dead end only costs one attempt.
// Each attempt moves a curve in the best order so far and builds on from there.
func Explore(ctx context.Context, d describe.Description, budget int, random *rand.Rand) *Dual {
	b := newBuilder(d, random)
	order := recomposition(d, random)
	var stages []*Dual // stages[i] has the first i+2 curves of order
	cost, extra, maxExtra := math.MaxInt, math.MaxInt, MaxZones-len(d.Zones)
	flawless := zoneCost * (len(d.Zones) + 1) // the cost of the wanted zones and the outer one
	for b.work < budget && cost > flawless && ctx.Err() == nil {
		next, kept := slices.Clone(order), 0
		if stages != nil {
			from, to := random.IntN(len(order)), random.IntN(len(order))
			next = slices.Insert(slices.Delete(next, from, from+1), to, order[from])
			kept = min(len(stages), max(0, min(from, to)-1)) // the stages that the move leaves alone
		}
		built := b.complete(slices.Clone(stages[:kept]), next, maxExtra)
		if len(built) == len(order)-1 {
			if last := built[len(built)-1]; last.Cost(d) <= cost {
				order, stages = next, built
				// More extra zones can pay only by what they save in burial.
				extra = len(last.Zones) - 1 - len(d.Zones)
				cost, maxExtra = last.Cost(d), min(MaxZones-len(d.Zones), extra+last.burial(d)/zoneCost)
			}
			if extra == 0 {
				budget = min(budget, polishWork)
			}
		} else if len(built) >= len(stages) {
			order, stages = next, built // no order has been completed yet, and this one got furthest
		}
	}
	if len(stages) < len(order)-1 {
		return nil
	}
	return stages[len(stages)-1]
}

// complete adds stages for the rest of an order. It stops short at a curve that has
// no cycle or makes more than maxExtra extra zones, which no later curve can undo.
func (b *builder) complete(stages []*Dual, order []int, maxExtra int) []*Dual {
	if len(stages) == 0 {
		stages = append(stages, twoCircles(order[0], order[1]))
		b.work += stepWork * len(order)
	}
	for n := len(stages) + 2; n <= len(order); n++ {
		d := stages[len(stages)-1]
		c, found := shortestCycle(d, b.needs(d, order[:n]), searchRounds, b.random, &b.work)
		if !found || len(d.Zones)+c.length-len(b.wantedOf(order[:n]).list) > maxExtra {
			break
		}
		grown, _ := d.add(order[n-1], c)
		stages = append(stages, grown)
	}
	return stages
}

package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/anneal"
)

// faultRise is how much dearer a fault gets from the first round to the last.
// Passing through ill-formed drawings is a short cut, but none may stay.
const faultRise = 8

// breeding anneals a population side by side. After each round the worst
// drawings give way to copies of the best, so work goes where it pays.
type breeding struct {
	goal     *anneal.Goal
	schedule anneal.Schedule // its work is that of the whole population
	size     int
	rounds   int
	seed     uint64
	start    func(member int, random *rand.Rand) anneal.State
}

// run returns the best drawing that each member met, the best of them first.
func (b breeding) run(ctx context.Context, p progress) ([]anneal.State, error) {
	// Each round starts with a fixed cost, so a small search has fewer.
	const minRounds, minRoundWork = 3, anneal.Millisecond / 2
	b.rounds = min(b.rounds, max(minRounds, b.schedule.Work/b.size/minRoundWork))
	members, found := make([]anneal.State, b.size), make([]anneal.State, b.size)
	for round := range b.rounds {
		part := b.schedule.Part(round, b.rounds)
		part.Work /= b.size
		goal := *b.goal
		goal.Fault *= math.Pow(faultRise, float64(round)/float64(b.rounds))
		stretch := p.part(float64(round)/float64(b.rounds), float64(round+1)/float64(b.rounds))
		next, err := runJobs(ctx, b.size, b.seed<<32+uint64(round), stretch, func(i int, random *rand.Rand) anneal.State { //nolint:gosec // A count.
			if round == 0 {
				members[i] = b.start(i, random)
			}
			last, best := anneal.Run(ctx, &goal, members[i], part, random)
			if round == 0 || best.Better(found[i]) {
				found[i] = best
			}
			return last
		})
		if err != nil {
			return nil, err
		}
		members = next
		slices.SortStableFunc(members, byCost)
		replaced := b.size / 4
		copy(members[b.size-replaced:], members[:replaced])
	}
	slices.SortStableFunc(found, byMerit)
	return found, nil
}

func byCost(a, b anneal.State) int {
	a.Sound, b.Sound = true, true
	return byMerit(a, b)
}

func byMerit(a, b anneal.State) int {
	switch {
	case a.Better(b):
		return -1
	case b.Better(a):
		return 1
	}
	return 0
}

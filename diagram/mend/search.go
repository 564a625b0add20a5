package mend

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// millisecond is the work that one core does in about that time.
const millisecond = 100_000

// A stage looks for a wellformed shape whose outline moves by at most reach, in diameters.
type stage struct {
	reach        float64
	trials, work int // it ends when either is spent
}

// Most work goes to changes of just under a tenth, which is about as far as a shape still looks like the one drawn.
var stages = [...]stage{
	{0.025, 40, 1 * millisecond},
	{0.055, 100, 2 * millisecond},
	{0.098, 700, 14 * millisecond},
	{0.15, 200, 4 * millisecond},
	{0.22, 200, 4 * millisecond},
	{0.33, 300, 6 * millisecond},
}

// search runs short descents from random changes, ever farther out, and then refines what it finds.
type search struct {
	*judge
	random *rand.Rand
	found  []trial
}

func newSearch(others []diagram.Curve, wanted diagram.Curve, heading geom.Vec) *search {
	return &search{judge: newJudge(others, wanted, heading), random: rand.New(rand.NewPCG(1, 2))} //nolint:gosec // It must repeat.
}

// run returns the changes that will do, the cheapest first.
func (s *search) run() []trial {
	for _, st := range stages {
		if s.explore(st); len(s.found) > 0 {
			// Clear gaps are worth a larger change, up to a tenth.
			s.refine(max(st.reach, stages[2].reach))
			break
		}
	}
	slices.SortStableFunc(s.found, byCost)
	return s.found
}

func byCost(a, b trial) int { return cmp.Compare(a.cost, b.cost) }

// allowance returns a function that says whether one more trial may be made.
// Large drawings get a few trials however much work those are.
func (s *search) allowance(trials, work int) func() bool {
	const leastTrials, hugeFactor = 24, 8
	start, made := s.work, 0
	return func() bool {
		made++
		spent := s.work - start
		return made <= trials && (spent < work || made <= leastTrials && spent < hugeFactor*work)
	}
}

func (s *search) explore(st stage) {
	const shifts, draws, patience = 12, 6, 12
	may := s.allowance(st.trials, st.work)
	for i := 0; i < shifts && may(); i++ {
		by := geom.Direction(2 * math.Pi * float64(i) / shifts).Scale(st.reach)
		s.note(s.try(change{shiftX: by.X, shiftY: by.Y}))
	}
	for len(s.found) == 0 && may() {
		best := trial{fault: math.Inf(1)}
		for i := 0; i < draws && may(); i++ {
			if t := s.note(s.try(s.within(s.jolted(change{}, 1), st.reach))); t.fault < best.fault {
				best = t
			}
		}
		for failures := 0; best.fault > 0 && failures < patience && may(); failures++ {
			step := st.reach * (0.1 + 0.4*s.random.Float64())
			if t := s.note(s.try(s.within(s.jolted(best.change, step), st.reach))); t.fault < best.fault {
				if t.fault < 0.9*best.fault {
					failures = 0
				}
				best = t
			}
		}
	}
}

func (s *search) note(t trial) trial {
	if t.fault == 0 {
		s.found = append(s.found, t)
	}
	return t
}

// refine makes the best change smaller and plainer, and its gaps clearer.
func (s *search) refine(reach float64) {
	const trials, work, mostProposals = 160, 5 * millisecond, 1000
	best, may := slices.MinFunc(s.found, byCost), s.allowance(trials, work)
	for range mostProposals {
		c := s.within(s.variant(best.change), reach)
		if s.leastCost(c) >= best.cost {
			continue
		}
		if !may() {
			return
		}
		if t := s.try(c); t.fault == 0 && t.cost < best.cost {
			best = s.note(t)
		}
	}
}

// variant returns a change near c. Some have only a shift, or only that and growth, which keep a circle round.
func (s *search) variant(c change) change {
	largest, _ := s.outline.distance(c)
	c = s.jolted(c, largest*0.02*math.Pow(25, s.random.Float64()))
	switch s.random.IntN(5) {
	case 0:
		clear(c[grow:])
	case 1:
		clear(c[stretch:])
	case 2:
		c = c.scaled(1 - 0.3*s.random.Float64())
	}
	return c
}

func (s *search) jolted(c change, step float64) change {
	for i := range s.outline.freedom() {
		c[i] += step * s.random.NormFloat64()
	}
	return c
}

// within scales a change down until it moves the outline by no more than reach.
func (s *search) within(c change, reach float64) change {
	for {
		largest, _ := s.outline.distance(c)
		if !(largest > reach) {
			return c
		}
		c = c.scaled(0.995 * reach / largest)
	}
}

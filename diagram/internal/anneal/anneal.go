// Package anneal searches for good drawings of ellipses by simulated annealing.
//
// A move changes one curve or a few, and only their crossings are found anew.
// One walk along the arcs then gives each zone's area and perimeter, from which
// its width is estimated, and counting the zones tells whether all are in one
// piece. All this is approximate: put every result through the tracker.
//
// [Complete] and [Polish] are whole searches on one core. [Run] is a stretch of
// one, for callers that keep a population. Work is counted in steps and the
// clock is never read: 20 * [Millisecond] is a small search.
// Results come at any scale and place, and are shaped for a landscape screen
// unless the search is given [Places] to keep.
package anneal

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// Millisecond is the work that one core does in about that time.
const Millisecond = 700_000

// batch is the number of moves between looks at the context, the temperature and the zones to aim at.
const batch = 64

// Schedule is a stretch of annealing.
type Schedule struct {
	Work int
	// The temperature falls from Hot to Cold. Both are in points, and above 0.
	Hot, Cold float64
	// Frozen is the number of curves, from the first, that may not move.
	Frozen int
}

// Part returns the i'th of n equal parts of the schedule.
func (s Schedule) Part(i, n int) Schedule {
	return Schedule{Work: s.Work / n, Hot: s.temperature(i, n), Cold: s.temperature(i+1, n), Frozen: s.Frozen}
}

func (s Schedule) temperature(done, of int) float64 {
	return s.Hot * math.Pow(s.Cold/s.Hot, float64(done)/float64(of))
}

// Complete searches for circles and ellipses that draw every zone of d, with few
// extra zones, and circles where they do as well. It starts from the given
// curves, in the order of d.Labels; any that are lacking at the end start at
// random, so start may be nil. The result may still miss zones, and is nil if
// nothing wellformed was found. Several short searches often beat a long one.
func Complete(ctx context.Context, d describe.Description, start []diagram.Curve, places *Places, work int, random *rand.Rand) []diagram.Curve {
	goal, schedule := CompleteGoal(d).keeping(places), Schedule{Work: work, Hot: 1.5, Cold: 0.01}
	if len(start) == len(d.Labels) {
		schedule.Hot = 0.5 // keeps most of what the start has
	}
	return finish(ctx, d, &goal, StateOf(start).Scatter(len(d.Labels), random), schedule, random)
}

// Polish moves wellformed curves, given in the order of d.Labels, without making
// or losing a zone. It widens thin zones, gives zones room by their counts,
// shrinks extra ones and rounds ellipses to circles. Polylines are only shifted
// and scaled. The result is nil if it could not open every gap to a visible width.
func Polish(ctx context.Context, d describe.Description, curves []diagram.Curve, places *Places, work int, random *rand.Rand) []diagram.Curve {
	goal := CompleteGoal(d).keeping(places)
	goal.KeepZones, goal.Truth = true, 15 // no zone is at stake, so sizes may count for more
	return finish(ctx, d, &goal, StateOf(curves), Schedule{Work: work, Hot: 0.05, Cold: 0.002}, random)
}

func finish(ctx context.Context, d describe.Description, goal *Goal, state State, schedule Schedule, random *rand.Rand) []diagram.Curve {
	const parts = 4 // the drawing is levelled before each
	best := State{}
	for i := range parts {
		var found State
		if state, found = Run(ctx, goal, state, schedule.Part(i, parts), random); found.Better(best) {
			best = found
		}
	}
	if !best.Sound {
		return nil
	}
	return best.Curves(d.Labels)
}

// search is the working memory of one Run.
type search struct {
	goal        *Goal
	allMissing  float64 // the cost of a drawing without any zone
	covered     float64 // the sum of the wishes' shares
	frozen      int
	random      *rand.Rand
	arrangement *arrangement
	zoneTable   zoneTable
	scale       float64 // pixels per unit
	changes     []change
	spots       []spot
	drawn       []bool // by wish, as of the last call of listArcSides
}

func newSearch(goal *Goal, shapes []shape, random *rand.Rand) *search {
	s := &search{goal: goal, random: random, arrangement: newArrangement(shapes), drawn: make([]bool, len(goal.Wishes))}
	s.covered = covered(goal.Wishes)
	s.zoneTable.wishes = make(map[describe.Set]int32, len(goal.Wishes))
	for i, wish := range goal.Wishes {
		s.zoneTable.wishes[wish.Set] = int32(i) //nolint:gosec // Far fewer zones fit in memory.
		s.allMissing += wish.Worth + goal.Room*wish.Share
	}
	return s
}

// Run anneals from a state, and returns the last state and the best that it met.
// With no work to do it only judges the state. It stops early once ctx is
// cancelled. Runs may share a goal.
func Run(ctx context.Context, goal *Goal, from State, schedule Schedule, random *rand.Rand) (last, best State) {
	shapes := from.shapes
	if goal.fitsScreen() && schedule.Work > 0 {
		shapes = levelled(shapes)
	}
	s := newSearch(goal, shapes, random)
	s.frozen = schedule.Frozen
	var now score
	now, s.scale = s.judge()
	best = s.record(now, nil)
	for s.arrangement.work < schedule.Work && s.frozen < len(shapes) && ctx.Err() == nil {
		temperature := schedule.temperature(s.arrangement.work, schedule.Work)
		s.listArcSides()
		for range batch {
			if !s.propose(s.frozen + random.IntN(len(shapes)-s.frozen)) {
				continue
			}
			s.arrangement.apply(s.changes, clearGap/s.scale)
			next, scale := s.judge()
			allowed := !goal.KeepZones || next.zones == now.zones
			if !allowed || !(s.total(next) <= s.total(now)+temperature*random.ExpFloat64()) {
				s.arrangement.undo()
				continue
			}
			now, s.scale = next, scale
			if (State{Cost: s.total(now), Sound: now.faults == 0}).Better(best) {
				best = s.record(now, best.shapes[:0])
			}
		}
	}
	return s.record(now, nil), best
}

func (s *search) total(verdict score) float64 {
	return verdict.cost + s.goal.Fault*float64(verdict.faults)
}

// record appends the arrangement's shapes to a buffer, and returns them as a state.
func (s *search) record(verdict score, shapes []shape) State {
	for i := range s.arrangement.tracks {
		shapes = append(shapes, s.arrangement.tracks[i].shape)
	}
	return State{shapes: shapes, Cost: s.total(verdict), Sound: verdict.faults == 0}
}

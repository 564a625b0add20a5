package layout

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/panics"
)

// maxReadableTags is far more curves than anyone can read. Up to it, a tag tree keeps its gaps visible.
const maxReadableTags = 100

// effort is the work that a search does for each millisecond of its budget. Tests give less.
type effort int

const fullEffort effort = anneal.Millisecond

// Readable draws one circle or ellipse for each tag, sorted by label. It puts
// as many items as it can in zones that are big enough to hit, makes areas follow
// counts, and leaves out combinations that would clutter the drawing. Tags that
// are disjoint or nested, like folders, are drawn exactly. A zone that is listed
// with a count of 0 is drawn if it can be, and a tag without items gets a zone.
//
// It succeeds for any description of up to 100 tags. The error wraps
// [ErrTooComplex] for more, or [ErrInvalidDescription], or is that of ctx.
func Readable(ctx context.Context, zones []Zone, options Options) ([]diagram.Curve, error) {
	return fullEffort.readable(ctx, zones, onScreen, options.Progress)
}

// A canvas is what a fresh drawing should fill.
type canvas struct {
	isRound   bool
	fit       func([]diagram.Curve) []diagram.Curve
	maxBudget int
}

var onScreen = canvas{fit: fitToBox, maxBudget: math.MaxInt}

func (e effort) readable(ctx context.Context, zones []Zone, c canvas, p progress) ([]diagram.Curve, error) {
	d, err := describeZones(zones, maxReadableTags)
	if err != nil {
		return nil, err
	}
	d = withOwnZones(d)
	best, err := e.drawAfresh(ctx, d, describe.Set{}, c, min(readableBudget(d), c.maxBudget), p)
	if err != nil {
		return nil, err
	}
	if best == nil {
		return nil, fmt.Errorf("%w: %d tags do not fit on a screen", ErrTooComplex, len(d.Labels))
	}
	p.report(1)
	return best.curves, nil
}

// readableBudget returns the milliseconds of one core that a description is worth.
func readableBudget(d describe.Description) int {
	// What people will wait for on two cores, with a margin for slower ones.
	limit := 10_000
	if tags := len(d.Labels); tags <= 8 {
		limit = 1120
	} else if tags <= 12 {
		limit = 3750
	}
	zones := min(len(d.Zones), limit)
	return min(limit, 4*zones*zones)
}

// drawAfresh returns the best drawing in which the needed zone can be hit, or nil if it finds none.
func (e effort) drawAfresh(ctx context.Context, d describe.Description, needed describe.Set, c canvas, budget int, p progress) (*finalist, error) {
	// A short trial settles easy descriptions, which then only need polishing.
	const trialShare = 0.06
	// An empty zone is there to have items dropped into it, so it is made wider than it must be.
	const emptyWidth = 34
	goal := anneal.ReadableGoal(d)
	goal.Round = c.isRound
	for i, zone := range d.Zones {
		if zone.Count == 0 {
			goal.Wishes[i].Width = emptyWidth
		}
	}
	insistOn(&goal, needed)
	j := verifier{d, &goal, needed, func(s anneal.State) []diagram.Curve { return c.fit(s.Curves(d.Labels)) }}
	tree := newTagTree(d, goal.Wishes, c.isRound)
	plain := judged(ctx, &goal, tree.curves(d.Labels))
	work := budget * int(e)
	if tree.complete && c.isRound { // packed circles fill a disc as they are
		if best := j.choose([]anneal.State{plain}); best != nil {
			return best, nil
		}
	}
	if tree.complete {
		return e.polish(ctx, j, plain, p)
	}
	found, err := exploring(d, &goal, plain, int(trialShare*float64(work)), 4).run(ctx, p.part(0, trialShare))
	if err != nil {
		return nil, err
	}
	if best := j.choose(found); best != nil && best.lost() == 0 && best.extra == 0 && !slices.ContainsFunc(best.curves, isOval) {
		return e.polish(ctx, j, best.state, p.part(trialShare, 1))
	}
	more, err := exploring(d, &goal, plain, int((1-trialShare)*float64(work)), 16).run(ctx, p.part(trialShare, 1))
	if err != nil {
		return nil, err
	}
	exact, err := e.exactStates(ctx, d, &goal)
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	found = slices.Concat(more, found, exact, []anneal.State{plain})
	slices.SortStableFunc(found, byMerit)
	return j.choose(found), nil
}

// exactStates returns the exact layout, sized by the goal, if it is cheap and has only ellipses.
func (e effort) exactStates(ctx context.Context, d describe.Description, goal *anneal.Goal) ([]anneal.State, error) {
	// Up to this many zones it takes a fraction of the search's time.
	const cheapZones, sizingBudget = 14, 20
	if len(d.Zones) > cheapZones*int(e)/int(fullEffort) {
		return nil, nil
	}
	curves, err := drawExact(ctx, d, nil)
	if _, isBug := errors.AsType[*panics.Error](err); isBug {
		return nil, err
	}
	if curves == nil || figure.HasPolyline(curves) { // the search needs no exact layout
		return nil, nil
	}
	sizing := anneal.Schedule{Work: sizingBudget * int(e), Hot: 0.03, Cold: 0.002}
	_, sized := anneal.Run(ctx, goal, anneal.StateOf(curves), sizing, rand.New(rand.NewPCG(0, 0))) //nolint:gosec // Layouts must repeat.
	return []anneal.State{sized}, nil
}

// exploring returns a search that is free to make and lose zones.
func exploring(d describe.Description, goal *anneal.Goal, plain anneal.State, work, size int) breeding {
	// More random circles than this are too tangled to come apart in the time.
	const maxScattered = 24
	tags := len(d.Labels)
	// The more tags share the items, the less a zone is worth, and the less heat melts it.
	b := breeding{goal: goal, size: size, rounds: 40, schedule: anneal.Schedule{Work: work, Hot: min(1.5, 18/float64(tags)), Cold: 0.01}}
	b.start = func(_ int, random *rand.Rand) anneal.State { return anneal.State{}.Scatter(tags, random) }
	if tags > maxScattered {
		b.size, b.start = 4, func(int, *rand.Rand) anneal.State { return plain }
	}
	return b
}

// polish packs and sizes a drawing that has the right zones.
func (e effort) polish(ctx context.Context, j verifier, state anneal.State, p progress) (*finalist, error) {
	const (
		budgetPerPair, maxBudget = 2, 2000
		// The annealer takes the ring around a nested curve for wider than it is.
		ringWidth = 24
		// Ovals pack more tightly, but circles are calmer.
		minOvalCost = 0.25
	)
	tags, goal := len(j.description.Labels), *j.goal
	goal.KeepZones, goal.Oval, goal.Wishes = true, max(goal.Oval, minOvalCost), slices.Clone(goal.Wishes)
	for i := range goal.Wishes {
		goal.Wishes[i].Worth++ // with no zone to choose between, the smallest should be wide enough too
		goal.Wishes[i].Width = max(goal.Wishes[i].Width, ringWidth)
	}
	state = judged(ctx, &goal, state.Curves(j.description.Labels))
	found, err := breeding{
		goal: &goal, size: 4, rounds: 10,
		schedule: anneal.Schedule{Work: min(maxBudget, budgetPerPair*tags*tags) * int(e), Hot: 0.3 / float64(tags), Cold: 0.005 / float64(tags)},
		start:    func(int, *rand.Rand) anneal.State { return state },
	}.run(ctx, p)
	if err != nil {
		return nil, err
	}
	return j.choose(append(found, state)), nil
}

// judged returns the state of some curves, with its cost.
func judged(ctx context.Context, goal *anneal.Goal, curves []diagram.Curve) anneal.State {
	state, _ := anneal.Run(ctx, goal, anneal.StateOf(curves), anneal.Schedule{}, nil)
	return state
}

func isOval(c diagram.Curve) bool { return c.Ellipse.RX != c.Ellipse.RY }

package store

import (
	"context"
	"fmt"
	"log/slog"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
	"github.com/eulermark/eulermark/store/internal/drawing"
)

// How long one sketch waits for others, so that a busy server still draws its maps.
const (
	patienceWithLayouts = 20 * time.Second
	patienceWithWrites  = 2 * time.Second
)

// withSketch answers a question about a place that has been laid out, and lays it out first if need be.
func withSketch[T any](ctx context.Context, l *Library, at MapPlace, ask func(*txn, *loadedDiagram) (T, error)) (answer T, err error) {
	laid := map[string]*sketch{}
	for {
		var plan *sketchPlan
		err := l.read(ctx, l.store.queues.mapQueries, func(t *txn) error {
			t = t.onMap()
			s, err := t.diagramAt(at, laid)
			if err != nil {
				return err
			}
			if d := s.derived; d != nil && laid[d.key.subject] == nil {
				if plan, err = t.planSketch(s); plan != nil || err != nil {
					return err
				}
			}
			answer, err = ask(t, s)
			return err
		})
		if err != nil || plan == nil {
			return answer, err
		}
		if laid[plan.key.subject], err = l.sketchInTurn(ctx, plan); err != nil {
			return answer, err
		}
	}
}

// sketchPlan is what a sketch is drawn from.
type sketchPlan struct {
	key      sketchKey
	replaces *sketch    // as kept when the plan was made; may be nil
	curves   []curveRow // without shapes
	names    tagNames
	zones    []layout.Zone
	isFramed bool
	held     int // all the bookmarks
}

// planSketch returns nil if a derived diagram's sketch still serves.
func (t *txn) planSketch(s *loadedDiagram) (plan *sketchPlan, err error) {
	d := s.derived
	if d.sketch != nil {
		if isWorn, err := t.isWorn(s); !isWorn || err != nil {
			return nil, err
		}
		if err := t.chooseCurves(s); err != nil {
			return nil, err
		}
	}
	members, err := t.membership(s)
	if err != nil {
		return nil, err
	}
	t.caches.memberships.Set(s.ID, members)
	plan = &sketchPlan{key: d.key, curves: s.curves, names: s.names, isFramed: d.isFramed, held: members.size()}
	plan.zones = layoutZones(s.drawnRows(), members.groups)
	plan.replaces, err = t.keptSketch(d.key)
	return plan, err
}

// isWorn reports whether many more of a diagram's bookmarks are in its tray or its outer zone than when it was sketched.
// A framed sketch without curves is worn as soon as there is something to draw.
func (t *txn) isWorn(s *loadedDiagram) (bool, error) {
	const fewest, share = 12, 0.2
	if len(s.curves) == 0 {
		opens, err := t.zonesThatOpen(s, s.derived.barred)
		return opens[""], err
	}
	geometry, err := t.geometry(s)
	if err != nil {
		return false, err
	}
	members, err := t.membership(s)
	if err != nil {
		return false, err
	}
	t.caches.memberships.Set(s.ID, members)
	drawn, misfits := mapped(geometry.Tracker.Zones(), zoneKey), 0
	for i, crowd := range members.crowds(s) {
		if len(members.groups[i].Tags) == 0 || !slices.Contains(drawn, zoneKey(crowd.Zone)) {
			misfits += len(crowd.Members)
		}
	}
	held := float64(members.size())
	return float64(misfits)-s.derived.sketch.Misfit*held >= max(fewest, share*held), nil
}

// sketchInTurn draws a sketch and keeps it. It takes neither the account's turn for layouts nor, while it searches, the write
// lock. Requests for the same sketch share one search, which goes on to its end once it has begun, whoever leaves.
func (l *Library) sketchInTurn(ctx context.Context, plan *sketchPlan) (*sketch, error) {
	leave, err := l.store.queues.sketches.Await(ctx, l.account)
	if err != nil {
		return nil, err
	}
	defer leave()
	ctx = context.WithoutCancel(ctx)
	drawn, err, _ := l.store.sketching.Do(fmt.Sprint(l.account, " ", plan.key.subject), func() (any, error) {
		kept, err := query(ctx, l, func(t *txn) (*sketch, error) { return t.keptSketch(plan.key) })
		if err != nil || kept != nil && (plan.replaces == nil || !slices.Equal(kept.Curves, plan.replaces.Curves)) {
			return kept, err // another request has drawn it meanwhile
		}
		fresh, err := l.store.draw(ctx, plan)
		if err != nil {
			return nil, err
		}
		waiting, stop := context.WithTimeout(ctx, patienceWithWrites)
		defer stop()
		if err := l.asServer().write(waiting, func(t *txn) error { return t.keepSketch(plan.key, *fresh) }); err != nil {
			slog.Warn("keeping a drawing of the map", "error", err) // it can be shown all the same, and drawn again
		}
		return fresh, nil
	})
	if err != nil {
		return nil, err
	}
	return drawn.(*sketch), nil
}

// draw lays out a plan, and pauses whenever a requested layout or a write runs.
func (s *Store) draw(ctx context.Context, plan *sketchPlan) (*sketch, error) {
	k := &sketch{Curves: slices.Clone(plan.curves), Radius: layout.RoundRadius}
	if len(plan.curves) == 0 {
		return k, nil
	}
	forLayouts, stopLayouts := context.WithTimeout(ctx, patienceWithLayouts)
	defer stopLayouts()
	forWrites, stopWrites := context.WithTimeout(ctx, patienceWithWrites)
	defer stopWrites()
	// The search reports its progress about every millisecond, and all its workers wait for the report.
	giveWay := func(float64) {
		s.layingOut.GiveWay(forLayouts)
		s.writing.GiveWay(forWrites)
		runtime.Gosched()
	}
	giveWay(0)
	curves, err := layout.Round(ctx, plan.zones, layout.Options{Progress: giveWay})
	if err != nil {
		return nil, err
	}
	tracker, err := judgeDrawing(curves)
	if err != nil {
		return nil, err
	}
	for i, row := range k.Curves {
		at := slices.IndexFunc(curves, func(c diagram.Curve) bool { return c.Label == plan.names[row.TagID] })
		if k.Curves[i].Shape, err = drawing.Encode(curves[at]); err != nil {
			return nil, err
		}
	}
	drawn, placed, inCurves := mapped(tracker.Zones(), zoneKey), 0, 0
	for _, zone := range plan.zones {
		if inCurves += zone.Count; slices.Contains(drawn, zoneKey(slices.Sorted(slices.Values(zone.Tags)))) {
			placed += zone.Count
		}
	}
	k.Misfit = float64(plan.held-placed) / float64(max(plan.held, 1))
	if plan.isFramed {
		k.Radius = frameRadius(inCurves, plan.held-inCurves)
	}
	return k, nil
}

// frameRadius leaves a ring round the curves, which is the wider the more bookmarks are in none of them.
func frameRadius(inside, outside int) float64 {
	const narrowest, widest = 1.06, 1.6
	// The curves leave about a third of their own disc free.
	area := 0.7 + 0.7*math.Pow(float64(outside)/float64(max(inside, 1)), 0.7)
	return math.Round(layout.RoundRadius * min(max(math.Sqrt(area), narrowest), widest))
}

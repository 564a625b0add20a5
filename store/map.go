package store

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/eulermark/eulermark/store/internal/topics"
)

// Map is a whole library as islands. Every bookmark that is not archived is in one at least.
type Map struct {
	Islands   []Island // the diagrams, the topics, and then the other two kinds
	Dismissed []Island // topics that can be brought back; they have no count and no disc
	Hidden    []string // the tags that are in no topic
	Count     int      // of the bookmarks
}

// Island is a disc on the map. It holds the bookmarks that have all of its scope and any of its tags.
type Island struct {
	ID           string
	Kind         IslandKind
	Name         string
	Tags, Scope  []string
	Count        int
	X, Y, Radius float64
	Diagram      int64 // of a DiagramIsland
}

// mapStamp tells whether a map is still current.
type mapStamp struct{ version, revision int64 }

type stampedMap struct {
	stamp mapStamp
	shown *Map
}

// mapAttempts is how often a map is planned before it is stored although the library keeps changing.
const mapAttempts = 3

var errPlanOutdated = refuse(Conflict, "the map was changed meanwhile; try again")

// Map returns the map, with the counts as they are now. It brings the plan up to date, which is no change of the library.
func (l *Library) Map(ctx context.Context) (Map, error) { return l.currentMap(ctx, false) }

// RearrangeMap finds the topics and places afresh. Hidden tags, and named and dismissed topics, stay so.
func (l *Library) RearrangeMap(ctx context.Context) (Map, error) { return l.currentMap(ctx, true) }

func (l *Library) currentMap(ctx context.Context, afresh bool) (shown Map, err error) {
	l.store.caches.maps.With(l.account, func(latest *stampedMap) {
		var stamp mapStamp
		if stamp, err = query(ctx, l, (*txn).mapStamp); err != nil {
			return
		}
		if afresh || latest.shown == nil || latest.stamp != stamp {
			for attempt := 1; ; attempt++ {
				*latest, err = l.reviseMap(ctx, afresh, attempt == mapAttempts)
				if !errors.Is(err, errPlanOutdated) || attempt == mapAttempts {
					break
				}
			}
		}
		if err == nil {
			shown = *latest.shown
			shown.Islands = slices.Clone(shown.Islands)
		}
	})
	return shown, err
}

func (t *txn) mapStamp() (stamp mapStamp, err error) {
	version, err := t.version()
	if err != nil {
		return stamp, err
	}
	stamp.version = version.Number
	err = t.ownRows(&mapPlanRow{}).Select("coalesce(max(revision), 0)").Row().Scan(&stamp.revision)
	return stamp, err
}

// reviseMap reads in one transaction, plans outside any, and stores the plan in another if it has changed.
func (l *Library) reviseMap(ctx context.Context, afresh, isLastAttempt bool) (stampedMap, error) {
	var p mapPlanner
	stamp, err := query(ctx, l, func(t *txn) (_ mapStamp, err error) {
		if p.mapState, err = t.mapState(); err != nil {
			return mapStamp{}, err
		}
		if p.shown, err = t.shownEntries(nil); err != nil {
			return mapStamp{}, err
		}
		return t.mapStamp()
	})
	if err != nil {
		return stampedMap{}, err
	}
	p.input = sync.OnceValues(func() (topics.Input, error) {
		return query(ctx, l, func(t *txn) (topics.Input, error) { return t.topicInput(p.hidden) })
	})
	if err := p.revise(ctx, afresh); err != nil {
		return stampedMap{}, err
	}
	if p.isChanged {
		keeper := l.asServer()
		if afresh { // a member's decision, where any other plan is derived
			keeper = l
		}
		err = keeper.write(ctx, func(t *txn) error {
			if err := t.confirmPlan(stamp, p.plan, isLastAttempt); err != nil {
				return err
			}
			return t.storeMapPlan(p.plan, stamp.revision+1)
		})
		stamp.revision++
	}
	if !afresh && (errors.Is(err, ErrDiskFull) || errors.Is(err, ErrLocked)) { // looking must still work
		return stampedMap{shown: p.public()}, nil
	}
	if err != nil {
		return stampedMap{}, err
	}
	return stampedMap{stamp, p.public()}, nil
}

// confirmPlan refuses a plan if another was stored meanwhile, or if the library has changed by more than a plan outlasts.
func (t *txn) confirmPlan(planned mapStamp, plan mapPlan, isLastAttempt bool) error {
	now, err := t.mapStamp()
	if err != nil {
		return err
	}
	since, err := t.changedSince(planned.version, now.version)
	if err != nil {
		return err
	}
	stands := since.isKnown && len(since.bookmarks) < largeChange(plan.Bookmarks)
	if now.revision != planned.revision || !stands && !isLastAttempt {
		return errPlanOutdated
	}
	return nil
}

func (p *mapPlanner) public() *Map {
	shown := Map{Count: len(p.shown), Hidden: p.names.sorted(p.hidden)}
	for i, found := range p.visible {
		island, place := p.publicIsland(found), p.plan.Places[found.id]
		island.Count, island.X, island.Y, island.Radius = p.counts[i], place.X, place.Y, place.Radius
		shown.Islands = append(shown.Islands, island)
	}
	for _, topic := range p.plan.Topics {
		if found, _ := p.topicIsland(topic); len(found.tags) > 0 && p.choices.has(topicChoice(dismissedTopic, topic)) {
			shown.Dismissed = append(shown.Dismissed, p.publicIsland(found))
		}
	}
	return &shown
}

func (s *mapState) publicIsland(found island) Island {
	return Island{
		ID: found.id, Kind: found.kind, Name: found.name, Diagram: found.diagram, Scope: s.names.sorted(found.scope),
		Tags: mapped(found.tags, func(tag int64) string { return s.names[tag] }),
	}
}

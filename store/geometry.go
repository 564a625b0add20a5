package store

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/place"
)

// cachedDiagrams bounds the memory held for diagrams that were open lately.
const cachedDiagrams = 16

// geometry is the zones and outlines that a diagram's curves make. It never changes, so requests share it.
type geometry struct {
	key     []labelledShape
	curves  []diagram.Curve // in the stored order
	tracker *diagram.Diagram
	field   func() *place.Field // built when first asked for

	hasField atomic.Bool
}

type labelledShape struct{ label, shape string }

func (s *loadedDiagram) geometryKey() []labelledShape {
	return mapped(s.curves, func(c curveRow) labelledShape { return labelledShape{s.names[c.TagID], c.Shape} })
}

// viewCache keeps each diagram's zone tracker between requests, so that an
// edit or a verdict is incremental. An entry counts only while its curves equal
// the stored ones, so a rollback or another process cannot make it wrong.
type viewCache struct {
	mutex   sync.Mutex
	entries []*viewEntry // the latest used is last

	beforeBuild func() // nil, except where a test watches or interrupts the building
}

type viewEntry struct {
	diagram    int64
	geometry   *geometry
	membership *membership
	dots       dotSpots    // as last shown
	shown      []shownDots // the latest is last
}

// with runs use on a diagram's entry, under the lock.
func (c *viewCache) with(diagramID int64, use func(*viewEntry)) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	isWanted := func(e *viewEntry) bool { return e.diagram == diagramID }
	use(useRecent(&c.entries, cachedDiagrams, isWanted, &viewEntry{diagram: diagramID}))
}

func (c *viewCache) has(diagramID int64) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return slices.ContainsFunc(c.entries, func(e *viewEntry) bool { return e.diagram == diagramID && e.geometry != nil })
}

// warmGeometry builds a diagram's geometry ahead of a write, which saves that write a restart.
func (l *Library) warmGeometry(ctx context.Context, diagramID int64) {
	if l.store.views.has(diagramID) {
		return
	}
	// The write meets any failure again, and reports it.
	_ = l.read(ctx, l.store.queues.queries, func(t *txn) error {
		s, err := t.requireDiagram(DiagramRef{ID: diagramID})
		if err != nil {
			return err
		}
		geometry, err := t.views.of(s)
		if err == nil {
			geometry.field()
		}
		return err
	})
}

// cached returns a diagram's geometry, or nil.
func (c *viewCache) cached(s *loadedDiagram) (found *geometry) {
	c.with(s.ID, func(e *viewEntry) { found = e.geometry })
	if found == nil || !slices.Equal(found.key, s.geometryKey()) {
		return nil
	}
	return found
}

// of returns a diagram's geometry, or a *diagram.FaultError if it is not wellformed. It is for reads.
func (c *viewCache) of(s *loadedDiagram) (*geometry, error) { return c.obtain(s, nil, diagram.New) }

// geometry is viewCache.of for code that a write may run. There it may return errUnprepared.
func (t *txn) geometry(s *loadedDiagram) (*geometry, error) {
	return t.views.obtain(s, t.requests, diagram.New)
}

// A trackFunc returns the tracker of a diagram's curves, or why it cannot have them. It must not use the transaction.
type trackFunc func(curves ...diagram.Curve) (*diagram.Diagram, error)

// obtain returns a diagram's geometry and caches it. Given requests, it builds nothing itself.
func (c *viewCache) obtain(s *loadedDiagram, work *geometryRequests, track trackFunc) (made *geometry, err error) {
	cached := c.cached(s)
	if cached != nil && (work == nil || cached.hasField.Load()) {
		return cached, nil
	}
	build := func() (*geometry, error) {
		if c.beforeBuild != nil {
			c.beforeBuild()
		}
		if cached != nil {
			return cached, nil
		}
		return newGeometry(s, track)
	}
	if work == nil {
		made, err = build()
	} else {
		made, err = work.geometry(s.geometryKey(), build)
	}
	if err == nil {
		c.with(s.ID, func(e *viewEntry) { e.geometry = made })
	}
	return made, err
}

func newGeometry(s *loadedDiagram, track trackFunc) (*geometry, error) {
	curves, err := s.drawing()
	if err != nil {
		return nil, err
	}
	tracker, err := track(curves...)
	if err != nil {
		return nil, err
	}
	made := &geometry{key: s.geometryKey(), curves: curves, tracker: tracker}
	made.field = sync.OnceValue(func() *place.Field {
		defer made.hasField.Store(true)
		return place.NewField(tracker)
	})
	return made, nil
}

// with returns a tracker in which the curve is added, or replaces the one with the given label.
func (p *geometry) with(curve diagram.Curve, replaced string) (*diagram.Diagram, error) {
	others := slices.DeleteFunc(slices.Clone(p.curves), func(c diagram.Curve) bool { return c.Label == replaced })
	if err := checkDrawingSize(append(others, curve)); err != nil {
		return nil, err
	}
	next := p.tracker.Clone()
	var err error
	if replaced == "" {
		_, err = next.Add(curve)
	} else {
		_, err = next.Update(replaced, curve)
	}
	if err != nil {
		return nil, err
	}
	if err := checkZoneCount(next); err != nil {
		return nil, err
	}
	return next, next.CheckVisibleGaps()
}

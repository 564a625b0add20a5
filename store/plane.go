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

// plane is the geometry of a diagram's curves. It never changes, so requests share it.
type plane struct {
	key     []labelledShape
	curves  []diagram.Curve // in the sheet's order
	tracker *diagram.Diagram
	field   func() *place.Field // built when first asked for

	hasField atomic.Bool
}

type labelledShape struct{ label, shape string }

func (s *sheet) planeKey() []labelledShape {
	return mapped(s.curves, func(c curveRow) labelledShape { return labelledShape{s.names[c.TagID], c.Shape} })
}

// planeCache keeps each diagram's zone tracker between requests, so that an
// edit or a verdict is incremental. An entry counts only while its curves equal
// the stored ones, so a rollback or another process cannot make it wrong.
type planeCache struct {
	mutex   sync.Mutex
	entries []*planeEntry // the latest used is last

	beforeBuild func() // nil, except where a test watches or interrupts the building
}

type planeEntry struct {
	diagram int64
	plane   *plane
	roster  *roster
	dots    dotSpots    // as last shown
	shown   []shownDots // the latest is last
}

// with runs use on a diagram's entry, under the lock.
func (c *planeCache) with(diagramID int64, use func(*planeEntry)) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	isWanted := func(e *planeEntry) bool { return e.diagram == diagramID }
	use(useRecent(&c.entries, cachedDiagrams, isWanted, &planeEntry{diagram: diagramID}))
}

func (c *planeCache) has(diagramID int64) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return slices.ContainsFunc(c.entries, func(e *planeEntry) bool { return e.diagram == diagramID && e.plane != nil })
}

// warmPlane builds a diagram's geometry ahead of a write, which saves that write a restart.
func (l *Library) warmPlane(ctx context.Context, diagramID int64) {
	if l.store.planes.has(diagramID) {
		return
	}
	// The write meets any failure again, and reports it.
	_ = l.read(ctx, l.store.queues.queries, func(t *txn) error {
		s, err := t.requireSheet(DiagramRef{ID: diagramID})
		if err != nil {
			return err
		}
		plane, err := t.planes.of(s)
		if err == nil {
			plane.field()
		}
		return err
	})
}

// cached returns a sheet's geometry, or nil.
func (c *planeCache) cached(s *sheet) (found *plane) {
	c.with(s.ID, func(e *planeEntry) { found = e.plane })
	if found == nil || !slices.Equal(found.key, s.planeKey()) {
		return nil
	}
	return found
}

// of returns a sheet's geometry, or a *diagram.FaultError if it is not wellformed. It is for reads.
func (c *planeCache) of(s *sheet) (*plane, error) { return c.obtain(s, nil, diagram.New) }

// plane is planeCache.of for code that a write may run. There it may return errUnprepared.
func (t *txn) plane(s *sheet) (*plane, error) { return t.planes.obtain(s, t.groundwork, diagram.New) }

// A trackFunc returns the tracker of a sheet's curves, or why it cannot have them. It must not use the transaction.
type trackFunc func(curves ...diagram.Curve) (*diagram.Diagram, error)

// obtain returns a sheet's geometry and caches it. Given groundwork, it builds nothing itself.
func (c *planeCache) obtain(s *sheet, work *groundwork, track trackFunc) (made *plane, err error) {
	cached := c.cached(s)
	if cached != nil && (work == nil || cached.hasField.Load()) {
		return cached, nil
	}
	build := func() (*plane, error) {
		if c.beforeBuild != nil {
			c.beforeBuild()
		}
		if cached != nil {
			return cached, nil
		}
		return newPlane(s, track)
	}
	if work == nil {
		made, err = build()
	} else {
		made, err = work.plane(s.planeKey(), build)
	}
	if err == nil {
		c.with(s.ID, func(e *planeEntry) { e.plane = made })
	}
	return made, err
}

func newPlane(s *sheet, track trackFunc) (*plane, error) {
	curves, err := s.drawing()
	if err != nil {
		return nil, err
	}
	tracker, err := track(curves...)
	if err != nil {
		return nil, err
	}
	made := &plane{key: s.planeKey(), curves: curves, tracker: tracker}
	made.field = sync.OnceValue(func() *place.Field {
		defer made.hasField.Store(true)
		return place.NewField(tracker)
	})
	return made, nil
}

// with returns a tracker in which the curve is added, or replaces the one with the given label.
func (p *plane) with(curve diagram.Curve, replaced string) (*diagram.Diagram, error) {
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

package drawing

import (
	"slices"

	"github.com/eulermark/eulermark/store/internal/cache"
)

// A Cache keeps the latest geometry of each diagram, so that an edit can start from it. An entry is used
// only if its shapes equal the stored ones, so neither a rollback nor another process can make it wrong.
type Cache struct {
	latest *cache.Cache[int64, *Geometry]

	BeforeBuild func() // nil, except where a test watches or interrupts the building
}

// NewCache returns a cache for the given number of diagrams.
func NewCache(diagrams int) *Cache { return &Cache{latest: cache.New[int64, *Geometry](diagrams)} }

// Has reports whether any geometry of a diagram is cached, even an outdated one.
func (c *Cache) Has(diagramID int64) (has bool) {
	c.latest.Peek(diagramID, func(g **Geometry) { has = *g != nil })
	return has
}

// Find returns the cached geometry of a diagram with these shapes, or nil.
func (c *Cache) Find(diagramID int64, shapes Shapes) *Geometry {
	if found := c.latest.Get(diagramID); found != nil && slices.Equal(found.Shapes, shapes) {
		return found
	}
	return nil
}

// Obtain returns the geometry of a diagram with these shapes, or the error of track.
//
// If requests is nil, Obtain builds what is missing. Otherwise it does nothing slow: it returns
// a geometry whose field is computed already, or adds a request and returns [ErrNotBuilt].
func (c *Cache) Obtain(diagramID int64, shapes Shapes, track TrackFunc, requests *Requests) (g *Geometry, err error) {
	cached := c.Find(diagramID, shapes)
	if cached != nil && (requests == nil || cached.hasField.Load()) {
		return cached, nil
	}
	build := func() (*Geometry, error) {
		if c.BeforeBuild != nil {
			c.BeforeBuild()
		}
		if cached != nil {
			return cached, nil
		}
		return newGeometry(shapes, track)
	}
	if requests == nil {
		g, err = build()
	} else {
		g, err = requests.ask(shapes, build)
	}
	if err == nil {
		c.latest.Set(diagramID, g)
	}
	return g, err
}

// Package climb is the two hill climbers of Flower, Rodgers and Mutton, "Layout
// Metrics for Euler Diagrams", extended to ellipses.
package climb

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
	"github.com/eulermark/eulermark/diagram/internal/score"
	"github.com/eulermark/eulermark/diagram/internal/sketch"
)

const (
	// paperIterations is the length of the paper's runs.
	paperIterations = 80
	// leastIterations is the fewest in which cooling still refines.
	leastIterations = 4
	// defaultWork is about half a second, in the units of trialWork. It shortens the default run of a large drawing.
	defaultWork = 60_000_000
	// overtime is how many times its work a default run may take before it is cut off.
	overtime = 4
	// firstStep is the movement at the start, as a share of the curve's radius.
	firstStep = 0.25
	// coarseSides is the number of vertices to which polylines are brought, if the zones allow.
	coarseSides = 16
	// areaErrorWeight outweighs the metrics that make areas alike.
	areaErrorWeight = 60
)

// Settings chooses the climber.
type Settings struct {
	Random     bool
	Iterations int // 0 for the default
	KeepItems  bool
}

// state is one layout. It never changes.
type state struct {
	curves    []diagram.Curve
	breakdown *score.Breakdown
	score     float64
}

type climber struct {
	Settings
	state
	sketch *sketch.Sketch
	random *rand.Rand
	items  []geom.Vec // those that stay put
	inside [][]bool   // by curve and item
	work   int
}

// Run returns a drawing with a lower score and the same zones, or false if it finds none.
func Run(ctx context.Context, s *sketch.Sketch, settings Settings, progress func(float64)) (diagram.Drawing, bool) {
	c := &climber{Settings: settings, sketch: s, random: rand.New(rand.NewPCG(1, 2))}
	c.state = c.measure(s.Input.Curves)
	if c.breakdown.Zones == nil {
		return diagram.Drawing{}, false
	}
	start := c.score
	if c.KeepItems {
		c.noteItems()
	}
	c.coarsen(ctx)
	iterations := c.Iterations
	if iterations == 0 {
		iterations = min(paperIterations, max(leastIterations, defaultWork/c.iterationWork()))
	}
	for done := range iterations {
		before := c.state
		for i := range c.curves {
			c.improve(ctx, i, firstStep*(1-float64(done)/float64(iterations)))
		}
		c.confirm(ctx, before)
		if c.spent(ctx) {
			break
		}
		progress(float64(done+1) / float64(iterations+1))
	}
	return c.finish(ctx, start)
}

func (c *climber) spent(ctx context.Context) bool {
	return ctx.Err() != nil || c.Iterations == 0 && c.work > overtime*defaultWork
}

func (c *climber) measure(curves []diagram.Curve) state {
	breakdown := score.New(c.sketch.Frame.Arrangement(curves, score.EllipseSides))
	return state{curves, breakdown, c.scoreOf(breakdown)}
}

// scoreOf adds the area error to the paper's score, if the zones have shares.
func (c *climber) scoreOf(breakdown *score.Breakdown) float64 {
	total := breakdown.Values().Score
	if c.sketch.Shares == nil || breakdown.Zones == nil {
		return total
	}
	zones, area := breakdown.Zones.Zones[1:], 0.0
	for _, zone := range zones {
		area += zone.Area
	}
	for _, zone := range zones {
		total += areaErrorWeight * max(0, zone.Area/area-c.sketch.Shares[zone.Key])
	}
	return total
}

// with returns the layout in which curve i is replaced, if that keeps the zones of the polygons.
func (c *climber) with(i int, curve diagram.Curve) (state, bool) {
	c.work += c.trialWork(i)
	arrangement := c.breakdown.Arrangement.With(i, c.sketch.Frame.Polygon(curve, score.EllipseSides))
	if curve.Ellipse == nil && !arrangement.Rings[i].Simple() {
		return state{}, false
	}
	// An ellipse's polygon can lack a thin zone that the ellipse has, so either set of zones will do here.
	zones := arrangement.Zones()
	if !zones.Keeps(c.breakdown.Zones) && !zones.Keeps(c.sketch.Zones) {
		return state{}, false
	}
	next := state{curves: slices.Clone(c.curves), breakdown: c.breakdown.With(i, arrangement, zones)}
	next.curves[i], next.score = curve, c.scoreOf(next.breakdown)
	return next, true
}

// try replaces curve i if that lowers the score.
func (c *climber) try(i int, curve diagram.Curve) bool {
	if curve.Ellipse == nil && shortestEdge(curve.Points) < min(leastEdgeShare, shortestEdge(c.curves[i].Points)*(1-rounding)) {
		return false
	}
	next, ok := c.with(i, curve)
	if ok = ok && next.score < c.score && c.spares(i, curve); ok {
		c.state = next
	}
	return ok
}

// confirm puts an iteration through the exact check. If it fails, only the curves that pass one by one keep their moves.
func (c *climber) confirm(ctx context.Context, before state) {
	if ctx.Err() != nil || c.sketch.Allows(c.curves) {
		return
	}
	moved := c.curves
	c.state = before
	for i, curve := range moved {
		if c.spent(ctx) {
			return
		}
		c.work += checkWork * c.breakdown.Arrangement.Vertices()
		if next, ok := c.with(i, curve); ok && next.score < c.score && c.sketch.Allows(next.curves) {
			c.state = next
		}
	}
}

// coarsen gives each polyline few and even edges, as moving one of many vertices can only add a kink.
func (c *climber) coarsen(ctx context.Context) {
	for i, curve := range c.curves {
		if curve.Ellipse != nil {
			continue
		}
		points := c.sketch.Polygon(i)
		for sides := coarseSides; sides < max(len(points), 2*coarseSides) && !c.spent(ctx); sides += sides / 2 {
			even := c.sketch.Polyline(i, c.sketch.Resample(points, sides))
			if next, ok := c.with(i, even); ok && c.spares(i, even) && c.sketch.Allows(next.curves) {
				c.state = next
				break
			}
		}
	}
	c.state = c.measure(c.curves)
}

// finish rounds the corners off where that is allowed, as the paper does with Bézier curves.
func (c *climber) finish(ctx context.Context, start float64) (diagram.Drawing, bool) {
	if slices.EqualFunc(c.curves, c.sketch.Input.Curves, diagram.Curve.Equal) {
		return diagram.Drawing{}, false
	}
	rounded := slices.Clone(c.curves)
	for i, curve := range c.curves {
		if curve.Ellipse == nil {
			if round := c.sketch.Polyline(i, c.sketch.Round(c.sketch.Frame.Polygon(curve, 0))); c.spares(i, round) {
				rounded[i] = round
			}
		}
	}
	for _, curves := range [][]diagram.Curve{rounded, c.curves} {
		if !c.KeepItems {
			curves = c.sketch.Refit(curves)
		}
		if ctx.Err() != nil || c.measure(curves).score >= start || !c.sketch.Allows(curves) {
			continue
		}
		if c.KeepItems {
			return diagram.Drawing{Curves: curves, Items: c.sketch.Input.Items}, true
		}
		if items, ok := c.sketch.Seat(ctx, curves); ok {
			return diagram.Drawing{Curves: curves, Items: items}, true
		}
	}
	return diagram.Drawing{}, false
}

// Work is counted in pairs of vertices. These are the costs of the other parts of a trial, and of an exact check.
const vertexWork, zoneWork, pairWork, checkWork = 25, 120, 20, 1000

func (c *climber) trialWork(i int) int {
	arrangement := c.breakdown.Arrangement
	return len(arrangement.Rings[i].Points)*(arrangement.Vertices()+vertexWork) +
		zoneWork*len(c.breakdown.Zones.Zones) + pairWork*polyzone.PairIndex(len(arrangement.Rings), 0)
}

func (c *climber) iterationWork() int {
	work := 0
	for i, curve := range c.curves {
		handles := len(curve.Points) + 1
		if curve.Ellipse != nil {
			handles = ellipseHandles
		}
		work += handles * c.trialWork(i)
	}
	if c.Random {
		return work
	}
	return work * len(compass)
}

package climb

import (
	"context"
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// ellipseHandles counts an ellipse's centre, its two axes and its angle.
	ellipseHandles = 3
	// ellipseMargin is the share of its axes by which an ellipse stays clear of fixed items, as renderers flatten it.
	ellipseMargin = 1e-4
	// leastEdgeShare of the mean is the shortest that a move may make an edge. Two
	// vertices in one place would halve a corner's angle without rounding it.
	leastEdgeShare = 0.6
	// rounding is more than the error in an edge's length after a shift.
	rounding = 1e-6
)

// compass is the fast climber's directions.
var compass = [...]geom.Vec{{Y: -1}, {Y: 1}, {X: -1}, {X: 1}}

// improve tries to move each part of curve i, and then the whole, by a share of its radius.
func (c *climber) improve(ctx context.Context, i int, share float64) {
	if c.spent(ctx) {
		return
	}
	step := share * math.Sqrt(c.breakdown.Arrangement.Rings[i].Area/math.Pi) * c.sketch.Frame.Size
	// A vertex that moves by much more than its edges' length can only make a spike.
	vertexStep := step * min(1, coarseSides/float64(len(c.breakdown.Arrangement.Rings[i].Points)))
	for k, p := range c.curves[i].Points {
		if !c.spent(ctx) && !c.sketch.Pinned(c.sketch.Frame.In(p)) {
			c.probe(i, func(curve *diagram.Curve, way geom.Vec) { shift(curve.Points[k:k+1], way.Scale(vertexStep)) })
		}
	}
	if points := c.curves[i].Points; len(points) > 0 && !c.spent(ctx) {
		// Spreading the vertices out again takes them along the curve together, which single moves cannot.
		c.try(i, c.sketch.Polyline(i, c.sketch.Resample(c.sketch.Frame.Polygon(c.curves[i], 0), len(points))))
	}
	if c.sketch.Held(i) {
		return
	}
	if c.curves[i].Ellipse != nil {
		c.probe(i, func(curve *diagram.Curve, way geom.Vec) {
			curve.Ellipse.RX *= math.Exp(share * way.X / 2)
			curve.Ellipse.RY *= math.Exp(share * way.Y / 2)
		})
		// Growing both axes at once is a direction of its own, since either alone costs roundness.
		c.probe(i, func(curve *diagram.Curve, way geom.Vec) {
			e, growth := curve.Ellipse, math.Exp(share*way.Y/2)
			e.RX, e.RY, e.Angle = e.RX*growth, e.RY*growth, math.Mod(e.Angle+share*way.X*180/math.Pi, 360)
		})
	}
	c.probe(i, func(curve *diagram.Curve, way geom.Vec) {
		shift(curve.Points, way.Scale(step))
		if e := curve.Ellipse; e != nil {
			e.CX, e.CY = e.CX+step*way.X, e.CY+step*way.Y
		}
	})
}

// probe applies a move in the four directions until one helps or, for the random climber, to one spot in a square.
func (c *climber) probe(i int, move func(*diagram.Curve, geom.Vec)) {
	ways := compass[:]
	if c.Random {
		ways = []geom.Vec{{X: 2*c.random.Float64() - 1, Y: 2*c.random.Float64() - 1}}
	}
	for _, way := range ways {
		curve := figure.Clone(c.curves[i])
		if move(&curve, way); c.try(i, curve) {
			return
		}
	}
}

// shortestEdge returns the length of a polygon's shortest edge, as a share of the mean.
func shortestEdge(points []diagram.Point) float64 {
	shortest, total := math.Inf(1), 0.0
	for k, p := range points {
		length := p.Distance(points[(k+1)%len(points)])
		shortest, total = min(shortest, length), total+length
	}
	return shortest * float64(len(points)) / total
}

func shift(points []diagram.Point, by geom.Vec) {
	for k, p := range points {
		points[k] = diagram.Point(geom.Vec(p).Add(by))
	}
}

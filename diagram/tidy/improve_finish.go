package tidy

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/relax"
)

const (
	// nearlyEllipse is how far, as a share of its radius, a curve may stray from the ellipse that replaces it.
	nearlyEllipse  = 0.12
	roughlyEllipse = 0.5 // if all curves are, they are refitted together
	refitWork      = 100 * anneal.Millisecond
	nearlyCircle   = 1.06 // the ratio of the axes
	// visibleCorner is the turn, in radians, at which a polyline stops looking smooth.
	visibleCorner = 0.09
	cornerCuts    = 3
	mostCutPoints = 600
)

// snapped replaces the curves that are nearly ellipses, all at once, as neighbours often have to change together.
func snapped(curves []diagram.Curve) []diagram.Curve {
	curves = slices.Clone(curves)
	for i, curve := range curves {
		if curve.Ellipse == nil {
			if ellipse, stray := nearestEllipse(curve.Points); stray < nearlyEllipse {
				curves[i] = diagram.Curve{Label: curve.Label, Ellipse: ellipse}
			}
		}
	}
	return curves
}

// withoutCorners rounds the polylines' corners, if that does no harm.
func (j *judge) withoutCorners(found *rated) *rated {
	if !figure.HasPolyline(found.curves) {
		return found
	}
	curves := slices.Clone(found.curves)
	for i := range curves {
		curves[i].Points = cutCorners(curves[i].Points)
	}
	if rounded := j.rate(curves); rounded != nil && rounded.isHarmless {
		return rounded
	}
	return found
}

// asEllipses replaces all curves that are roughly ellipses, and moves them until
// the zones are right again and have room. It returns nil if there is nothing to
// replace, or no way was found.
func (j *judge) asEllipses(ctx context.Context, curves []diagram.Curve) []diagram.Curve {
	if len(curves) > describe.MaxLabels || !figure.HasPolyline(curves) {
		return nil
	}
	fitted := slices.Clone(curves)
	for i, curve := range curves {
		if curve.Ellipse == nil {
			ellipse, stray := nearestEllipse(curve.Points)
			if stray > roughlyEllipse {
				return nil
			}
			fitted[i] = diagram.Curve{Label: curve.Label, Ellipse: ellipse}
		}
	}
	wanted, random := j.description(), rand.New(rand.NewPCG(1, 1))
	if _, ok := j.keepsMeaning(fitted); !ok {
		fitted = anneal.Complete(ctx, wanted, fitted, j.places, refitWork, random)
	}
	if _, ok := j.keepsMeaning(fitted); !ok {
		return nil
	}
	polished := anneal.Polish(ctx, wanted, fitted, j.places, refitWork, random)
	if polished == nil || j.places != nil {
		return polished
	}
	return facingLike(polished, j.Curves)
}

// settle brings the pieces back to their places, as the smoother's stand-ins push them about.
func (j *judge) settle(ctx context.Context, curves []diagram.Curve) []diagram.Curve {
	if j.places == nil {
		return curves
	}
	settled := anneal.Polish(ctx, j.description(), curves, j.places, refitWork, rand.New(rand.NewPCG(2, 1)))
	if settled == nil {
		return curves
	}
	return settled
}

// description returns the zones as the annealer takes them. There must be at most describe.MaxLabels curves.
func (j *judge) description() describe.Description {
	var labelled describe.Description
	for _, curve := range j.Curves {
		labelled.Labels = append(labelled.Labels, curve.Label)
	}
	var zones []describe.Zone
	for _, zone := range j.counts {
		zones = append(zones, describe.Zone{Set: labelled.SetOf(zone.Tags), Count: zone.Count + 1})
	}
	return describe.New(labelled.Labels, zones)
}

// nearestEllipse also returns how far the points stray from it, as a share of its radius.
func nearestEllipse(points []diagram.Point) (ellipse *diagram.Ellipse, stray float64) {
	e := relax.FitEllipse(points)
	if max(e.RX, e.RY) < nearlyCircle*min(e.RX, e.RY) {
		radius := math.Sqrt(e.RX * e.RY)
		e.RX, e.RY, e.Angle = radius, radius, 0
	}
	sin, cos := math.Sincos(geom.Radians(e.Angle))
	for _, p := range points {
		x, y := p.X-e.CX, p.Y-e.CY
		stray = max(stray, math.Abs(math.Hypot((x*cos+y*sin)/e.RX, (y*cos-x*sin)/e.RY)-1))
	}
	return e, stray
}

// cutCorners is Chaikin's subdivision, at the corners that show.
func cutCorners(points []diagram.Point) []diagram.Point {
	for cuts := 0; cuts < cornerCuts && len(points) > 0 && len(points) < mostCutPoints; cuts++ {
		var cut []diagram.Point
		for i, p := range points {
			before, after := points[(i+len(points)-1)%len(points)], points[(i+1)%len(points)]
			turn := math.Remainder(math.Atan2(after.Y-p.Y, after.X-p.X)-math.Atan2(p.Y-before.Y, p.X-before.X), 2*math.Pi)
			if math.Abs(turn) > visibleCorner {
				cut = append(cut, figure.Between(p, before, 0.25), figure.Between(p, after, 0.25))
			} else {
				cut = append(cut, p)
			}
		}
		points = cut
	}
	return points
}

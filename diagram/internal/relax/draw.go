package relax

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

const (
	// roundSteps is how many steps are taken between two resamplings.
	roundSteps = 20
	// The figure is at rest after calmRounds rounds that each change the energy by less than calmShare.
	calmRounds, calmShare = 2, 0.003
	// growth is how much wider the figure gets in a round, until it has its full size.
	growth = 1.25
	// edgesPerCurve and the bounds on an edge's length set how finely curves are followed.
	edgesPerCurve             = 20
	shortestEdge, longestEdge = 1.3, 4
	// A curve is drawn to a circle or an ellipse that it misses by less than this share of the shorter radius.
	circleMisfit, ellipseMisfit = 0.13, 0.2
	// piercingMisfit takes the place of circleMisfit for a piercing, which is known to make a good circle.
	piercingMisfit = 0.2
	// snapMisfit is how far a curve may jump to its circle or ellipse: too little to close a gap.
	snapMisfit = 0.3 * gap
	// maxPoints is the most points that smoothing gives a free-form curve.
	maxPoints = 480
)

var (
	// stiffnesses rises over the first rounds, as limp curves let the zones open.
	stiffnesses = []float64{0.05, 0.15, 0.3, 0.5}
	// pulls is how hard curves are drawn to their circles and ellipses in the last rounds.
	pulls = []float64{2, 5, 15, 40, 120}
)

// Draw returns a curve for each label, such that the zones are the dual's. Each
// zone is drawn towards its size. Curves that come close to
// circles or ellipses become them. Relaxing ends when the figure is at rest,
// or after the given work, which counts the near pairs of each round. The error is the tracker's, or ctx's.
func Draw(ctx context.Context, dual *icurves.Dual, labels []string, sizes []Size, work int) ([]diagram.Curve, error) {
	f := newFigure(dual, len(labels), sizes)
	f.embed()
	f.stiffness = stiffnesses[0]
	energy := f.descend(roundSteps)
	for _, f.stiffness = range stiffnesses[1:] {
		energy = f.round(ctx)
	}
	for f.scale < 1 {
		f.growTo(min(1, growth*f.scale))
		f.trace()
		f.listNear()
		energy = f.round(ctx)
	}
	for calm := 0; calm < calmRounds && work > 0 && ctx.Err() == nil; work -= len(f.near) {
		before := energy
		if energy = f.round(ctx); math.Abs(before-energy) < calmShare*energy {
			calm++
		}
	}
	for _, pull := range pulls {
		f.aim(pull)
		f.round(ctx)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return f.finish(labels)
}

// round tidies the figure's points and descends, and returns the energy. It does nothing once ctx is cancelled.
func (f *figure) round(ctx context.Context) float64 {
	if ctx.Err() != nil {
		return 0
	}
	f.resample(f.spacing())
	f.trace()
	f.reseat()
	return f.descend(roundSteps)
}

func (f *figure) spacing() float64 {
	length := 0.0
	for _, c := range f.curves {
		length += c.length()
	}
	return min(longestEdge, max(shortestEdge, length/float64(edgesPerCurve*len(f.curves))))
}

// aim gives each curve the simplest form that it is close to.
func (f *figure) aim(pull float64) {
	for label := range f.curves {
		c := &f.curves[label]
		outline := f.outline(c.ring)
		allowed := circleMisfit
		if f.dual.Piercings.Has(label) {
			allowed = piercingMisfit
		}
		c.form, c.pull = free, pull
		if fit := fitOval(outline, circle); fit.misfit(outline) < allowed*fit.ry {
			c.form, c.goal = circle, fit
		} else if fit := fitOval(outline, ellipse); fit.misfit(outline) < ellipseMisfit*fit.ry {
			c.form, c.goal = ellipse, fit
		}
	}
}

// finish turns the polylines into their final shapes. The tracker must agree that the zones stay the same.
func (f *figure) finish(labels []string) ([]diagram.Curve, error) {
	plain, best := make([]diagram.Curve, len(labels)), make([]diagram.Curve, len(labels))
	smooth := make([]diagram.Curve, len(labels))
	for i, c := range f.curves {
		outline := f.outline(c.ring)
		plain[i], smooth[i] = polyline(labels[i], outline), polyline(labels[i], smoothed(outline))
		best[i] = smooth[i]
		for _, shape := range []form{ellipse, circle} {
			if fit := fitOval(outline, shape); shape <= c.form && fit.misfit(outline) < snapMisfit {
				best[i] = diagram.Curve{Label: labels[i], Ellipse: fit.ellipse()}
			}
		}
	}
	if f.check(best) == nil {
		return best, nil
	}
	curves := smooth
	if f.check(smooth) != nil {
		curves = plain
	}
	for i := range curves {
		for _, better := range []diagram.Curve{smooth[i], best[i]} {
			trial := slices.Clone(curves)
			if trial[i] = better; !better.Equal(curves[i]) && f.check(trial) == nil {
				curves = trial
			}
		}
	}
	return curves, f.check(curves)
}

// check returns an error unless the curves are wellformed and have just the dual's zones.
func (f *figure) check(curves []diagram.Curve) error {
	d, err := diagram.New(curves...)
	if err != nil {
		return err
	}
	if len(d.Zones()) != len(f.dual.Zones)-1 {
		return errChanged
	}
	for _, zone := range f.dual.Zones[icurves.Outer+1:] {
		var tags []string
		for label := range zone.All() {
			tags = append(tags, curves[label].Label)
		}
		if _, drawn := d.MarkedPoint(tags...); !drawn {
			return errChanged
		}
	}
	return nil
}

var errChanged = errors.New("the curves do not have the planned zones")

// smoothed returns evenly spaced points on a spline through the outline's corners, whose
// edges may differ much in length. It misses them, so that curves do not cross exactly at a corner.
func smoothed(outline []vec) []vec {
	const pointsPerEdge = 6
	n, length := len(outline), 0.0
	tangents := make([]vec, n)
	for i, p := range outline {
		// This is the tangent of the circle through the corner and its neighbours.
		in, out := p.Sub(outline[(i+n-1)%n]), outline[(i+1)%n].Sub(p)
		way := in.Scale(out.Dot(out)).Add(out.Scale(in.Dot(in)))
		tangents[i], length = way.Scale(1/way.Len()), length+out.Len()
	}
	step := length / float64(min(maxPoints, pointsPerEdge*n))
	var points []vec
	along := step / 2
	for i, p := range outline {
		q := outline[(i+1)%n]
		edge := p.Dist(q)
		b, c := p.Add(tangents[i].Scale(edge/3)), q.Sub(tangents[(i+1)%n].Scale(edge/3))
		for ; along < edge; along += step {
			// De Casteljau's construction of a cubic.
			t := along / edge
			middle := b.Lerp(c, t)
			points = append(points, p.Lerp(b, t).Lerp(middle, t).Lerp(middle.Lerp(c.Lerp(q, t), t), t))
		}
		along -= edge
	}
	return points
}

func polyline(label string, outline []vec) diagram.Curve {
	return diagram.Curve{Label: label, Points: geom.Convert[diagram.Point](outline)}
}

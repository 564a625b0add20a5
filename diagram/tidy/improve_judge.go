package tidy

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/metrics"
)

// Lengths in pixels, with the drawing scaled to screenSize on its longer side.
const (
	screenSize = 1000
	hitRadius  = 8  // a zone with less room is hard to drop into
	easyRadius = 16 // and one with this much is easy
	dotRadius  = 7  // with its clearance
)

// The weights in a drawing's merit, beside 1 for roundness.
const (
	easeWeight    = 0.6
	balanceWeight = 0.6
	ellipseWeight = 0.1 // an ellipse is easier to follow, and to edit
)

// judge compares drawings with the one that a job started from.
type judge struct {
	Job
	original    *diagram.Diagram
	regions     []diagram.Region
	shares      []float64 // of the area that each zone deserves
	pixel       float64
	meritBefore float64
	guarded     []zonedSpot // the fixed spots that a curve could reach, and the rims of their dots
	// places is where the pieces must stay. It is nil for one piece, if fixed spots hold them, and for force and climb.
	places *anneal.Places
}

type zonedSpot struct {
	at   diagram.Point
	zone []string
}

func newJudge(job Job, original *diagram.Diagram) *judge {
	j := &judge{Job: job, original: original, regions: original.Regions(), pixel: pixelOf(original)}
	total := 0.0
	for _, region := range j.regions {
		j.shares = append(j.shares, deservedArea(j.count(region)))
		total += j.shares[len(j.shares)-1]
	}
	for i := range j.shares {
		j.shares[i] /= total
	}
	for _, item := range j.fixedItems() {
		j.guard(diagram.Point{X: item.X, Y: item.Y})
	}
	if job.smooths() && len(job.Fixed) == 0 && len(job.Curves) <= describe.MaxLabels {
		j.places = anneal.PlacesOf(job.Curves)
	}
	j.meritBefore = j.meritOf(job.Curves, j.regions, j.pixel)
	return j
}

func (j *judge) guard(spot diagram.Point) {
	zone := j.original.ZoneAt(spot)
	j.guarded = append(j.guarded, zonedSpot{spot, zone})
	for _, rim := range ringAround(spot, dotRadius*j.pixel) {
		if slices.Equal(j.original.ZoneAt(rim), zone) {
			j.guarded = append(j.guarded, zonedSpot{rim, zone})
		}
	}
}

func (j *judge) count(region diagram.Region) int {
	if j.Count == nil || !j.smooths() {
		return 0
	}
	return max(0, j.Count(region.Labels))
}

// deservedArea grows more slowly than the count, or a zone of 500 would leave nothing for one of 5.
func deservedArea(count int) float64 { return math.Sqrt(float64(count) + 1) }

func pixelOf(d *diagram.Diagram) float64 {
	return figure.LongerSide(d.Bounds()) / screenSize
}

// keepsMeaning returns the curves' diagram if it is sound and has the same zones, and the fixed spots in them.
func (j *judge) keepsMeaning(curves []diagram.Curve) (*diagram.Diagram, bool) {
	d, err := figure.Check(curves)
	if err != nil || !slices.EqualFunc(d.Zones(), j.original.Zones(), slices.Equal) {
		return nil, false
	}
	for _, spot := range j.guarded {
		if !slices.Equal(d.ZoneAt(spot.at), spot.zone) {
			return nil, false
		}
	}
	return d, true
}

// merit rates curves. They are not ok if they say something else, or if a zone has become too small to hit.
func (j *judge) merit(curves []diagram.Curve) (merit float64, ok bool) {
	d, ok := j.keepsMeaning(curves)
	if !ok {
		return 0, false
	}
	regions, pixel := d.Regions(), pixelOf(d)
	for i, region := range regions {
		const slack = 0.9 // a zone that was too small already may not shrink much
		if region.Room/pixel < min(hitRadius, slack*j.regions[i].Room/j.pixel) {
			return 0, false
		}
	}
	return j.meritOf(curves, regions, pixel), true
}

// meritOf adds roundness, how easy the zones are to hit, how well their
// areas follow their counts, and, unless curves must wrap fixed spots, the share of ellipses.
func (j *judge) meritOf(curves []diagram.Curve, regions []diagram.Region, pixel float64) float64 {
	area := totalArea(regions)
	var ease, balance, ellipses float64
	for i, region := range regions {
		ease += min(1, region.Room/pixel/easyRadius) / float64(len(regions))
		balance += min(j.shares[i], region.Area/area)
	}
	for _, curve := range curves {
		if curve.Ellipse != nil && len(j.Fixed) == 0 {
			ellipses += 1 / float64(len(curves))
		}
	}
	return metrics.Quotient(curves) + easeWeight*ease + balanceWeight*balance + ellipseWeight*ellipses
}

func totalArea(regions []diagram.Region) (area float64) {
	for _, region := range regions {
		area += region.Area
	}
	return area
}

package tidy

import (
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/anneal"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
	"github.com/eulermark/eulermark/diagram/metrics"
	"github.com/eulermark/eulermark/diagram/place"
)

const (
	// mostDrift is how far a separate piece may move, as a share of the drawing's size. It needs some way to make room.
	mostDrift = 0.15
	// Each zone deserves area for spareItems, and spareShare of the mean count, besides its own
	// items. An empty zone is there to be filled, and a few items say little about sizes.
	spareItems, spareShare = 4, 0.08
)

// judge compares drawings with the one that a job started from.
type judge struct {
	Job
	original *diagram.Diagram
	frame    polyzone.Frame
	pixel    float64
	before   measures
	anchors  measures // where the curves should lie

	regions  []diagram.Region
	keys     []polyzone.Key // of each region
	counts   []metrics.Zone
	counted  []float64 // each zone's share of the items; nil without any
	deserved []float64 // each zone's share of the area

	leastWidths []float64   // of each curve, in pixels
	guarded     []zonedSpot // the fixed spots that a curve could reach, and the rims of their dots
	// places is where the pieces must stay. It is nil for one piece, if fixed spots hold them, and for the methods but smooth.
	places *anneal.Places
}

type zonedSpot struct {
	at   diagram.Point
	zone []string
}

// rated is a drawing that says the same as the original.
type rated struct {
	curves      []diagram.Curve
	arrangement *polyzone.Arrangement
	regions     []diagram.Region
	measures    measures
	merit       float64
	isHarmless  bool
}

func newJudge(job Job, original *diagram.Diagram) *judge {
	j := &judge{Job: job, original: original, regions: original.Regions(), frame: polyzone.FrameOf(job.Curves)}
	j.pixel = j.frame.Size / screenSize
	j.before = j.measure(job.Curves, j.frame.Arrangement(job.Curves, ellipseSides), j.regions)
	j.anchors = j.before
	j.readCounts()
	for _, item := range j.fixedItems() {
		j.guard(diagram.Point{X: item.X, Y: item.Y})
	}
	if job.smooths() && len(job.Fixed) == 0 && len(job.Curves) <= describe.MaxLabels {
		j.places = anneal.PlacesOf(job.Curves)
	}
	return j
}

// readCounts works out the sizes that zones and curves should have.
func (j *judge) readCounts() {
	indexOf, held := map[string]int{}, make([]int, len(j.Curves))
	for i, curve := range j.Curves {
		indexOf[curve.Label] = i
	}
	total := 0.0
	for _, region := range j.regions {
		zone, key := metrics.Zone{Tags: region.Labels}, polyzone.Key(0)
		if j.Count != nil {
			zone.Count = max(0, j.Count(region.Labels))
		}
		for _, label := range region.Labels {
			key ^= polyzone.KeyOf(indexOf[label])
			held[indexOf[label]] += zone.Count
		}
		j.counts, j.keys, total = append(j.counts, zone), append(j.keys, key), total+float64(zone.Count)
	}
	zones := float64(len(j.counts))
	extra := spareItems + spareShare*total/zones
	for _, zone := range j.counts {
		j.deserved = append(j.deserved, (float64(zone.Count)+extra)/(total+extra*zones))
		if total > 0 {
			j.counted = append(j.counted, float64(zone.Count)/total)
		}
	}
	for i, curve := range j.Curves {
		j.leastWidths = append(j.leastWidths, place.LabelWidth(curve.Label))
		if held[i] == 0 {
			j.leastWidths[i] = max(j.leastWidths[i], emptyWidth)
		}
	}
}

// sharesByKey returns the area that each zone deserves, for the methods that can aim at it.
func (j *judge) sharesByKey() map[polyzone.Key]float64 {
	if j.counted == nil {
		return nil
	}
	shares := map[polyzone.Key]float64{}
	for i, key := range j.keys {
		shares[key] = j.deserved[i]
	}
	return shares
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

// rate puts curves in the original's place and judges them there. It returns nil if they say something else, or are nil.
func (j *judge) rate(curves []diagram.Curve) *rated {
	if curves == nil {
		return nil
	}
	if len(j.Fixed) == 0 {
		curves = inPlaceOf(curves, j.original.Bounds())
	}
	d, ok := j.keepsMeaning(curves)
	if !ok {
		return nil
	}
	r := &rated{curves: curves, arrangement: j.frame.Arrangement(curves, ellipseSides), regions: d.Regions()}
	r.measures = j.measure(curves, r.arrangement, r.regions)
	r.merit = j.merit(r.measures)
	r.isHarmless = j.harm(r.measures, 1) == 0 && (j.places == nil || j.places.Drift(curves) <= mostDrift)
	return r
}

// unchanged rates the original, which may lack visible gaps.
func (j *judge) unchanged() *rated {
	return &rated{
		curves: j.Curves, arrangement: j.frame.Arrangement(j.Curves, ellipseSides), regions: j.regions,
		measures: j.before, merit: j.merit(j.before),
	}
}

// better returns the harmless drawing with the more merit, or nil if neither is harmless. Either may be nil.
func better(a, b *rated) *rated {
	if b != nil && b.isHarmless && (a == nil || !a.isHarmless || b.merit > a.merit) {
		return b
	}
	if a != nil && a.isHarmless {
		return a
	}
	return nil
}

package tidy

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

const (
	// roundWork bounds one round of refining, to about 30 ms. It counts vertices and zones.
	roundWork = 170_000
	// A large drawing gets that work for every curvesPerWork curves, or most of them would never get a turn.
	curvesPerWork, mostWorkScale = 10, 4
	// mostSweeps over all curves is as many as a round can use.
	mostSweeps = 8
	// leastProgress in merit is what a sweep must make for another to follow.
	leastProgress = 0.001
	// harmWeight is the merit that the search gives up for a unit of harm.
	harmWeight = 20
	// searchLeeway leaves the rest of the allowed losses for the errors of the search's estimates.
	searchLeeway = 0.4
	// knotGap is the distance, in pixels, under which two crossings on a curve look like one.
	knotGap    = 7
	knotWeight = 0.01
	// watchedSpots is how many of the nearest fixed spots a curve's move is checked against.
	watchedSpots = 300
	evenPoints   = 64
)

// refineSteps are the sizes of each round's moves, as shares of a curve's radius.
var refineSteps = []float64{0.2, 0.12, 0.07, 0.04, 0.02}

// refine is a local search from a drawing, which first undoes its harm and then raises its merit.
// It returns the best harmless drawing that it met, or nil. The start may be nil.
func (j *judge) refine(ctx context.Context, start *rated) *rated {
	if start == nil {
		return nil
	}
	random := rand.New(rand.NewPCG(3, 1))
	best, now := better(nil, start), j.withEvenPoints(start)
	for _, step := range refineSteps {
		// The search sees only polygons, so the tracker checks each round, and one that fails is lost.
		if next := j.rate(j.newSearch(now, random).run(ctx, step)); next != nil {
			best, now = better(best, next), next
		}
		if ctx.Err() != nil {
			return nil
		}
	}
	return best
}

// withEvenPoints gives polylines as few points as the zones allow, evenly spread, since the moves count on that.
func (j *judge) withEvenPoints(start *rated) *rated {
	for count := evenPoints; count <= 4*evenPoints && figure.HasPolyline(start.curves); count *= 2 {
		curves := slices.Clone(start.curves)
		for i, curve := range curves {
			if curve.Ellipse == nil {
				curves[i] = resampled(curve, count)
			}
		}
		if even := j.rate(curves); even != nil {
			return even
		}
	}
	return start
}

// search is one round of refining.
type search struct {
	*judge
	random      *rand.Rand
	curves      []diagram.Curve
	arrangement *polyzone.Arrangement
	zones       *polyzone.Map
	measures    measures
	value       float64
	// roomScales turn each zone's area over its perimeter into its room, as the tracker last found it.
	roomScales []float64
	watched    [][]watchedSpot // by curve
	work       int
}

type watchedSpot struct {
	at       geom.Vec
	distance float64
	isInside bool
}

func (j *judge) newSearch(from *rated, random *rand.Rand) *search {
	s := &search{
		judge: j, random: random, curves: slices.Clone(from.curves),
		arrangement: from.arrangement, zones: from.arrangement.Zones(), measures: from.measures,
	}
	for i, key := range j.keys {
		if s.zones != nil && s.zones.Find(key) != nil {
			s.roomScales = append(s.roomScales, from.measures.zones[i].room/thickness(s.zones.Find(key)))
		}
	}
	for i := range s.curves {
		s.watched = append(s.watched, s.spotsNear(i))
	}
	return s
}

func thickness(zone *polyzone.Zone) float64 {
	perimeter := 0.0
	for _, loop := range zone.Loops {
		perimeter += loop.Length
	}
	return zone.Area / perimeter
}

func (s *search) spotsNear(curve int) (spots []watchedSpot) {
	const reach = 0.15
	for _, spot := range s.guarded {
		at := s.frame.In(spot.at)
		if nearest, isNear := s.arrangement.Rings[curve].Nearest(at, reach); isNear {
			spots = append(spots, watchedSpot{at, nearest.Distance, slices.Contains(spot.zone, s.curves[curve].Label)})
		}
	}
	slices.SortStableFunc(spots, func(a, b watchedSpot) int { return cmp.Compare(a.distance, b.distance) })
	return spots[:min(len(spots), watchedSpots)]
}

// run moves one curve at a time, by about the given share of its radius, and returns the curves.
func (s *search) run(ctx context.Context, step float64) []diagram.Curve {
	// A zone may be too thin for the polygons to have it.
	if len(s.roomScales) < len(s.keys) {
		return s.curves
	}
	s.value = s.valueOf(s.estimate(s.measures, s.zones), s.zones)
	budget := roundWork * min(mostWorkScale, max(1, len(s.curves)/curvesPerWork))
	for range mostSweeps {
		start := s.value
		for _, i := range s.random.Perm(len(s.curves)) {
			if s.work > budget || ctx.Err() != nil {
				return s.curves
			}
			s.improve(i, step)
		}
		if s.value < start+leastProgress {
			break
		}
	}
	return s.curves
}

func (s *search) improve(i int, step float64) {
	s.work += 8 * len(s.curves[i].Points)
	for _, shape := range rounderShapes(s.curves[i], step, s.random) {
		if s.try(i, shape) {
			break
		}
	}
	for _, change := range affineMoves(s.curves[i], s.random) {
		// Steps of many sizes find the small move that a hemmed-in curve can still make.
		share := step * math.Exp(-2*s.random.Float64())
		if !s.try(i, change(s.curves[i], share)) {
			if share = -share; !s.try(i, change(s.curves[i], share)) {
				continue
			}
		}
		s.try(i, change(s.curves[i], 2*share))
	}
}

// try replaces curve i if that keeps the zones and the fixed spots in them, and is better.
func (s *search) try(i int, curve diagram.Curve) bool {
	if curve.Validate() != nil {
		return false
	}
	polygon := s.frame.Polygon(curve, ellipseSides)
	s.work += len(polygon)
	for _, spot := range s.watched[i] {
		if s.work++; geom.RingContains(polygon, spot.at) != spot.isInside {
			return false
		}
	}
	s.work += len(polygon) + 3*len(s.keys) + len(s.measures.gaps)/4
	arrangement := s.arrangement.With(i, polygon)
	if curve.Ellipse == nil && !arrangement.Rings[i].Simple() {
		return false
	}
	zones := arrangement.Zones()
	if !zones.Keeps(s.zones) {
		return false
	}
	m := s.estimate(s.measures, zones)
	m.curves, m.gaps, m.box = slices.Clone(m.curves), slices.Clone(m.gaps), arrangement.Box()
	m.curves[i] = measureCurve(curve, arrangement.Rings[i])
	for k := range s.curves {
		if k != i {
			m.gaps[polyzone.PairIndex(max(i, k), min(i, k))] = gapBetween(arrangement, max(i, k), min(i, k))
		}
	}
	value := s.valueOf(m, zones)
	if !(value > s.value) {
		return false
	}
	s.curves[i], s.arrangement, s.zones, s.measures, s.value = curve, arrangement, zones, m, value
	return true
}

// estimate returns m with the sizes of the polygons' zones.
func (s *search) estimate(m measures, zones *polyzone.Map) measures {
	m.zones = make([]zoneMeasures, len(s.keys))
	for i, key := range s.keys {
		zone := zones.Find(key)
		m.zones[i] = zoneMeasures{zone.Area, s.roomScales[i] * thickness(zone)}
	}
	return m
}

func (s *search) valueOf(m measures, zones *polyzone.Map) float64 {
	return s.merit(m) - harmWeight*s.harm(m, searchLeeway) - knotWeight*float64(zones.TriplePoints(knotGap*m.pixel()))
}

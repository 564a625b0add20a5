// Package score computes the layout metrics of Flower, Rodgers and Mutton on an
// arrangement of polygons, and keeps them up to date as one curve at a time moves.
package score

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

// EllipseSides is the number of vertices by which an ellipse is measured.
const EllipseSides = 32

// maxVertexPairs is the most pairs that the closeness metrics look at. Beyond it they take a sample.
const maxVertexPairs = 2_000_000

// The weights apply to metrics that are first freed of the numbers of curves,
// zones and vertices. As in the paper, roundness outweighs the rest on a jagged drawing.
const (
	anglesWeight      = 200
	edgesWeight       = 50
	contourAreaWeight = 3
	zoneAreaWeight    = 5
	pointsWeight      = 0.3
	edgePointWeight   = 0.1
	aspectWeight      = 0.5
	// The variances barely notice an ellipse getting longer, so the isoperimetric quotient counts too.
	quotientWeight = 60
	// Without a charge for the box that the zones leave empty, separate curves would drift apart for ever.
	sprawlWeight = 3
)

// Breakdown holds what each curve and each pair adds to the metrics. It never changes.
type Breakdown struct {
	Arrangement *polyzone.Arrangement
	Zones       *polyzone.Map // nil if the zones are not defined
	curves      []Roundness
	pairs       []closeness
	stride      int
}

// Values is the metrics in the arrangement's units, and their weighted sum.
type Values struct {
	Angles, Edges, ContourArea, ZoneArea float64
	Points, EdgePoints                   float64
	Aspect, Area                         float64
	Score                                float64
}

// New measures an arrangement that has at least one ring.
func New(arrangement *polyzone.Arrangement) *Breakdown {
	s := &Breakdown{Arrangement: arrangement, Zones: arrangement.SimpleZones(), pairs: make([]closeness, 0, polyzone.PairIndex(len(arrangement.Rings), 0))}
	pairs, earlier := 0.0, 0.0
	for _, r := range arrangement.Rings {
		pairs, earlier = pairs+earlier*float64(len(r.Points)), earlier+float64(len(r.Points))
	}
	s.stride = max(1, int(math.Ceil(math.Sqrt(pairs/maxVertexPairs))))
	for i, r := range arrangement.Rings {
		s.curves = append(s.curves, RoundnessOf(r.Points))
		for j := range i {
			s.pairs = append(s.pairs, closenessOf(arrangement, i, j, s.stride))
		}
	}
	return s
}

// With returns the breakdown of an arrangement that differs from s's only in ring i.
func (s *Breakdown) With(i int, arrangement *polyzone.Arrangement, zones *polyzone.Map) *Breakdown {
	next := &Breakdown{arrangement, zones, slices.Clone(s.curves), slices.Clone(s.pairs), s.stride}
	next.curves[i] = RoundnessOf(arrangement.Rings[i].Points)
	for j := range arrangement.Rings {
		if first, second := max(i, j), min(i, j); i != j {
			next.pairs[polyzone.PairIndex(first, second)] = closenessOf(arrangement, first, second, s.stride)
		}
	}
	return next
}

// Values adds up the parts.
func (s *Breakdown) Values() Values {
	var v Values
	var areas spread
	length, quotients := 0.0, 0.0
	for i, r := range s.curves {
		v.Angles, v.Edges, length = v.Angles+r.Angles, v.Edges+r.Edges, length+r.length
		areas.add(s.Arrangement.Rings[i].Area)
		quotients += ratio(4*math.Pi*s.Arrangement.Rings[i].Area, r.length*r.length)
	}
	v.Edges = ratio(v.Edges, length*length)
	v.ContourArea = ratio(areas.variance(), areas.sum*areas.sum)

	var all closeness
	for _, pair := range s.pairs {
		all.points.merge(pair.points, float64(s.stride*s.stride))
		all.edges.merge(pair.edges, float64(s.stride*s.stride))
	}
	v.Points, v.EdgePoints = all.points.metric(), all.edges.metric()

	box := s.Arrangement.Box()
	sides := box.Max.Sub(box.Min)
	v.Area, v.Aspect = sides.X*sides.Y, box.Size()/max(min(sides.X, sides.Y), polyzone.Sliver)-1

	curves, vertices := areas.count, float64(s.Arrangement.Vertices())
	v.Score = anglesWeight*v.Angles/curves + edgesWeight*v.Edges*vertices*vertices/curves +
		contourAreaWeight*v.ContourArea*curves*curves + aspectWeight*v.Aspect + quotientWeight*(1-quotients/curves) +
		pointsWeight*all.points.normal() + edgePointWeight*all.edges.normal()
	if s.Zones != nil {
		total, inverses, count := 0.0, 0.0, float64(len(s.Zones.Zones)-1)
		for _, z := range s.Zones.Zones[1:] {
			total, inverses = total+z.Area, inverses+1/z.Area
		}
		v.ZoneArea = inverses * total
		v.Score += zoneAreaWeight*ratio(v.ZoneArea, count*count) + sprawlWeight*ratio(v.Area, total)
	}
	return v
}

package score

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

// Roundness is how far a polygon is from a regular one.
type Roundness struct {
	Angles, Edges float64 // the variances of its angles and of its edges' lengths
	// Reflex is the share of its turning that goes against the way it winds.
	Reflex float64
	length float64
}

// RoundnessOf measures a polygon that has its inside on the left.
func RoundnessOf(points []geom.Vec) Roundness {
	var turns, lengths spread
	turning := 0.0
	before := points[0].Sub(points[len(points)-1])
	for i, p := range points {
		after := points[(i+1)%len(points)].Sub(p)
		turn := math.Atan2(before.Cross(after), before.Dot(after))
		turns.add(turn)
		lengths.add(after.Len())
		turning, before = turning+math.Abs(turn), after
	}
	return Roundness{turns.variance(), lengths.variance(), ratio(turning-turns.sum, 2*turning), lengths.sum}
}

// ZoneShapes returns the roundness metrics of the outer edges of all pieces of zones, and their summed reflex shares.
func ZoneShapes(zones *polyzone.Map) (angles, edges, reflex float64) {
	length := 0.0
	for _, z := range zones.Zones[1:] {
		for _, loop := range z.Loops[:z.Pieces] {
			r := RoundnessOf(zones.Outline(loop))
			angles, edges, reflex, length = angles+r.Angles, edges+r.Edges, reflex+r.Reflex, length+r.length
		}
	}
	return angles, ratio(edges, length*length), reflex
}

type spread struct{ count, sum, squares float64 }

func (s *spread) add(x float64) { s.count, s.sum, s.squares = s.count+1, s.sum+x, s.squares+x*x }

func (s *spread) variance() float64 { return max(0, s.squares-s.sum*s.sum/s.count) / s.count }

// ratio is a/b, or 0 if there is nothing to divide by.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}

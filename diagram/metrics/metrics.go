// Package metrics measures how well a drawing is laid out, by the isoperimetric
// quotient and by the metrics of Flower, Rodgers and Mutton, "Layout Metrics for
// Euler Diagrams". The drawing need not be wellformed. Start at [Measure].
// [AreaError] tells how far the areas of a wellformed one are from its counts.
package metrics

import (
	"fmt"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
	"github.com/eulermark/eulermark/diagram/internal/score"
)

// maxCurves bounds the table of all pairs of curves.
const maxCurves = 1000

// Metrics holds penalties: lower is better. Only DiagramArea changes with scale.
// An ellipse is measured as a polygon of 32 sides and the same area.
type Metrics struct {
	// RoundnessAngles sums the variance of each curve's angles, in radians.
	RoundnessAngles float64 `json:"roundness_angles"`
	// RoundnessEdges sums the variance of each curve's edge lengths, over the square of all curves' length.
	RoundnessEdges float64 `json:"roundness_edges"`
	// ContourArea is the variance of the curves' areas, over the square of their sum.
	ContourArea float64 `json:"contour_area"`
	// ClosenessPoints is Σ 1/(d²·n₁·n₂) × Σ d² over the distances d between vertices
	// of two curves that have n₁ and n₂ of them, except those near a crossing of the two.
	ClosenessPoints float64 `json:"closeness_points"`
	// ClosenessEdges is the same for the distances from vertices to the edges on which they have a foot.
	ClosenessEdges float64 `json:"closeness_edges"`
	// AspectRatio is the bounding box's longer side over its shorter, less 1.
	AspectRatio float64 `json:"aspect_ratio"`
	// DiagramArea is the bounding box's area.
	DiagramArea float64 `json:"diagram_area"`

	// ZonesMeasured is false if a curve crosses itself or the curves cross over
	// 100,000 times. The four metrics of zones are then 0.
	ZonesMeasured bool `json:"zones_measured"`
	// ZoneArea is Σ 1/area × Σ area over the zones. Its least value is the square of their number.
	ZoneArea float64 `json:"zone_area"`
	// ZoneRoundnessAngles and ZoneRoundnessEdges are the roundness metrics of the zones' outer edges.
	ZoneRoundnessAngles float64 `json:"zone_roundness_angles"`
	ZoneRoundnessEdges  float64 `json:"zone_roundness_edges"`
	// ZoneConvexity sums, over those edges, the share of the turning that goes the wrong way.
	ZoneConvexity float64 `json:"zone_convexity"`

	// Score is the weighted sum that hill climbing lowers.
	Score float64 `json:"score"`
}

// Measure returns the metrics of up to 1,000 curves, which are all 0 if there is
// none. The error for an invalid curve wraps [diagram.ErrInvalidCurve].
func Measure(curves []diagram.Curve) (Metrics, error) {
	if len(curves) > maxCurves {
		return Metrics{}, fmt.Errorf("cannot measure %d curves: the limit is %d", len(curves), maxCurves)
	}
	if err := figure.Validate(curves); err != nil {
		return Metrics{}, err
	}
	if len(curves) == 0 {
		return Metrics{ZonesMeasured: true}, nil
	}
	frame := polyzone.FrameOf(curves)
	breakdown := score.New(frame.Arrangement(curves, score.EllipseSides))
	v := breakdown.Values()
	m := Metrics{
		RoundnessAngles: v.Angles, RoundnessEdges: v.Edges, ContourArea: v.ContourArea,
		ClosenessPoints: v.Points, ClosenessEdges: v.EdgePoints,
		AspectRatio: v.Aspect, DiagramArea: v.Area * frame.Size * frame.Size,
		ZonesMeasured: breakdown.Zones != nil, ZoneArea: v.ZoneArea, Score: v.Score,
	}
	if m.ZonesMeasured {
		m.ZoneRoundnessAngles, m.ZoneRoundnessEdges, m.ZoneConvexity = score.ZoneShapes(breakdown.Zones)
	}
	return m, nil
}

package metrics

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Quotient returns the curves' mean isoperimetric quotient, 4π·area/length². It
// is 1 for circles and falls towards 0 for thin or jagged curves. An invalid
// curve counts as 0, and so does an empty list.
func Quotient(curves []diagram.Curve) float64 {
	sum := 0.0
	for _, c := range curves {
		if c.Validate() == nil {
			area, length := extent(c)
			sum += min(1, 4*math.Pi*area/(length*length))
		}
	}
	return sum / float64(max(1, len(curves)))
}

func extent(c diagram.Curve) (area, length float64) {
	if e := c.Ellipse; e != nil {
		return math.Pi * e.RX * e.RY, perimeter(e.RX, e.RY)
	}
	ring := geom.Convert[geom.Vec](c.Points)
	return math.Abs(geom.RingArea(ring)), geom.RingLength(ring)
}

// perimeter measures an ellipse by the arithmetic-geometric mean of its semi-axes.
func perimeter(a, b float64) float64 {
	// Each round doubles the digits, and these are enough for the thinnest valid ellipse.
	const rounds = 8
	sum, weight := (a*a+b*b)/2, 1.0
	for range rounds {
		sum -= weight * (a - b) * (a - b) / 4
		a, b, weight = (a+b)/2, math.Sqrt(a*b), 2*weight
	}
	return 2 * math.Pi * sum / a
}

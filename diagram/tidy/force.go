package tidy

import (
	"context"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/eulerforce"
	"github.com/eulermark/eulermark/diagram/internal/sketch"
)

// Force is eulerForce, by Micallef and Rodgers. It makes curves round, centres
// nested ones and evens out the zones' areas. Every curve becomes a polyline, and
// the drawing keeps its centre and size.
//
// The result has the same zones and no new fault, and it passes
// [diagram.Diagram.CheckVisibleGaps] if d does. If no better drawing does all that,
// it is a copy of d. An item that a curve has passed over moves to a roomy spot of its zone.
//
// The error is that of ctx, or wraps [diagram.ErrInvalidCurve], or wraps
// [ErrInvalidSettings] for more than 64 curves or 100,000 points.
func Force(ctx context.Context, d diagram.Drawing, options Options) (diagram.Drawing, error) {
	return reshape(ctx, d, options, func(s *sketch.Sketch, progress func(float64)) (diagram.Drawing, bool) {
		return eulerforce.Run(ctx, s, progress)
	})
}

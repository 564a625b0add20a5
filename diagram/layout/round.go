package layout

import (
	"context"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/pack"
)

// RoundRadius is the radius of the disc about the origin that [Round] fills.
const RoundRadius = 450

// A round drawing gets at most 160 ms of one core.
const (
	roundEffort = fullEffort / 4
	roundBudget = 640
)

var inDisc = canvas{isRound: true, fit: fitToDisc, maxBudget: roundBudget}

// Round is [Readable] for one drawing among many. It fills a disc instead of a
// screen, and searches for a small part of the time, so it may leave out more
// zones. Tags that never meet are packed circles, sized by their items.
func Round(ctx context.Context, zones []Zone, options Options) ([]diagram.Curve, error) {
	return roundEffort.readable(ctx, zones, inDisc, options.Progress)
}

// fitToDisc is fitToBox for the disc of [Round].
func fitToDisc(curves []diagram.Curve) []diagram.Curve {
	const (
		pointsOfEllipse = 72
		// The outline bulges between its points, and rounding moves it.
		margin = 1.005
	)
	var outline pack.Shape
	for _, c := range curves {
		e := c.Ellipse
		centre, axis := geom.Vec{X: e.CX, Y: e.CY}, geom.Direction(geom.Radians(e.Angle))
		for i := range pointsOfEllipse {
			way := geom.Direction(geom.Radians(360 * float64(i) / pointsOfEllipse))
			outline = append(outline, pack.Disc{Centre: centre.Add(geom.Vec{X: way.X * e.RX, Y: way.Y * e.RY}.Turned(axis))})
		}
	}
	disc := outline.Enclosure()
	return centred(curves, diagram.Point(disc.Centre), RoundRadius/(margin*disc.Radius))
}

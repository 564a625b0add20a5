package layout

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// A fresh drawing is centred on the origin, and fills as much of this box as its shape allows.
const (
	width  = 1200
	height = 780
)

// turnStep is the angle in degrees between the turns that are tried for the best fit to the screen.
const turnStep = 5

// fitToBox returns copies of the curves, centred on the origin, scaled to fill
// the width by height box and rounded. Rounding moves curves a little, so check them afterwards.
func fitToBox(curves []diagram.Curve) []diagram.Curve {
	bounds := figure.Bounds(curves)
	return centred(curves, bounds.Center(), min(width/bounds.Width(), height/bounds.Height()))
}

// centred returns copies of the curves, scaled about a point that is taken to the origin, and rounded.
func centred(curves []diagram.Curve, centre diagram.Point, scale float64) []diagram.Curve {
	return figure.Map(figure.Move(curves, centre, diagram.Point{}, scale),
		func(p geom.Vec) geom.Vec { return geom.Vec{X: rounded(p.X), Y: rounded(p.Y)} },
		func(e *diagram.Ellipse) { e.RX, e.RY, e.Angle = rounded(e.RX), rounded(e.RY), rounded(e.Angle) })
}

// rounded keeps hundredths, far below any visible gap. Adding 0 turns -0 into 0.
func rounded(x float64) float64 { return math.Round(x*100)/100 + 0 }

// turnToScreen returns the curves turned so that they can be drawn largest in the screen's box.
func turnToScreen(curves []diagram.Curve) []diagram.Curve {
	best, least := curves, math.Inf(1)
	for degrees := 0.0; degrees < 180; degrees += turnStep {
		turned := turnCurves(curves, degrees)
		// Counting the height once more lays a drawing flat where that costs nothing.
		bounds := figure.Bounds(turned)
		if size := max(bounds.Width()/width, bounds.Height()/height) + bounds.Height()/height; size < least {
			best, least = turned, size
		}
	}
	return best
}

func turnCurves(curves []diagram.Curve, degrees float64) []diagram.Curve {
	by := geom.Direction(geom.Radians(degrees))
	return figure.Map(curves, func(p geom.Vec) geom.Vec { return p.Turned(by) }, func(e *diagram.Ellipse) {
		if e.Angle = math.Remainder(e.Angle+degrees, 180); e.RX == e.RY {
			e.Angle = 0
		}
	})
}

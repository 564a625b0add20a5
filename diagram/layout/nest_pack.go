package layout

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/pack"
)

const (
	// turnStep is the angle in degrees between the turns that are tried for the best fit to the screen.
	turnStep = 5
)

func unrounded(x float64) float64 { return x }

func coversOf(pieces []piece) []pack.Shape {
	covers := make([]pack.Shape, len(pieces))
	for i, p := range pieces {
		covers[i] = p.cover
	}
	return covers
}

func shiftPieces(pieces []piece, shifts []geom.Vec) []diagram.Curve {
	var curves []diagram.Curve
	for i, p := range pieces {
		curves = append(curves, figure.Move(p.curves, diagram.Point{}, diagram.Point(shifts[i]), 1, unrounded)...)
	}
	return curves
}

// coverOf returns a disc round each curve.
func coverOf(curves []diagram.Curve) pack.Shape {
	cover := make(pack.Shape, len(curves))
	for i, c := range curves {
		if e := c.Ellipse; e != nil {
			cover[i] = pack.Disc{Centre: geom.Vec{X: e.CX, Y: e.CY}, Radius: max(e.RX, e.RY)}
			continue
		}
		corners := make(pack.Shape, len(c.Points))
		for j, p := range c.Points {
			corners[j].Centre = geom.Vec(p)
		}
		cover[i] = corners.Enclosure()
	}
	return cover
}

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
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	turn := func(p diagram.Point) diagram.Point { return diagram.Point{X: p.X*cos - p.Y*sin, Y: p.X*sin + p.Y*cos} }
	turned := make([]diagram.Curve, len(curves))
	for i, c := range curves {
		turned[i].Label = c.Label
		if e := c.Ellipse; e != nil {
			centre := turn(diagram.Point{X: e.CX, Y: e.CY})
			turned[i].Ellipse = &diagram.Ellipse{CX: centre.X, CY: centre.Y, RX: e.RX, RY: e.RY}
			if e.RX != e.RY {
				turned[i].Ellipse.Angle = math.Remainder(e.Angle+degrees, 180)
			}
		}
		for _, p := range c.Points {
			turned[i].Points = append(turned[i].Points, turn(p))
		}
	}
	return turned
}

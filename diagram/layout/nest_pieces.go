package layout

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/pack"
	"github.com/eulermark/eulermark/diagram/internal/relax"
)

// A piece is drawn curves, in units of room, the discs that cover them and the area inside them.
type piece struct {
	curves []diagram.Curve
	cover  pack.Shape
	area   float64
}

// fillZone packs a zone's guests into a disc about the origin, and returns the size that the zone
// needs for them and its own items. Those lie in the gaps, so they add only one small disc to the packing.
func fillZone(guests []piece, own relax.Size) ([]diagram.Curve, relax.Size) {
	if len(guests) == 0 {
		return nil, own
	}
	covers, area := coversOf(guests), own.Area
	for _, guest := range guests {
		area += guest.area
	}
	if own.Room > 0 {
		// The gaps round this disc are the zone's too.
		covers = append(covers, pack.Shape{{Radius: own.Room - siblingGap/2}})
	}
	shifts, radius := pack.InCircle(covers, siblingGap)
	radius += nestGap
	return shiftPieces(guests, shifts), relax.Size{Area: max(area, math.Pi*radius*radius), Room: radius}
}

// circleRound returns a circle of the given size round its contents. They
// lie to one side, which leaves the spare room in one piece for the circle's own items.
func circleRound(label string, contents []diagram.Curve, size relax.Size) piece {
	const aside = 0.75 // of the spare radius
	radius := max(loneRoom, size.Room, math.Sqrt(size.Area/math.Pi))
	if contents != nil {
		// They go further the way that they lean already, or down if they do not.
		lean := geom.Vec(figure.Bounds(contents).Center()).Add(geom.Vec{Y: 1e-3})
		contents = figure.Move(contents, diagram.Point{}, diagram.Point(lean.Scale(aside*(radius-size.Room)/lean.Len())), 1)
	}
	circle := diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{RX: radius, RY: radius}}
	return piece{curves: append(contents, circle), cover: pack.Shape{{Radius: radius}}, area: math.Pi * radius * radius}
}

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
		curves = append(curves, figure.Move(p.curves, diagram.Point{}, diagram.Point(shifts[i]), 1)...)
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

package layout

import (
	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/pack"
)

// A piece is drawn curves, in units of room, and the discs that cover them.
type piece struct {
	curves []diagram.Curve
	cover  pack.Shape
}

// fillZone packs a zone's guests and the room for its own items into a disc about the origin.
func fillZone(guests []piece, own float64) (curves []diagram.Curve, room float64) {
	if len(guests) == 0 {
		return nil, own
	}
	covers := coversOf(guests)
	if own > 0 {
		covers = append(covers, pack.Shape{{Radius: ownShare * own}})
	}
	shifts, radius := pack.InCircle(covers, siblingGap)
	return shiftPieces(guests, shifts), radius + nestGap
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

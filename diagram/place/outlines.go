package place

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// piecesInReach says how finely curves are cut: label placement takes a piece for a point.
const piecesInReach = 4

// outlines is a diagram's curves as short pieces, filed by their middles.
type outlines struct {
	reach   float64
	byCurve [][]piece
	pieces  grid[piece]
}

type piece struct {
	from, to diagram.Point
	curve    int
}

func newOutlines(curves []diagram.Curve, tolerance, reach float64) *outlines {
	o := &outlines{reach: reach, byCurve: make([][]piece, len(curves)), pieces: newGrid[piece](reach)}
	for i, curve := range curves {
		points := curve.Flatten(tolerance)
		for j, from := range points {
			to := points[(j+1)%len(points)]
			cuts := math.Ceil(from.Distance(to) * piecesInReach / reach)
			for k := 0.0; k < cuts; k++ {
				part := piece{figure.Between(from, to, k/cuts), figure.Between(from, to, (k+1)/cuts), i}
				o.byCurve[i] = append(o.byCurve[i], part)
				o.pieces.add(figure.Between(part.from, part.to, 0.5), part)
			}
		}
	}
	return o
}

// distance returns how far a point is from the nearest curve, or the reach if that is less.
func (o *outlines) distance(p diagram.Point) float64 { return o.distanceUpTo(p, o.reach) }

func (o *outlines) distanceUpTo(p diagram.Point, most float64) float64 {
	side := 2*most + o.reach/piecesInReach
	nearest := most * most
	for part := range o.pieces.near(figure.BoxAround(p, side, side)) {
		offset, _ := geom.FromEdge(geom.Vec(p), geom.Vec(part.from), geom.Vec(part.to))
		if squared := offset.Dot(offset); squared < nearest {
			nearest = squared
		}
	}
	if nearest == most*most {
		return most
	}
	return math.Sqrt(nearest)
}

func squaredDistance(p, q diagram.Point) float64 { return geom.Vec(p).SquaredDist(geom.Vec(q)) }

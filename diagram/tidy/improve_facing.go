package tidy

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// facingLike turns curves, and mirrors them if that fits better, so that their
// centres lie as nearly as possible like those of the model's. Annealing lets
// a diagram drift round, and people know theirs by where things are.
func facingLike(curves, model []diagram.Curve) []diagram.Curve {
	mirrored := figure.Map(curves,
		func(p geom.Vec) geom.Vec { return geom.Vec{X: p.X, Y: -p.Y} },
		func(e *diagram.Ellipse) { e.Angle = -e.Angle })
	// With two curves, or all in a row, the mirror image fits just as well.
	const clearlyBetter = 1.01
	turn := bestTurn(curves, model)
	if other := bestTurn(mirrored, model); other.Len() > clearlyBetter*turn.Len() {
		curves, turn = mirrored, other
	}
	radians := math.Atan2(turn.Y, turn.X)
	return figure.Map(curves,
		func(p geom.Vec) geom.Vec { return p.Turned(geom.Direction(radians)) },
		func(e *diagram.Ellipse) {
			if e.RX != e.RY {
				e.Angle = math.Remainder(e.Angle+radians*180/math.Pi, 180)
			}
		})
}

// bestTurn points along the least-squares rotation onto the model. The longer it is, the better the fit.
func bestTurn(curves, model []diagram.Curve) (turn geom.Vec) {
	from, to := centresAboutMean(curves), centresAboutMean(model)
	for i, centre := range from {
		turn = turn.Add(geom.Vec{X: centre.Dot(to[i]), Y: centre.Cross(to[i])})
	}
	return turn
}

func centresAboutMean(curves []diagram.Curve) []geom.Vec {
	centres := make([]geom.Vec, len(curves))
	var mean geom.Vec
	for i, curve := range curves {
		centres[i] = geom.Vec(curve.Bounds().Center())
		mean = mean.Add(centres[i].Scale(1 / float64(len(curves))))
	}
	for i := range centres {
		centres[i] = centres[i].Sub(mean)
	}
	return centres
}

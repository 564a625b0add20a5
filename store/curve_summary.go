package store

import (
	"math"
	"math/cmplx"

	"github.com/eulermark/eulermark/diagram"
)

// slightShare is how much smaller than another a part of a change must be, to go unnamed.
// A resize shifts the centre too, and a move may have been adjusted to keep the diagram wellformed.
const slightShare = 0.2

// curveSummary names the step that replaces one curve with another. A new curve replaces one without a label.
func curveSummary(before, after diagram.Curve) string {
	label := quoted(after.Label)
	if before.Label == "" {
		return "Draw " + label
	}
	if before.Label != after.Label {
		return "Draw " + label + " in place of " + quoted(before.Label)
	}
	if len(before.Points) != len(after.Points) {
		return "Reshape " + label
	}
	shift, turn, stretch := splitChange(landmarks(before), landmarks(after))
	switch {
	case max(turn, stretch) <= slightShare*shift || before.Equal(after):
		return "Move " + label
	case stretch <= slightShare*turn:
		return "Rotate " + label
	}
	return "Resize " + label
}

// curveLabelled returns the zero curve if none has the label.
func curveLabelled(curves []diagram.Curve, label string) diagram.Curve {
	for _, curve := range curves {
		if curve.Label == label {
			return curve
		}
	}
	return diagram.Curve{}
}

// landmarks are points that follow a curve through a change: a polyline's own, or the ends of an ellipse's axes.
func landmarks(curve diagram.Curve) []complex128 {
	e := curve.Ellipse
	if e == nil {
		return mapped(curve.Points, func(p diagram.Point) complex128 { return complex(p.X, p.Y) })
	}
	centre, turn := complex(e.CX, e.CY), cmplx.Rect(1, e.Angle*math.Pi/180)
	x, y := turn*complex(e.RX, 0), turn*complex(0, e.RY)
	return []complex128{centre + x, centre + y, centre - x, centre - y}
}

// splitChange fits a shift and a turn to the points' movement (Procrustes analysis). It returns how far
// each of them takes a point on average, and how far is then left to go.
func splitChange(from, to []complex128) (shift, turn, stretch float64) {
	fromCentre, toCentre := meanPoint(from), meanPoint(to)
	var correlation complex128
	for i := range from {
		correlation += (to[i] - toCentre) * cmplx.Conj(from[i]-fromCentre)
	}
	rotation := cmplx.Rect(1, cmplx.Phase(correlation))
	for i := range from {
		arm := from[i] - fromCentre
		turn += cmplx.Abs(arm*rotation - arm)
		stretch += cmplx.Abs(to[i] - toCentre - arm*rotation)
	}
	count := float64(len(from))
	return cmplx.Abs(toCentre - fromCentre), turn / count, stretch / count
}

func meanPoint(points []complex128) complex128 {
	var sum complex128
	for _, p := range points {
		sum += p
	}
	return sum / complex(float64(len(points)), 0)
}

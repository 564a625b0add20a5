package figure

import (
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func TestMoveLeavesItsInputAlone(t *testing.T) {
	curves := func(x, size float64) []diagram.Curve {
		return []diagram.Curve{
			{Label: "a", Ellipse: &diagram.Ellipse{CX: x, RX: 2 * size, RY: size, Angle: 30}},
			{Label: "b", Points: []diagram.Point{{X: x}, {X: x + size}, {X: x, Y: size}}},
		}
	}
	input := curves(1, 1)
	moved := Move(input, diagram.Point{X: 1}, diagram.Point{X: 10}, 3)
	if !slices.EqualFunc(moved, curves(10, 3), diagram.Curve.Equal) || !slices.EqualFunc(input, curves(1, 1), diagram.Curve.Equal) {
		t.Errorf("%v became %v", input, moved)
	}
}

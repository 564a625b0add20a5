package store_test

import (
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

func TestAStepIsNamedForWhatHappenedToTheCurve(t *testing.T) {
	ellipse := func(cx, rx, ry, angle float64) diagram.Curve {
		return diagram.Curve{Ellipse: &diagram.Ellipse{CX: cx, CY: 900, RX: rx, RY: ry, Angle: angle}}
	}
	triangle := func(x1, y1, x2, y2, x3, y3 float64) diagram.Curve {
		return diagram.Curve{Points: []diagram.Point{{X: x1, Y: y1}, {X: x2, Y: y2}, {X: x3, Y: y3}}}
	}
	f := newFixture(t)
	ref := f.chain()
	c := f.view(ref).Curves[2].ID
	for _, change := range []struct {
		what string
		to   diagram.Curve
		verb string
	}{
		{"carried away", ellipse(300, 100, 100, 0), "Move"},
		{"a circle turned", ellipse(300, 100, 100, 30), "Rotate"},
		{"one side pulled", ellipse(320, 120, 100, 30), "Resize"},
		{"shrunk about its centre", ellipse(320, 60, 50, 30), "Resize"},
		{"turned past a half turn", ellipse(320, 60, 50, -170), "Rotate"},
		{"moved and adjusted a little", ellipse(400, 62, 49, -170), "Move"},
		{"made free-form", triangle(0, 900, 200, 900, 0, 1000), "Reshape"},
		{"nudged", triangle(1, 900, 201, 900, 1, 1000), "Move"},
		{"one side pulled", triangle(1, 900, 221, 900, 1, 1000), "Resize"},
		{"the other side pulled", triangle(-19, 900, 221, 900, -19, 1000), "Resize"},
		{"turned about its frame's centre", triangle(151, 830, 151, 1070, 51, 830), "Rotate"},
	} {
		_, step, err := f.UpdateCurve(t.Context(), ref, c, store.CurveEdit{Curve: change.to})
		f.ok(err)
		if want := change.verb + " “c”"; step.Summary != want {
			t.Errorf("%s: the step is %q, want %q", change.what, step.Summary, want)
		}
	}
}

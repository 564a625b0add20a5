package diagram_test

import "testing"

func TestCheckVisibleGaps(t *testing.T) {
	// The frame makes one unit a thousandth of the drawing.
	frame := rectangle("z", -500, -500, 500, 500)
	triple := func(miss float64) []Curve {
		return []Curve{circle("a", 100, 0, 100), circle("b", -60, 80, 100), circle("c", -60, -80, 100+miss)}
	}
	for _, test := range []struct {
		name, want string
		curves     []Curve
	}{
		{"clear", "", venn3()},
		{"a gap of 1.1", "", []Curve{circle("a", 0, 0, 100), circle("b", 201.1, 0, 100)}},
		{"a gap of 1", touching, []Curve{circle("a", 0, 0, 100), circle("b", 201, 0, 100)}},
		{"nested, 1.1 apart", "", []Curve{ellipse("a", 0, 0, 300, 100, 30), ellipse("b", 0, 0, 200, 98.9, 30)}},
		{"nested, 1 apart", touching, []Curve{ellipse("a", 0, 0, 300, 100, 30), ellipse("b", 0, 0, 200, 99, 30)}},
		{"corner near a circle", touching, []Curve{circle("a", 0, 0, 99.5), rectangle("b", 60, 80, 200, 200)}},
		{"parallel edges", touching, []Curve{rectangle("a", 0, 0, 9, 9), rectangle("b", 9.5, 0, 20, 9)}},
		{"thin lens", "", []Curve{circle("a", 0, 0, 100), circle("b", 199.5, 0, 100)}},
		{"invisible lens", touching, []Curve{circle("a", 0, 0, 100), circle("b", 199.995, 0, 100)}},
		{"flat crossing", touching, []Curve{circle("a", 0, 0, 100), circle("b", 1, 0, 100)}},
		{"near a triple point", "triple point: abc", triple(0.3)},
		{"clear of a triple point", "", triple(3)},
	} {
		for _, scale := range []float64{1, 1e-3, 1e4} {
			d := mustNew(t, similarity{scale: scale}.curves(append(test.curves, frame))...)
			if got := summary(faultsOf(t, d.CheckVisibleGaps())); got != test.want {
				t.Errorf("%s at scale %g: got %q, want %q", test.name, scale, got, test.want)
			}
		}
	}
}

func TestAFarCurveMakesAGapInvisible(t *testing.T) {
	d := mustNew(t, circle("a", 0, 0, 100), circle("b", 202, 0, 100))
	if err := d.CheckVisibleGaps(); err != nil {
		t.Fatal(err)
	}
	if _, err := d.Add(circle("c", 0, 5000, 100)); err != nil {
		t.Fatal(err)
	}
	faults := faultsOf(t, d.CheckVisibleGaps())
	if len(faults) != 1 || (Point{X: faults[0].X, Y: faults[0].Y}).Distance(Point{X: 101}) > 1 {
		t.Errorf("got %v, want one fault between a and b", faults)
	}
}

package diagram_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

const (
	touching   = "touching: ab"
	concurrent = "concurrent: ab"
	overlap    = "a ab b"
)

var verdictCases = []struct {
	name, want string
	curves     []Curve
}{
	{"no curves", "", nil},
	{"apart", "a b", []Curve{circle("a", 0, 0, 1), circle("b", 2.001, 0, 1)}},
	{"shared centre", "a ab", []Curve{circle("a", 0, 0, 2), circle("b", 0, 0, 1)}},
	{"similar ellipses", "a ab", []Curve{ellipse("a", 0, 0, 4, 2, 20), ellipse("b", 0, 0, 2, 1, 20)}},
	{"equal ellipses, shifted", overlap, []Curve{ellipse("a", 0, 0, 4, 2, 20), ellipse("b", 1, 0, 4, 2, 20)}},
	{"hair-thin lens", overlap, []Curve{circle("a", 0, 0, 1), circle("b", 1.99999, 0, 1)}},
	{"hair-thin gap", "a b", []Curve{circle("a", 0, 0, 1), circle("b", 2.00001, 0, 1)}},
	{"hair-thin crescent", overlap, []Curve{circle("a", 0, 0, 2), circle("b", 1.00001, 0, 1)}},
	{"speck in a huge circle", "a ab", []Curve{circle("a", 0, 0, 1e5), circle("b", 99999.9, 0, 0.01)}},
	{"speck on a huge circle", overlap, []Curve{circle("a", 0, 0, 1e5), circle("b", 1e5, 0, 0.01)}},
	{"speck on a huge square", overlap, []Curve{rectangle("a", -1e5, -1e5, 0, 1e5), circle("b", 0, 0, 0.01)}},
	{"needle into a circle", overlap, []Curve{circle("a", 0, 0, 1), ellipse("b", 2, 0, 2, 0.001, 0)}},
	{"rectangles", overlap, []Curve{rectangle("a", 0, 0, 2, 2), rectangle("b", 1, 1, 3, 3)}},
	{"rectangles in line", "a b", []Curve{rectangle("a", 0, 0, 1, 1), rectangle("b", 2, 0, 3, 1)}},
	{"crossing at corners of one", overlap, []Curve{rectangle("a", 0, 0, 4, 4), polygon("b", 4, 1, 5, 2, 4, 3, 3, 2)}},
	{"crossing at corners of both", overlap, []Curve{rectangle("a", 0, 0, 4, 4), polygon("b", 4, 0, 7, 2, 4, 4, 2, 2)}},
	{"crossing a circle at corners", overlap, []Curve{circle("a", 0, 0, 5), polygon("b", 0, 0, 4, 3, 9, 0, 4, -3)}},
	{"repeated points", overlap, []Curve{polygon("a", 0, 0, 0, 0, 2, 0, 2, 1, 2, 2, 2, 2, 0, 2, 0, 0), rectangle("b", 1, 1, 3, 3)}},
	{"in the hollow of a polyline", "a b", []Curve{polygon("a", 0, 0, 9, 0, 9, 9, 6, 9, 6, 3, 3, 3, 3, 9, 0, 9), circle("b", 4.5, 6, 1)}},
	{"a zone crossed twice, joining components", "a ac b bc c", []Curve{circle("a", -5, 0, 2), circle("b", 5, 0, 2), ellipse("c", 0, 0, 5, 1, 0)}},
	{"Venn-3", "a ab abc ac b bc c", venn3()},

	{"tangent outside", touching, []Curve{circle("a", 0, 0, 1), circle("b", 2, 0, 1)}},
	{"tangent inside", touching, []Curve{circle("a", 0, 0, 2), circle("b", 1, 0, 1)}},
	{"all but tangent, apart", touching, []Curve{circle("a", 0, 0, 1), circle("b", 2+1e-8, 0, 1)}},
	{"all but tangent, crossing", touching, []Curve{circle("a", 0, 0, 1), circle("b", 2-1e-8, 0, 1)}},
	{"tangent twice", touching, []Curve{circle("a", 0, 0, 2), ellipse("b", 0, 0, 2, 1, 0)}},
	{"tangent and crossing", touching, []Curve{circle("a", 0, 0, 2), ellipse("b", 1, 0, 3, 1, 0)}},
	{"circle of curvature", touching, []Curve{ellipse("a", 0, 0, 2, 1, 0), circle("b", 1.5, 0, 0.5)}},
	{"crossing while tangent", touching, []Curve{ellipse("a", 0, 0, 2, 1, 0), circle("b", 1.5/math.Sqrt(8), -3/math.Sqrt(8), math.Pow(2.5, 1.5)/2)}},
	{"corner on an edge", touching, []Curve{rectangle("a", 0, 0, 4, 4), polygon("b", 4, 2, 6, 1, 6, 3)}},
	{"corner on an edge, inside", touching, []Curve{rectangle("a", 0, 0, 4, 4), polygon("b", 4, 2, 2, 1, 2, 3)}},
	{"corner on a corner", touching, []Curve{rectangle("a", 0, 0, 1, 1), rectangle("b", 1, 1, 2, 2)}},
	{"corner on a circle", touching, []Curve{circle("a", 0, 0, 5), rectangle("b", 3, 4, 9, 9)}},
	{"edge on a circle", touching, []Curve{circle("a", 0, 0, 1), rectangle("b", 1, -1, 3, 1)}},
	{"square in a circle", touching, []Curve{circle("a", 0, 0, 5), rectangle("b", -3, -4, 3, 4)}},
	{"spike without width", touching, []Curve{rectangle("a", 0, 0, 1, 1), polygon("b", 0.5, 0.5, 9, 0.5, 9, 0.500001)}},

	{"equal circles", concurrent, []Curve{circle("a", 1, 2, 3), ellipse("b", 1, 2, 3, 3, 77)}},
	{"equal ellipses, axes swapped", concurrent, []Curve{ellipse("a", 1, 2, 5, 3, 10), ellipse("b", 1, 2, 3, 5, 100)}},
	{"equal polylines", concurrent, []Curve{rectangle("a", 0, 0, 2, 1), rectangle("b", 2, 0, 0, 1)}},
	{"shared edge", concurrent, []Curve{rectangle("a", 0, 0, 1, 1), rectangle("b", 1, 0, 2, 1)}},
	{"short shared stretch", concurrent, []Curve{rectangle("a", 0, 0, 1, 1), rectangle("b", 1, 0.999, 2, 2)}},
	{"crossing along a stretch", concurrent, []Curve{rectangle("a", 0, 0, 4, 4), polygon("b", 2, 1, 4, 1, 4, 2, 6, 2, 6, 3, 2, 3)}},
	{"ellipse and its flattening", concurrent, []Curve{ellipse("a", 0, 0, 5, 3, 20), sampled(ellipse("b", 0, 0, 5, 3, 20), 100)}},
	{"ellipse and its fine flattening", concurrent, []Curve{ellipse("a", 0, 0, 5, 3, 20), sampled(ellipse("b", 0, 0, 5, 3, 20), 5000)}},

	{"three circles through a point", "triple point: abc", []Curve{circle("a", 5, 0, 5), circle("b", -3, 4, 5), circle("c", -3, -4, 5)}},
	{"mixed triple point", "triple point: abc", []Curve{circle("a", 0, 0, 5), rectangle("b", 3, -9, 20, 9), rectangle("c", -1, 4, 9, 20)}},

	{"ring of three", "disconnected zone: abc", []Curve{circle("a", 0, 0, 55), circle("b", 100, 0, 55), circle("c", 50, 87, 55)}},
	{"cross with a shared centre", "disconnected zone: ab", []Curve{ellipse("a", 0, 0, 4, 1, 0), ellipse("b", 0, 0, 4, 1, 90)}},

	{"bow tie", "self-crossing: a", []Curve{polygon("a", 0, 0, 2, 2, 2, 0, 0, 2)}},
	{"pinched", "self-crossing: a", []Curve{polygon("a", 0, 0, 4, 0, 4, 4, 2, 0, 0, 4)}},
	{"retraced", "self-crossing: a", []Curve{polygon("a", 0, 0, 4, 0, 6, 0, 4, 0, 4, 4)}},
	{"flat", "self-crossing: a", []Curve{polygon("a", 0, 0, 1, 1, 2, 2)}},
	{"twice round", "self-crossing: a", []Curve{polygon("a", 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1)}},

	{"one label twice", "duplicate label: a", []Curve{circle("a", 0, 0, 1), circle("a", 5, 0, 1)}},
	{"several faults", "duplicate label: a; self-crossing: c; touching: ab", []Curve{
		circle("a", 0, 0, 1), circle("b", 2, 0, 1), polygon("c", 0, 0, 2, 2, 2, 0, 0, 2), circle("a", 9, 9, 1),
	}},
}

func TestVerdictsInAnyOrderPlaceAndScale(t *testing.T) {
	moves := []similarity{{scale: 1}, {90, 1, 0, 0}, {37, 1e-5, 0, 0}, {211, 1e5, -3e6, 1e7}, {-5, 1, 1e5, 1e5}}
	for _, test := range verdictCases {
		for _, move := range moves {
			curves := move.curves(test.curves)
			for range 2 {
				if got := verdict(t, curves); got != test.want {
					t.Errorf("%s, moved by %v: got %q, want %q", test.name, move, got, test.want)
				}
				slices.Reverse(curves)
			}
		}
	}
}

func TestAddGivesTheSameVerdictsAsNew(t *testing.T) {
	for _, test := range verdictCases {
		last := len(test.curves) - 1
		if last < 0 || test.name == "several faults" {
			continue
		}
		d := mustNew(t, test.curves[:last]...)
		_, err := d.Add(test.curves[last])
		got := summary(faultsOf(t, err))
		if err == nil {
			got = spell(d.Zones())
		}
		if got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestFaultsSayWhatAndWhere(t *testing.T) {
	for _, test := range []struct {
		curves []Curve
		detail string
		at     Point
		slack  float64
	}{
		{[]Curve{circle("a", 0, 0, 1), circle("b", 0, 3, 2)}, "“a” and “b” touch without clearly crossing.", Point{Y: 1}, 1e-6},
		{[]Curve{rectangle("a", 0, 0, 1, 4), rectangle("b", 1, 1, 2, 3)}, "“a” and “b” run along the same line.", Point{X: 1, Y: 2}, 1e-4},
		{[]Curve{circle("a", 6, 1, 5), circle("b", -2, 5, 5), circle("c", -2, -3, 5)}, "“a”, “b” and “c” cross at the same point.", Point{X: 1, Y: 1}, 1e-9},
		{[]Curve{polygon("a", 0, 0, 2, 2, 2, 0, 0, 2)}, "“a” crosses or touches itself.", Point{X: 1, Y: 1}, 1e-9},
		{[]Curve{circle("a", 0, 0, 1), circle("a", 9, 0, 1)}, "“a” is the label of more than one curve.", Point{X: 9}, 1.01},
		{
			[]Curve{rectangle("a", 0, 0, 20, 2), rectangle("b", 2, -1, 5, 9)},
			"The zone that is only in “b” falls into 2 separate pieces. There is 1 more fault.", Point{X: 3.5, Y: -0.5}, 1.01,
		},
		{
			[]Curve{circle("a", 0, 0, 55), circle("b", 100, 0, 55), circle("c", 50, 86.6, 55)},
			"“a”, “b” and “c” enclose a gap that is cut off from the rest of the outside.", Point{X: 50, Y: 28.87}, 1,
		},
	} {
		_, err := diagram.New(test.curves...)
		faults := faultsOf(t, err)
		if at := (Point{X: faults[0].X, Y: faults[0].Y}); err.Error() != test.detail || at.Distance(test.at) > test.slack {
			t.Errorf("got %q at %v, want %q at %v", err, at, test.detail, test.at)
		}
	}
}

func TestStrayPieceIsMarkedBesideACurveInIt(t *testing.T) {
	_, err := diagram.New(rectangle("a", 0, 0, 100, 10), rectangle("b", 10, -50, 20, 60), circle("c", 5, 5, 3))
	f := faultsOf(t, err)[0]
	if at := (Point{X: f.X, Y: f.Y}); !rectangle("", 0, 0, 10, 10).Contains(at) || at.Distance(Point{X: 5, Y: 5}) < 3 {
		t.Errorf("the fault is at %v", at)
	}
}

func TestHopelessDrawingsHaveBoundedAnswers(t *testing.T) {
	curves := make([]Curve, 40)
	for i := range curves {
		curves[i] = circle(fmt.Sprint(i), 0, 0, 1)
	}
	if _, err := diagram.New(curves...); len(faultsOf(t, err)) != 100 {
		t.Errorf("got %d faults, want the first 100", len(faultsOf(t, err)))
	}

	comb := polygon("a", 600, -10, 0, -10)
	for i := range 600 {
		comb.Points = append(comb.Points, Point{X: float64(i), Y: float64(i % 2 * 700)})
	}
	across := similarity{90, 1, 650.5, 20.5}.curve(comb)
	across.Label = "b"
	_, err := diagram.New(comb, across)
	wantInvalid(t, err, "cross too often")
}

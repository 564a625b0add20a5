package place

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func circle(label string, x, y, r float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, CY: y, RX: r, RY: r}}
}

func fieldOf(t testing.TB, curves ...diagram.Curve) *Field {
	t.Helper()
	d, err := diagram.New(curves...)
	if err != nil {
		t.Fatal(err)
	}
	return NewField(d)
}

func members(first, count int) []int64 {
	ids := make([]int64, count)
	for i := range ids {
		ids[i] = int64(first + i)
	}
	return ids
}

func spots(dots [][]Dot) map[int64]diagram.Point {
	all := map[int64]diagram.Point{}
	for _, dot := range slices.Concat(dots...) {
		all[dot.Member] = dot.At
	}
	return all
}

// checkDots measures against the circles themselves, not the field's own index.
func checkDots(t *testing.T, f *Field, circles []diagram.Curve, crowds []Crowd, dots [][]Dot) {
	t.Helper()
	var all []diagram.Point
	for i, crowd := range crowds {
		for _, dot := range dots[i] {
			for _, c := range circles {
				depth := c.Ellipse.RX - math.Hypot(dot.At.X-c.Ellipse.CX, dot.At.Y-c.Ellipse.CY)
				if (depth > 0) != slices.Contains(crowd.Zone, c.Label) {
					t.Fatalf("dot %v of zone %v is on the wrong side of %s", dot, crowd.Zone, c.Label)
				}
				if math.Abs(depth) < 0.2*f.Spacing() && len(crowd.Members) > 1 {
					t.Fatalf("dot %v is %g from %s", dot, math.Abs(depth), c.Label)
				}
			}
			for _, other := range all {
				if other.Distance(dot.At) < 0.4*f.Spacing() {
					t.Fatalf("dot %v is on top of %v", dot, other)
				}
			}
			all = append(all, dot.At)
		}
	}
}

func TestDotsStayInTheirZonesAndApartAtAnyScale(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for tried := 0; tried < 25; {
		scale := math.Pow(10, float64(random.IntN(7)-3))
		var circles []diagram.Curve
		for _, label := range []string{"a", "b", "c", "d"} {
			circles = append(circles, circle(label, random.Float64()*400*scale, random.Float64()*300*scale, (60+random.Float64()*120)*scale))
		}
		d, err := diagram.New(circles...)
		if err != nil {
			continue
		}
		tried++
		f := NewField(d)
		var crowds []Crowd
		wishes := Wishes{Pinned: map[int64]diagram.Point{}}
		for i, zone := range append(d.Zones(), nil) {
			crowds = append(crowds, Crowd{zone, members(i*1000, 2+random.IntN(3)*random.IntN(80))})
			pin := diagram.Point{X: random.Float64() * 400 * scale, Y: random.Float64() * 300 * scale}
			wishes.Pinned[int64(i*1000)], wishes.Pinned[int64(i*1000+1)] = pin, pin
		}
		dots := f.Scatter(crowds, wishes)
		checkDots(t, f, circles, crowds, dots)
		wishes.Previous = spots(dots)
		for member, at := range spots(f.Scatter(crowds, wishes)) {
			if was, shown := wishes.Previous[member]; shown && was != at {
				t.Fatalf("dot %d jumped from %v to %v with nothing changed", member, was, at)
			}
		}
	}
}

func TestACrowdedZoneShowsWhatFitsAndKeepsRoomForItsCount(t *testing.T) {
	f := fieldOf(t, circle("a", 0, 0, 100))
	dots := f.Scatter([]Crowd{{[]string{"a"}, members(1, 5000)}}, Wishes{})[0]
	if len(dots) < 50 || len(dots) > 90 {
		t.Errorf("%d dots in a circle with room for about 70", len(dots))
	}
	for _, dot := range dots {
		if math.Abs(dot.At.X) < 25 && math.Abs(dot.At.Y) < 15 || dot.Member < 4900 {
			t.Errorf("dot %v covers the count, or is not among the latest", dot)
		}
	}
}

func TestTheLimitSparesSmallZones(t *testing.T) {
	f := fieldOf(t, circle("a", 0, 0, 300), circle("b", 700, 0, 100))
	dots := f.Scatter([]Crowd{{[]string{"a"}, members(1, 900)}, {[]string{"b"}, members(1000, 7)}}, Wishes{Limit: 50})
	if len(dots[0]) != 43 || len(dots[1]) != 7 {
		t.Errorf("got %d and %d dots, want 43 and 7", len(dots[0]), len(dots[1]))
	}
}

func TestOnlyDisplacedDotsMove(t *testing.T) {
	crowds := []Crowd{{[]string{"a"}, members(1, 40)}}
	before := spots(fieldOf(t, circle("a", 0, 0, 200)).Scatter(crowds, Wishes{}))
	moved := fieldOf(t, circle("a", 90, 0, 200))
	after := spots(moved.Scatter(crowds, Wishes{Previous: before}))
	for member, was := range before {
		if wellInside := math.Hypot(was.X-90, was.Y) < 170; wellInside && after[member] != was {
			t.Errorf("dot %d moved from %v to %v", member, was, after[member])
		}
	}
	if len(after) != 40 {
		t.Errorf("%d of 40 dots are shown", len(after))
	}
}

func TestPins(t *testing.T) {
	circles := []diagram.Curve{circle("a", 0, 0, 100)}
	f := fieldOf(t, circles...)
	inside, onTheEdge, outside := diagram.Point{X: 41.5, Y: 33}, diagram.Point{X: 99.9}, diagram.Point{X: 300}
	crowds := []Crowd{{[]string{"a"}, members(1, 500)}, {nil, []int64{900, 901}}}
	dots := f.Scatter(crowds, Wishes{
		Pinned:   map[int64]diagram.Point{1: inside, 2: inside, 3: onTheEdge, 4: outside, 900: outside, 901: {X: 90}},
		Previous: map[int64]diagram.Point{1: inside},
	})
	checkDots(t, f, circles, crowds, dots)
	at := spots(dots)
	if at[1] != inside || at[900] != outside {
		t.Errorf("free pins went to %v and %v", at[1], at[900])
	}
	if at[2].Distance(inside) > 21 || at[3].Distance(onTheEdge) > 21 || at[901].Distance(diagram.Point{X: 90}) > 41 {
		t.Errorf("blocked pins went far: %v, %v, %v", at[2], at[3], at[901])
	}
	if _, shown := at[4]; !shown {
		t.Error("a dot whose zone left its pin is not shown")
	}
}

func TestALoneMemberOfATinyZoneHasADot(t *testing.T) {
	f := fieldOf(t, circle("a", 0, 0, 200), circle("b", 394, 0, 200))
	dots := f.Scatter([]Crowd{{[]string{"a", "b"}, []int64{1}}}, Wishes{})[0]
	if len(dots) != 1 || math.Abs(dots[0].At.X-197) > 1 {
		t.Errorf("got %v", dots)
	}
}

func TestLabelsSitOnTheirOwnCurvesAndApart(t *testing.T) {
	circles := []diagram.Curve{
		circle("databases", 0, 0, 200), circle("distributed systems", 30, 0, 200),
		circle("日本語", 20, 250, 120), circle("inner", 15, -60, 90),
	}
	f := fieldOf(t, circles...)
	for i, c := range circles {
		at := f.LabelAt(c.Label)
		if off := math.Hypot(at.X-c.Ellipse.CX, at.Y-c.Ellipse.CY) - c.Ellipse.RX; math.Abs(off) > 1 {
			t.Errorf("the label %s is %g off its curve", c.Label, off)
		}
		for _, other := range circles[:i] {
			if gap(f.labels[c.Label], f.labels[other.Label]) == 0 {
				t.Errorf("the labels %s and %s overlap", c.Label, other.Label)
			}
		}
	}
}

// The tip of "thin" is too short for its label, and the rest of it lies deep among other curves.
func TestALabelCrossesNoOtherCurveIfItHasAChoice(t *testing.T) {
	curves := []diagram.Curve{{Label: "thin", Ellipse: &diagram.Ellipse{CX: 170, RX: 200, RY: 40}}}
	for i := range 6 {
		curves = append(curves, circle(string(rune('a'+i)), 400, 0, 400-4*float64(i)))
	}
	f := fieldOf(t, curves...)
	for _, other := range curves[1:] {
		if slices.ContainsFunc(other.Flatten(0.001), f.labels["thin"].Contains) {
			t.Errorf("the label at %v lies across %s", f.LabelAt("thin"), other.Label)
		}
	}
}

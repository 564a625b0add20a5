package place

import (
	"math"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

var everywhere = figure.BoxAround(diagram.Point{}, 1e9, 1e9)

func revealedSpots(o *Overflow) map[int64]diagram.Point {
	at := map[int64]diagram.Point{}
	dots, _ := o.Within(everywhere, 1e-12, math.MaxInt)
	for _, dot := range dots {
		at[dot.Member] = dot.At
	}
	return at
}

// checkOverflow checks that each member has one spot, which at its spacing is clear of the circles and of all other dots.
func checkOverflow(t *testing.T, f *Field, circles []diagram.Curve, crowds []Crowd, shown [][]Dot, o *Overflow) {
	t.Helper()
	revealed, more := o.Within(everywhere, 1e-12, math.MaxInt)
	earlier, spotted := slices.Concat(shown...), spots(shown)
	for _, dot := range revealed {
		if _, isTwice := spotted[dot.Member]; isTwice || !slices.Equal(f.diagram.ZoneAt(dot.At), dot.Zone) {
			t.Fatalf("%v is shown twice, or outside its zone", dot)
		}
		for _, c := range circles {
			if off := math.Abs(dot.At.Distance(diagram.Point{X: c.Ellipse.CX, Y: c.Ellipse.CY}) - c.Ellipse.RX); off < 0.4*dot.Spacing {
				t.Fatalf("%v is %g from %s", dot, off, c.Label)
			}
		}
		for _, other := range earlier {
			if dot.At.Distance(other.At) < 0.9*dot.Spacing {
				t.Fatalf("%v touches %v", dot, other)
			}
		}
		earlier, spotted[dot.Member] = append(earlier, dot.Dot), dot.At
	}
	for _, crowd := range crowds {
		for _, member := range crowd.Members {
			if at, found := spotted[member]; !found || more != 0 || !slices.Equal(f.diagram.ZoneAt(at), crowd.Zone) {
				t.Fatalf("member %d of %v has no spot there, and %d are left over", member, crowd.Zone, more)
			}
		}
	}
}

func TestZoomingRevealsEveryMemberAtAnyScale(t *testing.T) {
	for _, scale := range []float64{0.001, 1, 1000} {
		circles := []diagram.Curve{circle("a", 0, 0, 100*scale), circle("b", 197*scale, 0, 100*scale), circle("c", 0, 0, 30*scale)}
		f := fieldOf(t, circles...)
		crowds := []Crowd{{[]string{"a"}, members(1, 700)}, {[]string{"a", "b"}, members(1000, 200)}, {[]string{"b"}, members(2000, 60)}}
		shown := f.Scatter(crowds, Wishes{Limit: 70})
		checkOverflow(t, f, circles, crowds, shown, f.Overflow(crowds, shown, nil))
	}
}

func TestAnOverflowAnswersForABoxASpacingAndALimit(t *testing.T) {
	f, crowds := fieldOf(t, circle("a", 0, 0, 100)), []Crowd{{[]string{"a"}, members(1, 2000)}}
	o, box := f.Overflow(crowds, f.Scatter(crowds, Wishes{}), nil), figure.BoxAround(diagram.Point{X: 30, Y: 30}, 60, 60)
	all, _ := o.Within(box, 0.01, 5000)
	roomy, more := o.Within(box, 10, 5000)
	few, left := o.Within(box, 0.01, 7)
	if len(roomy) < 7 || more == 0 || len(roomy)+more != len(all) || len(few) != 7 || left != len(all)-7 {
		t.Fatalf("of %d, %d and %d more are roomy, and a limit of 7 gives %d and %d more", len(all), len(roomy), more, len(few), left)
	}
	for i, dot := range all {
		if !box.Contains(dot.At) || (dot.Spacing >= 10) != (i < len(roomy)) || i < len(few) && few[i].Dot != dot.Dot {
			t.Errorf("dot %d is %v", i, dot)
		}
	}
}

func TestRevealedDotsKeepTheirSpotsThroughChanges(t *testing.T) {
	f, crowds := fieldOf(t, circle("a", 0, 0, 100)), []Crowd{{[]string{"a"}, members(1, 900)}}
	shown := f.Scatter(crowds, Wishes{})
	first := f.Overflow(crowds, shown, nil)
	before := revealedSpots(first)

	// One member leaves, one is dropped among the others, and the curve moves a little.
	circles := []diagram.Curve{circle("a", 1, 0, 100)}
	f, crowds = fieldOf(t, circles...), []Crowd{{[]string{"a"}, slices.Delete(members(1, 901), 500, 501)}}
	shown = f.Scatter(crowds, Wishes{Previous: spots(shown), Pinned: map[int64]diagram.Point{901: {X: 41, Y: 43}}})
	second := f.Overflow(crowds, shown, f.Overflow(crowds, shown, first)) // one that nobody asked for passes the spots on
	checkOverflow(t, f, circles, crowds, shown, second)
	moved := 0
	for member, at := range revealedSpots(second) {
		if was, found := before[member]; found && was != at {
			moved++
		}
	}
	if moved > 3 {
		t.Errorf("%d dots moved", moved)
	}
}

func BenchmarkOverflowOf50000(b *testing.B) {
	f, crowds := fieldOf(b, circle("a", 0, 0, 300)), []Crowd{{[]string{"a"}, members(1, 50_000)}}
	shown, box := f.Scatter(crowds, Wishes{Limit: 2000}), figure.BoxAround(diagram.Point{X: 99, Y: 99}, 120, 80)
	seated := f.Overflow(crowds, shown, nil)
	seated.Within(box, 1, 2000)
	for name, overflow := range map[string]func() *Overflow{
		"first": func() *Overflow { return f.Overflow(crowds, shown, nil) },
		"drop":  func() *Overflow { return f.Overflow(crowds, shown, seated) },
		"pan":   func() *Overflow { return seated },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				overflow().Within(box, 1, 2000)
			}
		})
	}
}

package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) } //nolint:gosec // tests must repeat

// randomEllipse is up to a thousand times longer than wide.
func randomEllipse(r *rand.Rand) *Ellipse {
	rx := 0.2 + r.Float64()
	return NewEllipse(Vec{r.Float64(), r.Float64()}, rx, rx*math.Pow(1000, -r.Float64()*r.Float64()), 7*r.Float64())
}

func randomShape(r *rand.Rand) Shape {
	e := randomEllipse(r)
	if r.IntN(2) == 0 {
		return e
	}
	return NewPolygon(e.AppendArc(nil, 0, e.Period(), 0.1*r.Float64()))
}

func meet(a, b Shape) Meeting { return Meet(a, b, ToleranceOf(a).Join(ToleranceOf(b)).Distance()) }

func TestCrossingsLieOnBothShapesAndExplainEverySide(t *testing.T) {
	r, unclear := seeded(), 0
	for round := range 2000 {
		a, b := randomShape(r), randomShape(r)
		m := meet(a, b)
		if back := meet(b, a).mirrored(); back.Contact != m.Contact || !slices.Equal(back.Crossings, m.Crossings) {
			t.Fatalf("round %d: %v, but swapped %v", round, m, back)
		}
		if m.Contact != Clean {
			unclear++
			continue
		}
		for _, c := range m.Crossings {
			if miss := max(a.At(c.OnA).Dist(c.At), b.At(c.OnB).Dist(c.At)); miss > 1e-10 {
				t.Fatalf("round %d: a crossing is off by %g", round, miss)
			}
		}
		for range 50 {
			position := a.Period() * r.Float64()
			inside, since := m.AInB, math.Inf(1)
			for _, c := range m.Crossings {
				if behind := wrap(position-c.OnA, a.Period()); behind < since {
					inside, since = c.Enters, behind
				}
			}
			if inside != b.Contains(a.At(position)) {
				t.Fatalf("round %d: the crossings put position %g on the wrong side", round, position)
			}
		}
	}
	if unclear > 10 {
		t.Errorf("%d random pairs were too close to tell", unclear)
	}
}

func TestTangentEllipsesTouchAndNoOthers(t *testing.T) {
	r := seeded()
	for round := range 2000 {
		// Move b so that it rests against a from outside.
		a, b, position := randomEllipse(r), randomEllipse(r), 7*r.Float64()
		inward := a.heading(position).Left()
		inward = inward.Scale(1 / inward.Len())
		far := Vec{b.rx * b.axis.Dot(inward), b.ry * b.axis.Cross(inward)}
		center := a.At(position).Sub(b.fromUnit(far.Scale(1 / far.Len())))
		pushed := func(depth float64) Meeting {
			return meet(a, NewEllipse(center.Add(inward.Scale(depth)), b.rx, b.ry, math.Atan2(b.axis.Y, b.axis.X)))
		}
		for _, depth := range []float64{-1e-10, 0, 1e-10} {
			if m := pushed(depth); m.Contact != Touch {
				t.Fatalf("round %d, depth %g: got %v", round, depth, m)
			}
		}
		if m := pushed(-1e-3); m.Contact != Clean || len(m.Crossings) != 0 {
			t.Fatalf("round %d, apart: got %v", round, m)
		}
	}
}

func TestQuarticSignChanges(t *testing.T) {
	for _, test := range []struct {
		q    quartic
		want []float64
	}{
		{quartic{4, 0, -5, 0, 1}, []float64{-2, -1, 1, 2}},
		{quartic{0, -1, 0, 1}, []float64{-1, 0, 1}},
		{quartic{-1, 2, 0, 0, 1e-30}, []float64{0.5}},
		{quartic{-1e-12, 0, 1}, []float64{-1e-6, 1e-6}},
		{quartic{-16, 0, 1}, nil},
		{quartic{1, 0, 1}, nil},
		{quartic{}, nil},
	} {
		roots, count := test.q.signChanges(3)
		if !slices.EqualFunc(roots[:count], test.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-13 }) {
			t.Errorf("%v: got %v, want %v", test.q, roots[:count], test.want)
		}
	}
}

func TestBoxTreeMissesNoPairOfEdges(t *testing.T) {
	r := seeded()
	scribble := func() *Polygon {
		points := make([]Vec, 3+r.IntN(80))
		for i := 1; i < len(points); i++ {
			points[i] = points[i-1].Add(Vec{r.NormFloat64(), r.NormFloat64()})
		}
		return NewPolygon(points)
	}
	for range 40 {
		a := scribble()
		for _, b := range []*Polygon{a, scribble()} {
			visits := map[[2]int]int{}
			eachEdgePair(a, b, 0.3, func(i, j int) bool { visits[[2]int{i, j}]++; return true })
			for k := range a.edges() * b.edges() {
				i, j := k/b.edges(), k%b.edges()
				want := (a != b || i < j) && a.edgeBox(i).Near(b.edgeBox(j), 0.3)
				if got := visits[[2]int{i, j}]; got > 1 || (got == 1) != want {
					t.Fatalf("edges %d and %d were visited %d times", i, j, got)
				}
			}
		}
	}
}

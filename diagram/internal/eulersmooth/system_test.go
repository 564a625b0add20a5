package eulersmooth

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

func xy(x, y float64) vec { return vec{X: x, Y: y} }

func square(x, y, side float64) []vec {
	return []vec{xy(x, y), xy(x+side, y), xy(x+side, y+side), xy(x, y+side)}
}

// systemOf numbers the nodes of the outlines in order, and then the items.
func systemOf(t *testing.T, outlines [][]vec, items ...vec) *system {
	t.Helper()
	s := &system{graph: &graph{}, err: t.Context().Err}
	if err := s.addLayer(t.Context(), outlines, 0); err != nil {
		t.Fatal(err)
	}
	for _, at := range items {
		s.addItem(at, 1, false)
	}
	s.refresh()
	s.nodeGrid.fill(s.at, s.box)
	return s
}

func TestForces(t *testing.T) {
	const atTwo = (1 - 4/(horizon*horizon)) / 2 // the repulsion at twice the reach
	small, large := [][]vec{square(0, 0, 1)}, [][]vec{square(0, 0, 40)}
	for name, c := range map[string]struct {
		system *system
		force  func(*system)
		want   map[int]vec
	}{
		"smoothing goes to the centroid": {systemOf(t, small), (*system).smoothCurves, map[int]vec{0: xy(1, 1).Scale(smoothingWeight / 3.0)}},
		"attraction":                     {systemOf(t, small), (*system).attractEdges, map[int]vec{0: xy(1, 1).Scale(1 / restLength)}},
		"inflation":                      {systemOf(t, small), (*system).inflateCurves, map[int]vec{0: xy(-1, -1).Scale(inflation * math.Pi / 4 / restLength)}},
		"items repel within the horizon": {
			systemOf(t, large, xy(10, 10), xy(12, 10), xy(20, 10)), (*system).repelItems,
			map[int]vec{4: xy(-atTwo, 0), 5: xy(atTwo, 0), 6: {}},
		},
		"the nearer end of an edge takes more": {
			systemOf(t, large, xy(10, 2)), (*system).repelEdgesFromItems,
			map[int]vec{4: xy(0, atTwo), 0: xy(0, -0.75*atTwo), 1: xy(0, -0.25*atTwo)},
		},
		"past its end, only that end repels": {
			systemOf(t, large, xy(-1.2, -1.6)), (*system).repelEdgesFromItems,
			map[int]vec{4: xy(-0.6, -0.8).Scale(2 * atTwo), 0: xy(0.6, 0.8).Scale(2 * atTwo), 1: {}},
		},
		"boundaries repel": {
			systemOf(t, [][]vec{large[0], {xy(20, 2*separateReach), xy(25, 9), xy(15, 9)}}),
			func(s *system) { s.findContacts(0); s.repelBoundaries(separateReach) },
			map[int]vec{4: xy(0, atTwo), 0: xy(0, -atTwo/2)},
		},
		"even curvature is left alone": {systemOf(t, small), (*system).evenCurvature, map[int]vec{0: {}}},
	} {
		c.force(c.system)
		for id, want := range c.want {
			if got := c.system.move[id]; !(got.Dist(want) < 1e-9) {
				t.Errorf("%s: node %d gets %v, want %v", name, id, got, want)
			}
		}
	}
}

func TestPaceFactor(t *testing.T) {
	for degrees, want := range map[float64]float64{0: 3, 30: 2, 75: 1, 135: 1.0 / 3, 180: 0.2} {
		if got := paceFactor(math.Cos(degrees * math.Pi / 180)); math.Abs(got-want) > 1e-9 {
			t.Errorf("a turn of %g° gives %g, want %g", degrees, got, want)
		}
	}
}

func TestConstraintsHoldAgainstAnyForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	s := systemOf(t, [][]vec{square(0, 0, 4), square(2, 2, 4)}, xy(1, 1), xy(3, 3), xy(5, 5))
	s.nodes[s.items[1]].pinned = true
	s.resample()
	for range 300 {
		s.refresh()
		s.findContacts(maxMove)
		for id := range s.move {
			s.move[id] = xy(random.NormFloat64(), random.NormFloat64()).Scale(10)
		}
		before := slices.Clone(s.at)
		s.advance(maxMove)
		if !slices.EqualFunc(before, s.at, func(a, b vec) bool { return a.Dist(b) <= maxMove+1e-9 }) {
			t.Fatal("a node moved too far")
		}
		s.contract()
		s.expand(expandAbove)
	}
	a, b := s.outline(s.curves[0]), s.outline(s.curves[1])
	for i, want := range [][2]bool{{true, false}, {true, true}, {false, true}} {
		if at := s.at[s.items[i]]; [2]bool{geom.RingContains(a, at), geom.RingContains(b, at)} != want {
			t.Errorf("item %d left its zone", i)
		}
	}
	if m := geom.Meet(geom.NewPolygon(a), geom.NewPolygon(b), 1e-6); len(m.Crossings) != 2 {
		t.Errorf("the curves meet as %+v", m)
	}
	if s.at[s.items[1]] != xy(3, 3) || s.at[s.items[0]] == xy(1, 1) {
		t.Errorf("the pinned item is at %v and a free one at %v", s.at[s.items[1]], s.at[s.items[0]])
	}
}

func TestABendStaysToKeepAnItemInside(t *testing.T) {
	spike := [][]vec{{xy(0, 0), xy(0.5, -1.2), xy(1, 0), xy(9, 9), xy(-9, 9)}}
	if !systemOf(t, spike).canRemove(0, 1, 2) || systemOf(t, spike, xy(0.5, -0.8)).canRemove(0, 1, 2) {
		t.Error("the spike must go if it is empty, and only then")
	}
}

func TestGraphAndFaces(t *testing.T) {
	for name, c := range map[string]struct {
		outlines      [][]vec
		chains, faces int
		area          float64
	}{
		"crossing":       {[][]vec{square(0, 0, 2), square(1, 1, 2)}, 4, 3, 7},
		"nested":         {[][]vec{square(0, 0, 5), square(1, 1, 3), square(2, 2, 1)}, 3, 3, 25},
		"shared stretch": {[][]vec{square(0, 0, 2), square(2, 1, 2)}, 3, 2, 8},
		"equal":          {[][]vec{square(0, 0, 2), square(0, 0, 2)}, 1, 1, 4},
		"touching":       {[][]vec{square(0, 0, 1), square(1, 1, 1)}, 2, 2, 2},
		"figure eight":   {[][]vec{{xy(0, 0), xy(2, 2), xy(2, 0), xy(0, 2)}}, 2, 2, 2},
	} {
		s := systemOf(t, c.outlines)
		if faces := s.faces(); len(s.chains) != c.chains || len(faces) != c.faces || math.Abs(outerArea(faces)-c.area) > 1e-9 {
			t.Errorf("%s: %d chains and %d faces of area %g", name, len(s.chains), len(faces), outerArea(faces))
		}
	}
}

func TestGridFindsWhatIsNear(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	points := make([]vec, 300)
	for i := range points {
		points[i] = xy(random.NormFloat64(), random.NormFloat64()).Scale(10)
	}
	var g grid
	g.fill(points, geom.BoxOf(points[:10]))
	for _, center := range points {
		found := slices.Collect(g.near(center, 3))
		for i, p := range points {
			if p.Dist(center) <= 3 && !slices.Contains(found, i) {
				t.Fatalf("%v is not found near %v", p, center)
			}
		}
	}
}

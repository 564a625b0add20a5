package eulerforce

import (
	"strconv"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/sketch"
)

// discs lists circles as x, y and radius.
type discs [][3]float64

func (d discs) curves() (curves []diagram.Curve) {
	for i, c := range d {
		curves = append(curves, diagram.Curve{Label: strconv.Itoa(i), Ellipse: &diagram.Ellipse{CX: c[0], CY: c[1], RX: c[2], RY: c[2]}})
	}
	return curves
}

// fieldOf returns an empty field for a system that began as initial and is now elsewhere.
func fieldOf(t *testing.T, initial discs, now []diagram.Curve) *field {
	t.Helper()
	s, err := sketch.New(diagram.Drawing{Curves: initial.curves()})
	if err != nil {
		t.Fatal(err)
	}
	y := newSystem(s)
	var polygons [][]geom.Vec
	for _, c := range now {
		polygons = append(polygons, s.Frame.Polygon(c, sides))
	}
	y.layout = newLayout(polygons)
	return y.newField()
}

func TestShapeForcesBalanceAtTheRadius(t *testing.T) {
	points := fieldOf(t, discs{{0, 0, 1}}, discs{{0, 0, 1}}.curves()).polygons[0]
	size := points[0].X
	if f1, f2 := shapeForces(points, 1.1*size)[0], shapeForces(points, 0.9*size)[0]; f1.X <= 0 || f2.X >= 0 {
		t.Errorf("a small circle feels %v and a large one %v", f1, f2)
	}
	if force := shapeForces(points, size)[0]; force.Len() > 1e-12 {
		t.Errorf("a circle of the right size feels %v", force)
	}
}

func TestDirections(t *testing.T) {
	pair := func(f *field) { f.betweenPolygons(1, 0) }
	apart, lens, nested := discs{{0, 0, 1}, {2.2, 0, 1}}, discs{{0, 0, 1}, {1, 0, 1}}, discs{{0, 0, 2}, {0.8, 0, 1}}
	thin, thick := discs{{0, 0, 1}, {1.8, 0, 1}}, discs{{0, 0, 1}, {0.3, 0, 1}}
	const left, right, whole, leftmost, rightmost = -1, 1, -1, sides / 2, 0
	// Each row looks at the second polygon, which is to the right of the first.
	for _, test := range []struct {
		name         string
		initial, now discs
		apply        func(*field)
		vertex       int
		want         float64
	}{
		{"F3 keeps curves apart", apart, apart, pair, leftmost, right},
		{"F4 undoes an overlap", apart, thin, pair, leftmost, right},
		{"F5 widens the overlap", thin, thin, pair, leftmost, left},
		{"F5 widens the rest", thick, thick, pair, rightmost, right},
		{"F6 regains an overlap", lens, apart, pair, leftmost, left},
		{"F7 keeps a curve inside", nested, nested, pair, rightmost, left},
		{"F8 takes a curve back in", nested, discs{{0, 0, 2}, {1.4, 0, 1}}, pair, rightmost, left},
		{"F10 centres", nested, nested, (*field).centreNested, whole, left},
		{"F11 enlarges an overlap", thin, thin, (*field).sizeZones, whole, left},
		{"F12 shrinks an overlap", thick, thick, (*field).sizeZones, whole, right},
		{"F13 removes a new zone", apart, thin, (*field).sizeZones, whole, right},
		{"F14 regains a lost zone", lens, apart, (*field).regainZones, whole, left},
		{"a cramped zone pushes back", thin, thin, (*field).sizeZones, leftmost, left},
	} {
		f := fieldOf(t, test.initial, test.now.curves())
		test.apply(f)
		force := f.onPolygon[1]
		if test.vertex != whole {
			force = f.onVertex[1][test.vertex]
		}
		if !(force.X*test.want > 1e-6) {
			t.Errorf("%s: the force is %v", test.name, force)
		}
	}
}

func TestF9ClosesTheSmallerPiece(t *testing.T) {
	initial := discs{{0, 0, 1}, {-1, 0, 1}}
	now := initial.curves()
	now[1].Ellipse = &diagram.Ellipse{CX: -0.8, RX: 2, RY: 0.5}
	f := fieldOf(t, initial, now)
	f.mendSplitZones()
	if tip, tail := f.onVertex[1][0], f.onVertex[1][sides/2]; tip.X >= 0 || tail != (geom.Vec{}) {
		t.Errorf("the tip that pokes through feels %v, and the larger piece %v", tip, tail)
	}
}

func TestNoVertexMovesPastTheLimit(t *testing.T) {
	const limit = 1e-4
	f := fieldOf(t, discs{{0, 0, 1}, {3, 0, 1}}, discs{{0, 0, 1}, {1, 0, 1}}.curves())
	farthest := 0.0
	for k, p := range f.advance(t.Context(), limit)[0] {
		farthest = max(farthest, p.Dist(f.polygons[0][k]))
	}
	if farthest < 0.999*limit || farthest > 1.001*limit {
		t.Errorf("the farthest move is %v", farthest)
	}
}

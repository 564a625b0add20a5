package diagram_test

import (
	"math"
	"slices"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

func clearance(rings [][]Point, p Point) float64 {
	least := math.Inf(1)
	for _, ring := range rings {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			dx, dy := b.X-a.X, b.Y-a.Y
			t := min(1, max(0, ((p.X-a.X)*dx+(p.Y-a.Y)*dy)/(dx*dx+dy*dy)))
			least = min(least, p.Distance(Point{X: a.X + t*dx, Y: a.Y + t*dy}))
		}
	}
	return least
}

func signedArea(ring []Point) (area float64) {
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		area += ((p.X-ring[0].X)*(q.Y-ring[0].Y) - (q.X-ring[0].X)*(p.Y-ring[0].Y)) / 2
	}
	return area
}

// checkRegion checks that a region's rings, disc and marked point fit together.
func checkRegion(t *testing.T, name string, d *diagram.Diagram, r diagram.Region) {
	t.Helper()
	area := 0.0
	for i, ring := range r.Outline {
		if area += signedArea(ring); (signedArea(ring) > 0) != (i == 0) {
			t.Errorf("%s: ring %d winds the wrong way", name, i)
		}
	}
	if math.Abs(area-r.Area) > 0.01*r.Area {
		t.Errorf("%s: the rings hold %g, but the area is %g", name, area, r.Area)
	}
	if got := d.ZoneAt(r.Roomiest); !slices.Equal(got, r.Labels) {
		t.Errorf("%s: the roomiest point is in %v", name, got)
	}
	if got := clearance(r.Outline, r.Roomiest); !(r.Room > 0 && math.Abs(got-r.Room) <= 1e-6*r.Room) {
		t.Errorf("%s: room %g, but the outline is %g away", name, r.Room, got)
	}
	mark, found := d.MarkedPoint(r.Labels...)
	if !found || clearance(r.Outline, mark) > 0.05 && !slices.Equal(d.ZoneAt(mark), r.Labels) {
		t.Errorf("%s: the marked point %v (%v) is not in the zone's closure", name, mark, found)
	}
	const grid = 12
	box := Curve{Points: r.Outline[0]}.Bounds()
	for i := range grid * grid {
		p := Point{X: box.Min.X + box.Width()*float64(i%grid)/grid, Y: box.Min.Y + box.Height()*float64(i/grid)/grid}
		if slices.Equal(d.ZoneAt(p), r.Labels) && clearance(r.Outline, p) > 1.01*r.Room {
			t.Errorf("%s: %v has more room than %g", name, p, r.Room)
		}
	}
}

func TestRegionsAgainstFormulas(t *testing.T) {
	lens := func(r, apart float64) float64 {
		return 2*r*r*math.Acos(apart/2/r) - apart/2*math.Sqrt(4*r*r-apart*apart)
	}
	plus := polygon("a", 1, 1, 1, 5, -1, 5, -1, 1, -5, 1, -5, -1, -1, -1, -1, -5, 1, -5, 1, -1, 5, -1, 5, 1)
	for _, test := range []struct {
		name       string
		curves     []Curve
		zone       []string
		area, room float64
		rings      int
	}{
		{"ellipse", []Curve{ellipse("a", 5, 7, 90, 40, 33)}, []string{"a"}, math.Pi * 3600, 40, 1},
		{"lens", venn3()[:2], []string{"a", "b"}, lens(100, 100), 50, 1},
		{"crescent", venn3()[:2], []string{"a"}, math.Pi*1e4 - lens(100, 100), 50, 1},
		{"thin lens", []Curve{circle("a", 0, 0, 100), circle("b", 199.998, 0, 100)}, []string{"a", "b"}, lens(100, 199.998), 0.001, 1},
		{"thin crescent", []Curve{circle("a", 0, 0, 100), circle("b", 0.1, 0, 100)}, []string{"b"}, math.Pi*1e4 - lens(100, 0.1), 0.05, 1},
		{"ring", []Curve{circle("a", 0, 0, 100), circle("b", 0, 0, 60)}, []string{"a"}, math.Pi * 6400, 20, 2},
		{"two holes", []Curve{rectangle("a", 0, 0, 100, 40), circle("b", 10, 10, 5), rectangle("c", 5, 25, 15, 35)}, []string{"a"}, 3900 - 25*math.Pi, 20, 3},
		{"half disc", []Curve{circle("a", 0, 0, 10), rectangle("b", 0, -20, 30, 20)}, []string{"a", "b"}, 50 * math.Pi, 5, 1},
		{"triangle", []Curve{polygon("a", 0, 0, 0, 3, 4, 0)}, []string{"a"}, 6, 1, 1},
		{"disc held by corners", []Curve{plus}, []string{"a"}, 36, math.Sqrt2, 1},
		{"speck in a huge circle", []Curve{circle("a", 0, 0, 1e7), circle("b", 500, 0, 0.01)}, []string{"a", "b"}, math.Pi * 1e-4, 0.01, 1},
	} {
		d := mustNew(t, test.curves...)
		regions := d.Regions()
		r := regions[slices.IndexFunc(regions, func(r diagram.Region) bool { return slices.Equal(r.Labels, test.zone) })]
		if math.Abs(r.Area/test.area-1) > 1e-6 || math.Abs(r.Room/test.room-1) > 0.01 || len(r.Outline) != test.rings {
			t.Errorf("%s: area %g, room %g, %d rings; want %g, %g, %d", test.name, r.Area, r.Room, len(r.Outline), test.area, test.room, test.rings)
		}
		checkRegion(t, test.name, d, r)
	}
}

func TestOutlinesFollowTheirCurvesClosely(t *testing.T) {
	d := mustNew(t, circle("a", 0, 0, 500))
	ring := d.Regions()[0].Outline[0]
	if stray := 500 - clearance([][]Point{ring}, Point{}); stray > 0.031 {
		t.Errorf("the outline strays by %g in 1000", stray)
	}
	if ring[0] == ring[len(ring)-1] {
		t.Error("the first point is repeated")
	}
}

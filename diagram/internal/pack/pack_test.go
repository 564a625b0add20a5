package pack

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const testGap = 0.25

// dumbbells returns seeded shapes of two overlapping discs, away from the origin.
func dumbbells(n int) (shapes []Shape, area float64) {
	random := rand.New(rand.NewPCG(1, 2))
	for range n {
		at, r := geom.Vec{X: 50 * random.Float64(), Y: 9}, 1+2*random.Float64()
		shapes = append(shapes, Shape{{at, r}, {at.Add(geom.Vec{X: r}), r / 2}})
		area += math.Pi * r * r
	}
	return shapes, area
}

// apart returns all the shifted discs, and fails if two shapes are closer than the gap.
func apart(t *testing.T, shapes []Shape, shifts []geom.Vec) (all Shape) {
	t.Helper()
	for i, s := range shapes {
		for _, a := range s.shifted(shifts[i]) {
			for _, b := range all {
				if gap := a.Centre.Dist(b.Centre) - a.Radius - b.Radius; gap < testGap-1e-9 {
					t.Fatalf("shape %d is %g from another", i, gap)
				}
			}
		}
		all = append(all, s.shifted(shifts[i])...)
	}
	return all
}

func TestInBox(t *testing.T) {
	shapes, area := dumbbells(40)
	box := apart(t, shapes, InBox(shapes, testGap, 2)).Box()
	size := box.Max.Sub(box.Min)
	if aspect, filled := size.X/size.Y, area/(size.X*size.Y); math.Abs(aspect-2) > 0.3 || filled < 0.45 {
		t.Errorf("the box has the aspect %.2f and is %.2f full", aspect, filled)
	}
}

func TestInCircle(t *testing.T) {
	for _, n := range []int{1, 2, 3, 40} {
		shapes, area := dumbbells(n)
		shifts, radius := InCircle(shapes, testGap)
		_, reach := apart(t, shapes, shifts).farthest(geom.Vec{})
		if filled := area / (math.Pi * radius * radius); reach > radius+1e-9 || filled < 0.35 {
			t.Errorf("%d shapes reach %g in a circle of %g, which is %.2f full", n, reach, radius, filled)
		}
	}
}

package relax

import (
	"math"

	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

const (
	// evenings is how often the springs are re-weighted to even out their lengths.
	evenings = 6
	// solved is the squared residual at which the springs count as at rest.
	solved = 1e-16
	// areaPerRoom is the area that a zone gets at first, over the square of its disc's radius.
	areaPerRoom = 9
)

type spring struct {
	a, b   int
	weight float64
}

// embed places the points with no edges crossing. Joining each zone's centre to
// its outline makes a triangulation, and by Tutte's theorem any springs along
// its edges come to rest in a plane drawing if the rim is pinned to a circle.
func (f *figure) embed() {
	var springs []spring
	for _, arc := range f.arcs {
		for i := range len(arc) - 1 {
			springs = append(springs, spring{arc[i], arc[i+1], 1})
		}
	}
	area := 0.0
	for z := icurves.Outer + 1; z < len(f.zones); z++ {
		area += areaPerRoom * max(1, f.rooms[z]*f.rooms[z])
		for _, p := range f.zones[z].points {
			springs = append(springs, spring{f.centre(z), p, 2 / float64(len(f.zones[z].points))})
		}
	}
	pinned := make([]bool, len(f.points))
	pinned[f.centre(icurves.Outer)] = true
	rim := f.zones[icurves.Outer].points
	for i, p := range rim {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(rim)))
		f.points[p], pinned[p] = vec{X: cos, Y: sin}.Scale(math.Sqrt(area/math.Pi)), true
	}
	for range evenings {
		settle(f.points, pinned, springs)
		// Equal springs crush the middle. Slackening the short ones lets it open.
		for i, s := range springs {
			springs[i].weight *= math.Sqrt(min(4, max(0.1, norm(f.points[s.a].Sub(f.points[s.b])))))
		}
	}
}

// settle moves the free points to where the springs rest, by preconditioned conjugate gradients.
func settle(points []vec, pinned []bool, springs []spring) {
	give := make([]float64, len(points))
	for _, s := range springs {
		give[s.a] += s.weight
		give[s.b] += s.weight
	}
	for i := range give {
		if give[i] = 1 / give[i]; pinned[i] {
			give[i] = 0
		}
	}
	forces := func(into, at []vec) {
		clear(into)
		for _, s := range springs {
			force := at[s.b].Sub(at[s.a]).Scale(s.weight)
			into[s.a], into[s.b] = into[s.a].Add(force), into[s.b].Sub(force)
		}
	}
	residual, way, change := make([]vec, len(points)), make([]vec, len(points)), make([]vec, len(points))
	forces(residual, points)
	for i, before := 0, math.Inf(1); i < 4*len(points); i++ {
		size := 0.0
		for p, r := range residual {
			size += give[p] * r.Dot(r)
		}
		if size < solved {
			return
		}
		for p, r := range residual {
			way[p] = r.Scale(give[p]).Add(way[p].Scale(size / before))
		}
		before = size
		forces(change, way)
		step := -size / dot(way, change)
		addScaled(points, way, step)
		addScaled(residual, change, step)
	}
}

func dot(a, b []vec) float64 {
	sum := 0.0
	for i, v := range a {
		sum += v.Dot(b[i])
	}
	return sum
}

func addScaled(to, v []vec, k float64) {
	for i, w := range v {
		to[i] = to[i].Add(w.Scale(k))
	}
}

package relax

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

const (
	// maxEvenings bounds how often the springs are re-weighted. It stops sooner
	// once every triangle has evenEnough of its due area.
	maxEvenings = 30
	evenEnough  = 0.1
	// areaPerRoom is the least area that a zone gets at first.
	areaPerRoom = 9
)

// A wedge is one triangle of a zone. At first it joins the centre to an edge of the outline.
type wedge struct {
	zone        int
	corners     [3]int
	due, weight float64
}

// embed places the points with no edges crossing. Joining each zone's centre to
// its outline makes a triangulation, and by Tutte's theorem any springs along
// its edges come to rest in a plane drawing if the rim is pinned to a circle.
func (f *figure) embed() {
	var wedges []wedge
	total := 0.0
	for z := icurves.Outer + 1; z < len(f.zones); z++ {
		ring, area := f.zones[z].points, max(areaPerRoom, f.areas[z])
		area = max(area, float64(len(ring))) // a long thin zone needs more than its disc
		for i, p := range ring {
			wedges = append(wedges, wedge{z, [3]int{f.centre(z), p, ring[(i+1)%len(ring)]}, area / float64(len(ring)), 1})
		}
		total += area
	}
	pinned := make([]bool, len(f.points))
	pinned[f.centre(icurves.Outer)] = true
	rim := f.zones[icurves.Outer].points
	for i, p := range rim {
		way := geom.Direction(2 * math.Pi * float64(i) / float64(len(rim)))
		f.points[p], pinned[p] = way.Scale(math.Sqrt(total/math.Pi)), true
	}
	var best []vec
	for round, bestLeast := 0, -1.0; round < maxEvenings && bestLeast < evenEnough; round++ {
		f.settle(wedges, pinned)
		// Equal springs crush the middle. Slackening those of small triangles lets it open.
		least := math.Inf(1)
		for i, w := range wedges {
			a, b, c := f.points[w.corners[0]], f.points[w.corners[1]], f.points[w.corners[2]]
			share := math.Abs(b.Sub(a).Cross(c.Sub(a))) / 2 / w.due
			wedges[i].weight *= math.Sqrt(min(4, max(1e-3, share)))
			least = min(least, share)
		}
		if least > bestLeast || best == nil {
			best, bestLeast = slices.Clone(f.points), least
		}
		f.flip(wedges)
	}
	f.points = best
}

// settle moves the points that are not pinned to where springs along the wedges' sides rest.
func (f *figure) settle(wedges []wedge, pinned []bool) {
	springs := make([]term, 0, 3*len(wedges))
	own, forces := make([]float64, len(f.points)), make([]vec, len(f.points))
	for _, w := range wedges {
		for i, a := range w.corners {
			b := w.corners[(i+1)%3]
			if pinned[a] {
				a, b = b, a
			}
			if !pinned[b] {
				springs = append(springs, spring(a, b, w.weight))
			} else if !pinned[a] {
				own[a], forces[a] = own[a]+w.weight, forces[a].Add(f.points[b].Scale(w.weight))
			}
		}
	}
	for p, isPinned := range pinned {
		if isPinned {
			own[p], forces[p] = 1, f.points[p]
		}
	}
	factorize(springs, own).solve(forces)
	f.points = forces
}

// flip turns diagonals within zones towards a Delaunay triangulation. A zone
// that its centre must see all of cannot bend, and many such side by side would be crushed.
func (f *figure) flip(wedges []wedge) {
	type side struct{ wedge, opposite int }
	key := func(a, b int) [2]int { return [2]int{min(a, b), max(a, b)} }
	sides := make(map[[2]int]side, 2*len(wedges))
	var inner [][2]side
	for i, w := range wedges {
		for k := range w.corners {
			edge := key(w.corners[(k+1)%3], w.corners[(k+2)%3])
			if other, seen := sides[edge]; seen && wedges[other.wedge].zone == w.zone {
				inner = append(inner, [2]side{other, {i, k}})
			}
			sides[edge] = side{i, k}
		}
	}
	angle := func(at, a, b int) float64 {
		u, v := f.points[a].Sub(f.points[at]), f.points[b].Sub(f.points[at])
		return math.Atan2(math.Abs(u.Cross(v)), u.Dot(v))
	}
	flipped := make([]bool, len(wedges))
	for _, pair := range inner {
		u, v := &wedges[pair[0].wedge], &wedges[pair[1].wedge]
		k := pair[0].opposite
		a, b, c, d := u.corners[(k+1)%3], u.corners[(k+2)%3], u.corners[k], v.corners[pair[1].opposite]
		if _, taken := sides[key(c, d)]; taken || flipped[pair[0].wedge] || flipped[pair[1].wedge] || angle(c, a, b)+angle(d, a, b) <= math.Pi {
			continue
		}
		weight := math.Sqrt(u.weight * v.weight)
		u.corners, u.weight, v.corners, v.weight = [3]int{c, d, a}, weight, [3]int{c, d, b}, weight
		flipped[pair[0].wedge], flipped[pair[1].wedge], sides[key(c, d)] = true, true, side{}
	}
}

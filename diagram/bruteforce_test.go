package diagram_test

import (
	"cmp"
	"math"
	"slices"
)

// This file is a second opinion that shares no method with the tracker. It cuts
// a drawing of polylines into vertical slabs in which no edges cross, and glues
// the slabs' trapezoids into connected pieces.

type edge struct {
	left, right Point
	curve       uint64 // one bit
}

func (e edge) y(x float64) float64 {
	return e.left.Y + (e.right.Y-e.left.Y)*(x-e.left.X)/(e.right.X-e.left.X)
}

type trapezoid struct {
	low, high edge
	zone      uint64
	piece     int
}

// bruteZones is what brute force finds out, by the set of curves round each zone.
type bruteZones struct {
	curves []Curve
	pieces map[uint64]int
	area   map[uint64]float64
}

func bruteForce(curves []Curve, ellipsePoints int) bruteZones {
	edges := edgesOf(curves, ellipsePoints)
	s := bruteZones{curves, map[uint64]int{0: 1}, map[uint64]float64{}}
	parent := []int{0} // a union-find forest, in which 0 is the unbounded piece
	root := func(i int) int {
		for ; parent[i] != i; i = parent[i] {
			parent[i] = parent[parent[i]]
		}
		return i
	}
	var active []edge
	var previous []trapezoid
	cuts := slabCuts(edges)
	for i := 1; i < len(cuts); i++ {
		left, right := cuts[i-1], cuts[i]
		middle := (left + right) / 2
		for ; len(edges) > 0 && edges[0].left.X < middle; edges = edges[1:] {
			active = append(active, edges[0])
		}
		active = slices.DeleteFunc(active, func(e edge) bool { return e.right.X < middle })
		slices.SortFunc(active, func(a, b edge) int { return cmp.Compare(a.y(middle), b.y(middle)) })
		current := trapezoids(active)
		for k := range current {
			t := &current[k]
			if k > 0 && k < len(current)-1 {
				t.piece = len(parent)
				parent = append(parent, t.piece)
				s.pieces[t.zone]++
				s.area[t.zone] += (right - left) * (t.high.y(middle) - t.low.y(middle))
			}
			for _, p := range previous {
				if p.zone == t.zone && root(p.piece) != root(t.piece) && adjoin(p, *t, left) {
					parent[root(t.piece)] = root(p.piece)
					s.pieces[t.zone]--
				}
			}
		}
		previous = current
	}
	return s
}

func adjoin(a, b trapezoid, x float64) bool {
	return min(a.high.y(x), b.high.y(x)) > max(a.low.y(x), b.low.y(x))
}

// trapezoids returns the gaps below, between and above a slab's sorted edges.
func trapezoids(edges []edge) []trapezoid {
	level := func(y float64) edge { return edge{left: Point{Y: y}, right: Point{X: 1, Y: y}} }
	list := []trapezoid{{low: level(-math.MaxFloat32), high: level(math.MaxFloat32)}}
	for i, e := range edges {
		list = append(list, trapezoid{low: e, high: list[i].high, zone: list[i].zone ^ e.curve})
		list[i].high = e
	}
	return list
}

// edgesOf returns the edges that are not vertical, sorted by their left ends.
func edgesOf(curves []Curve, ellipsePoints int) []edge {
	var edges []edge
	for i, c := range curves {
		points := sampled(c, ellipsePoints).Points
		for k, p := range points {
			if q := points[(k+1)%len(points)]; p.X < q.X {
				edges = append(edges, edge{p, q, 1 << i})
			} else if q.X < p.X {
				edges = append(edges, edge{q, p, 1 << i})
			}
		}
	}
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(a.left.X, b.left.X) })
	return edges
}

// slabCuts returns the x of every corner and crossing, and one beyond each end.
func slabCuts(edges []edge) []float64 {
	cuts := []float64{-1e6, 1e6}
	for i, a := range edges {
		cuts = append(cuts, a.left.X, a.right.X)
		for _, b := range edges[i+1:] {
			from, to := b.left.X, min(a.right.X, b.right.X)
			if from >= to {
				break
			}
			if before, after := a.y(from)-b.y(from), a.y(to)-b.y(to); before*after < 0 {
				cuts = append(cuts, from+(to-from)*before/(before-after))
			}
		}
	}
	slices.Sort(cuts)
	return slices.CompactFunc(cuts, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 })
}

func (s bruteZones) connected() bool {
	for _, count := range s.pieces {
		if count > 1 {
			return false
		}
	}
	return true
}

func (s bruteZones) zones() [][]string {
	var zones [][]string
	for set := range s.area {
		var labels []string
		for i, c := range s.curves {
			if set&(1<<i) != 0 {
				labels = append(labels, c.Label)
			}
		}
		if slices.Sort(labels); set != 0 {
			zones = append(zones, labels)
		}
	}
	slices.SortFunc(zones, slices.Compare)
	return zones
}

// setOf returns the bits of the curves for which member is true.
func (s bruteZones) setOf(member func(Curve) bool) (set uint64) {
	for i, c := range s.curves {
		if member(c) {
			set |= 1 << i
		}
	}
	return set
}

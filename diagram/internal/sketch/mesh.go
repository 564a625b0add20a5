package sketch

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Resample returns about count points spread evenly along a polygon. Pinned vertices stay, as do the edges between them.
func (s *Sketch) Resample(points []geom.Vec, count int) []geom.Vec {
	first := max(0, slices.IndexFunc(points, s.Pinned))
	path := slices.Concat(points[first:], points[:first+1])
	spacing := pathLength(path) / float64(count)
	var even []geom.Vec
	from := 0
	for to := 1; to < len(path); to++ {
		if to == len(path)-1 || s.Pinned(path[to]) {
			even, from = appendEven(even, path[from:to+1], spacing), to
		}
	}
	if len(even) < 3 {
		return points
	}
	return even
}

func appendEven(even, path []geom.Vec, spacing float64) []geom.Vec {
	even = append(even, path[0])
	if len(path) == 2 {
		return even
	}
	length := pathLength(path)
	steps := max(2, int(math.Round(length/spacing)))
	edge, behind := 0, 0.0
	for k := 1; k < steps; k++ {
		goal := length * float64(k) / float64(steps)
		for edge < len(path)-2 && behind+path[edge].Dist(path[edge+1]) < goal {
			behind += path[edge].Dist(path[edge+1])
			edge++
		}
		even = append(even, path[edge].Lerp(path[edge+1], (goal-behind)/path[edge].Dist(path[edge+1])))
	}
	return even
}

func pathLength(path []geom.Vec) float64 {
	length := 0.0
	for i := 1; i < len(path); i++ {
		length += path[i].Dist(path[i-1])
	}
	return length
}

// Round halves a polygon's edges until it has at least 96, putting each new
// vertex on the cubic through its four neighbours. A polygon with pins stays as it is.
func (s *Sketch) Round(points []geom.Vec) []geom.Vec {
	// Corners of under four degrees do not show.
	const smoothSides = 96
	if slices.ContainsFunc(points, s.Pinned) {
		return points
	}
	for len(points) < smoothSides {
		n, finer := len(points), make([]geom.Vec, 0, 2*len(points))
		for i, p := range points {
			near, far := p.Add(points[(i+1)%n]), points[(i+n-1)%n].Add(points[(i+2)%n])
			finer = append(finer, p, near.Scale(9.0/16).Sub(far.Scale(1.0/16)))
		}
		points = finer
	}
	return points
}

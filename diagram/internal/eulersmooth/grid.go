package eulersmooth

import (
	"iter"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

const (
	// minCell is about the length of an edge. Smaller cells would mostly be empty.
	minCell = 1.0
	// cellsPerPoint keeps the grid of a sparse drawing small.
	cellsPerPoint = 4
)

// grid is the spatial index. It sorts points into square cells, row by row, and
// stands in for the paper's quadtree because it is quicker to fill at every step.
type grid struct {
	origin        vec
	perUnit       float64
	columns, rows int
	starts        []int // of each cell's run in sorted
	sorted        []int
}

// fill indexes the points. Those outside the box go to the cells at its rim.
func (g *grid) fill(points []vec, box geom.Box) {
	cell := max(minCell, box.Size()/math.Sqrt(float64(cellsPerPoint*len(points)+1)))
	g.origin, g.perUnit = box.Min, 1/cell
	g.columns, g.rows = int((box.Max.X-box.Min.X)/cell)+1, int((box.Max.Y-box.Min.Y)/cell)+1
	g.starts = zeroed(g.starts, g.columns*g.rows+1)
	g.sorted = zeroed(g.sorted, len(points))
	for _, p := range points {
		g.starts[g.row(p.Y)*g.columns+g.column(p.X)]++
	}
	for i := 1; i < len(g.starts); i++ {
		g.starts[i] += g.starts[i-1]
	}
	for i, p := range points {
		start := &g.starts[g.row(p.Y)*g.columns+g.column(p.X)]
		*start--
		g.sorted[*start] = i
	}
}

func (g *grid) column(x float64) int { return cellOf((x-g.origin.X)*g.perUnit, g.columns) }

func (g *grid) row(y float64) int { return cellOf((y-g.origin.Y)*g.perUnit, g.rows) }

func cellOf(place float64, cells int) int {
	switch {
	case place >= float64(cells):
		return cells - 1
	case place > 0:
		return int(place)
	}
	return 0
}

// near yields the index of every point within radius of center, and of some beyond.
func (g *grid) near(center vec, radius float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		left, right := g.column(center.X-radius), g.column(center.X+radius)
		for row, last := g.row(center.Y-radius), g.row(center.Y+radius); row <= last; row++ {
			for _, i := range g.sorted[g.starts[row*g.columns+left]:g.starts[row*g.columns+right+1]] {
				if !yield(i) {
					return
				}
			}
		}
	}
}

// zeroed returns n zero values, in the memory of s if they fit.
func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

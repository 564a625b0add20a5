package relax

import (
	"math"
	"slices"
)

// A term is a weight times the square of a weighted sum of up to three points.
type term struct {
	points [3]int
	shares [3]float64
	weight float64
}

// spring returns the term for the squared distance between two points.
func spring(a, b int, weight float64) term {
	return term{points: [3]int{a, b, b}, shares: [3]float64{1, -1, 0}, weight: weight}
}

// A system is the Cholesky factor of a sum of terms. Its points are numbered
// breadth first, which keeps the rows of a plane figure short.
type system struct {
	rank    []int
	rows    [][]float64 // each ends at the diagonal
	scratch []vec
}

// factorize returns the system of the terms, with each point's own weight added to the diagonal.
func factorize(terms []term, own []float64) *system {
	s := &system{rank: rankPoints(terms, len(own)), rows: make([][]float64, len(own)), scratch: make([]vec, len(own))}
	widths, total := make([]int, len(own)), 0
	for _, t := range terms {
		first := min(s.rank[t.points[0]], s.rank[t.points[1]], s.rank[t.points[2]])
		for _, p := range t.points {
			widths[s.rank[p]] = max(widths[s.rank[p]], s.rank[p]-first)
		}
	}
	for _, w := range widths {
		total += w + 1
	}
	store := make([]float64, total)
	for p, weight := range own {
		w := widths[s.rank[p]]
		s.rows[s.rank[p]], store = store[:w+1], store[w+1:]
		s.rows[s.rank[p]][w] = weight
	}
	for _, t := range terms {
		for a, p := range t.points {
			for b, q := range t.points {
				if i, j := s.rank[p], s.rank[q]; j <= i {
					s.rows[i][widths[i]-(i-j)] += t.weight * t.shares[a] * t.shares[b]
				}
			}
		}
	}
	for i, row := range s.rows {
		for k := range row {
			j := i - widths[i] + k
			shared := min(k, widths[j])
			sum, above := row[k], s.rows[j][widths[j]-shared:widths[j]]
			for m, x := range row[k-shared : k] {
				sum -= x * above[m]
			}
			if j < i {
				row[k] = sum / s.rows[j][widths[j]]
			} else {
				// Rounding must not leave a pivot at or below zero.
				row[k] = math.Sqrt(max(sum, row[k]*1e-14))
			}
		}
	}
	return s
}

// rankPoints returns the place of each point in the reverse of a breadth-first search.
func rankPoints(terms []term, n int) []int {
	// The terms at a point are a linked list of their slots, counted from 1.
	head, next := make([]int, n), make([]int, 3*len(terms)+1)
	for i, t := range terms {
		for k, p := range t.points {
			next[3*i+k+1], head[p] = head[p], 3*i+k+1
		}
	}
	rank, queue := slices.Repeat([]int{-1}, n), make([]int, 0, n)
	visit := func(p int) {
		if rank[p] < 0 {
			queue = append(queue, p)
			rank[p] = n - len(queue)
		}
	}
	for start, done := 0, 0; start < n; start++ {
		for visit(start); done < len(queue); done++ {
			for slot := head[queue[done]]; slot > 0; slot = next[slot] {
				for _, p := range terms[(slot-1)/3].points {
					visit(p)
				}
			}
		}
	}
	return rank
}

// solve replaces forces by the displacements that balance them.
func (s *system) solve(forces []vec) {
	x := s.scratch
	for p, force := range forces {
		x[s.rank[p]] = force
	}
	for i, row := range s.rows {
		w, sum := len(row)-1, x[i]
		for k, known := range x[i-w : i] {
			sum = sum.Sub(known.Scale(row[k]))
		}
		x[i] = sum.Scale(1 / row[w])
	}
	for i, row := range slices.Backward(s.rows) {
		w := len(row) - 1
		solved, earlier := x[i].Scale(1/row[w]), x[i-w:i]
		for k := range earlier {
			earlier[k] = earlier[k].Sub(solved.Scale(row[k]))
		}
		x[i] = solved
	}
	for p := range forces {
		forces[p] = x[s.rank[p]]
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

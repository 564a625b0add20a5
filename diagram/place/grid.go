package place

import (
	"iter"
	"math"

	"github.com/eulermark/eulermark/diagram"
)

// grid finds the things near a place.
type grid[T any] struct {
	size  float64
	cells map[cell][]T
}

type cell struct{ column, row int64 }

func newGrid[T any](size float64) grid[T] {
	return grid[T]{size: size, cells: map[cell][]T{}}
}

func (g grid[T]) cellAt(p diagram.Point) cell {
	return cell{int64(math.Floor(p.X / g.size)), int64(math.Floor(p.Y / g.size))}
}

func (g grid[T]) add(at diagram.Point, thing T) {
	c := g.cellAt(at)
	g.cells[c] = append(g.cells[c], thing)
}

// near yields all things that were added inside a box, and some from around it.
func (g grid[T]) near(box diagram.Rect) iter.Seq[T] {
	first, last := g.cellAt(box.Min), g.cellAt(box.Max)
	return func(yield func(T) bool) {
		for row := first.row; row <= last.row; row++ {
			for column := first.column; column <= last.column; column++ {
				for _, thing := range g.cells[cell{column, row}] {
					if !yield(thing) {
						return
					}
				}
			}
		}
	}
}

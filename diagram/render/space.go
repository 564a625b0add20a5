package render

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// cellSide is how finely a space is divided, in pixels.
const cellSide = 2

// space notes which parts of a frame are drawn on. All that is outside the frame counts as taken.
type space struct {
	origin        diagram.Point
	columns, rows int
	taken         []bool
}

func newSpace(frame diagram.Rect) *space {
	columns, rows := max(0, int(frame.Width()/cellSide)), max(0, int(frame.Height()/cellSide))
	return &space{frame.Min, columns, rows, make([]bool, columns*rows)}
}

func (s *space) cellAt(p diagram.Point) (column, row int) {
	return int(math.Floor((p.X - s.origin.X) / cellSide)), int(math.Floor((p.Y - s.origin.Y) / cellSide))
}

func (s *space) take(box diagram.Rect) {
	left, top := s.cellAt(box.Min)
	right, bottom := s.cellAt(box.Max)
	for row := max(top, 0); row <= min(bottom, s.rows-1); row++ {
		for column := max(left, 0); column <= min(right, s.columns-1); column++ {
			s.taken[row*s.columns+column] = true
		}
	}
}

func (s *space) isTaken(box diagram.Rect) bool {
	left, top := s.cellAt(box.Min)
	right, bottom := s.cellAt(box.Max)
	if left < 0 || top < 0 || right >= s.columns || bottom >= s.rows {
		return true
	}
	for row := top; row <= bottom; row++ {
		if slices.Contains(s.taken[row*s.columns+left:row*s.columns+right+1], true) {
			return true
		}
	}
	return false
}

func (s *space) takeRing(ring []diagram.Point) {
	for i, from := range ring {
		to := ring[(i+1)%len(ring)]
		steps := math.Ceil(from.Distance(to) / cellSide)
		for step := range int(steps) {
			s.take(figure.BoxAround(figure.Between(from, to, float64(step)/steps), outlineWidth, outlineWidth))
		}
	}
}

// run returns how far a band of the given height is free from a point, to the right (1) or the left (-1), up to the longest title.
func (s *space) run(from diagram.Point, height float64, direction int) (length float64) {
	column, top := s.cellAt(diagram.Point{X: from.X, Y: from.Y - height/2})
	_, bottom := s.cellAt(diagram.Point{X: from.X, Y: from.Y + height/2})
	if top < 0 || bottom >= s.rows {
		return 0
	}
	for ; column >= 0 && column < s.columns && length < longestDotTitle+dotTitleGap; column, length = column+direction, length+cellSide {
		for row := top; row <= bottom; row++ {
			if s.taken[row*s.columns+column] {
				return length
			}
		}
	}
	return length
}

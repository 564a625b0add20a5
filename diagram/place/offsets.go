package place

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/eulermark/eulermark/diagram"
)

// nearRings reaches across a screen-sized zone, and holds more dots than a diagram shows.
const nearRings = 30

// nearOffsets are the spots to try around a pin, in dot spacings and nearest first: a small
// ring that steps off a curve, then a hexagonal lattice that packs a drop of many.
var nearOffsets = sync.OnceValue(func() []diagram.Point {
	const directions = 12
	var offsets []diagram.Point
	for i := range directions {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / directions)
		offsets = append(offsets, diagram.Point{X: 1.1 * slotClearance * cos, Y: 1.1 * slotClearance * sin})
	}
	var lattice []diagram.Point
	for row := -nearRings; row <= nearRings; row++ {
		for column := -nearRings; column <= nearRings; column++ {
			lattice = append(lattice, diagram.Point{X: float64(column) + float64(row&1)/2, Y: float64(row) * math.Sqrt(3) / 2})
		}
	}
	slices.SortStableFunc(lattice, func(a, b diagram.Point) int { return cmp.Compare(math.Hypot(a.X, a.Y), math.Hypot(b.X, b.Y)) })
	return append(offsets, lattice[1:]...)
})

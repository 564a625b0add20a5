package packing

import (
	"math"
	"slices"
)

// box is a rectangle round the point x, y.
type box struct{ x, y, halfWidth, halfHeight float64 }

func boxRound(discs []Disc) box {
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, d := range discs {
		left, right = min(left, d.X-d.Radius), max(right, d.X+d.Radius)
		top, bottom = min(top, d.Y-d.Radius), max(bottom, d.Y+d.Radius)
	}
	return box{(left + right) / 2, (top + bottom) / 2, (right - left) / 2, (bottom - top) / 2}
}

// withAspect widens or heightens the box to the shape of a map.
func (b box) withAspect() box {
	return box{b.x, b.y, max(b.halfWidth, b.halfHeight*aspect), max(b.halfHeight, b.halfWidth/aspect)}
}

// overflow returns how far a disc sticks out, as a height.
func (b box) overflow(d Disc) float64 {
	return max(0, (math.Abs(d.X-b.x)+d.Radius-b.halfWidth)/aspect, math.Abs(d.Y-b.y)+d.Radius-b.halfHeight)
}

// freeSpots returns the snug spots for a new disc: a gap away from two others, from one and a side of the frame,
// or from one straight beside it. The first disc gets a corner. There is always a spot, beside the outermost disc.
func freeSpots(placed []Disc, radius, gap float64, frame box) (spots []Disc) {
	offer := func(x, y float64, obstacles []Disc) {
		spot := Disc{x, y, radius}
		if !slices.ContainsFunc(obstacles, func(d Disc) bool { return spot.gapTo(d) < gap*(1-rounding) }) {
			spots = append(spots, spot)
		}
	}
	signs := [2]float64{-1, 1}
	reachX, reachY := frame.halfWidth-radius, frame.halfHeight-radius
	if len(placed) == 0 {
		return []Disc{{frame.x - reachX, frame.y - reachY, radius}, {frame.x + reachX, frame.y + reachY, radius}}
	}
	var near []Disc
	for _, a := range placed {
		near = near[:0]
		for _, b := range placed {
			if b != a && a.gapTo(b) < 2*(radius+gap) {
				near = append(near, b)
			}
		}
		orbit := a.Radius + gap + radius
		for _, side := range signs {
			offer(a.X+side*orbit, a.Y, near)
			offer(a.X, a.Y+side*orbit, near)
			x, y := frame.x+side*reachX, frame.y+side*reachY
			for _, turn := range signs {
				if along, meets := otherLeg(orbit, x-a.X); meets {
					offer(x, a.Y+turn*along, near)
				}
				if along, meets := otherLeg(orbit, y-a.Y); meets {
					offer(a.X+turn*along, y, near)
				}
			}
		}
		for _, b := range near { // b's own turn gives the spot on the other side
			dx, dy, other := b.X-a.X, b.Y-a.Y, b.Radius+gap+radius
			distance := math.Sqrt(dx*dx + dy*dy)
			along := (distance*distance + orbit*orbit - other*other) / (2 * distance)
			if across, meets := otherLeg(orbit, along); meets {
				offer(a.X+(dx*along-dy*across)/distance, a.Y+(dy*along+dx*across)/distance, near)
			}
		}
	}
	return spots
}

// otherLeg completes a right triangle, if there is one.
func otherLeg(hypotenuse, leg float64) (float64, bool) {
	square := hypotenuse*hypotenuse - leg*leg
	return math.Sqrt(max(square, 0)), square >= 0
}

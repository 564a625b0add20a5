package geom

import "math"

const (
	// rootPrecision is a few units in the last place of an angle.
	rootPrecision = 2e-15
	// maxRootSteps lets plain bisection reach that precision twice over.
	maxRootSteps = 110
)

// solveMonotone returns the root of a function that rises, or falls, through
// zero between low and high. It takes Newton's steps while they stay in the
// bracket and shrink, and bisects otherwise.
func solveMonotone(f func(x float64) (value, slope float64), low, high float64, rises bool) float64 {
	x, lastStep := (low+high)/2, high-low
	for range maxRootSteps {
		value, slope := f(x)
		if value == 0 {
			break
		}
		if (value < 0) == rises {
			low = x
		} else {
			high = x
		}
		next := x - value/slope
		if sound := low <= next && next <= high && math.Abs(next-x) <= lastStep/2; !sound {
			next = (low + high) / 2
		}
		x, lastStep = next, math.Abs(next-x)
		if lastStep <= rootPrecision {
			break
		}
	}
	return x
}

// quartic holds the coefficients of a polynomial, the constant first.
type quartic [5]float64

func (q *quartic) at(x float64) (value, slope float64) {
	return (((q[4]*x+q[3])*x+q[2])*x+q[1])*x + q[0], ((4*q[4]*x+3*q[3])*x+2*q[2])*x + q[1]
}

// signChanges returns, in order, the places between -limit and limit where q
// changes sign. Those of its derivative cut the range into monotone parts.
// Unlike Ferrari's formula this never divides by a coefficient, so it needs no
// special cases when leading ones vanish, as they do for circles.
func (q *quartic) signChanges(limit float64) (roots [4]float64, count int) {
	derivative := quartic{q[1], 2 * q[2], 3 * q[3], 4 * q[4]}
	if derivative == (quartic{}) {
		return roots, 0
	}
	turns, turnCount := derivative.signChanges(limit)
	turns[turnCount] = limit
	low := -limit
	before, _ := q.at(low)
	for _, high := range turns[:turnCount+1] {
		after, _ := q.at(high)
		if (before < 0) != (after < 0) {
			roots[count] = solveMonotone(q.at, low, high, before < 0)
			count++
		}
		low, before = high, after
	}
	return roots, count
}

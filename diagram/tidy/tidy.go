// Package tidy makes a drawing rounder and roomier without changing what it says.
//
// [Smooth], [Force] and [Climb] are three published methods. They also take
// drawings that are not wellformed, keep curves and items in their order, and
// leave every item in its zone. [Improve] puts one of them to work for the
// screen, and is the place to start for a wellformed diagram with counts. The
// same input always gives the same result.
package tidy

import "errors"

// Options steers any method. The zero value works.
type Options struct {
	// Progress is told the share of the work that is done, from 0 to 1. Its calls do not overlap.
	Progress func(done float64)
}

// ErrInvalidSettings is wrapped by the error for a setting that is out of range, or a drawing past a limit.
var ErrInvalidSettings = errors.New("cannot tidy")

// Package layout draws Euler diagrams from descriptions. [Exact] draws every
// zone, by iCurves. [Readable] draws the fullest ones, with annealed ellipses
// alone. [Round] does that quickly, and in a disc.
// [Refit] adds tags or a zone to a drawing, and moves little else.
//
// Every result is wellformed and passes Diagram.CheckVisibleGaps. The same
// description gives the same curves, on any number of cores: searches are
// bounded by work, never by the clock.
package layout

import "errors"

// Zone is a combination of tags and the number of items that have exactly
// these. A count of 0 asks for an empty zone that is big enough to use.
type Zone struct {
	Tags  []string `json:"tags"`
	Count int      `json:"count"`
}

// Options steers a layout. The zero value works.
type Options struct {
	// Progress is told the share of the work that is done, from 0 to 1. Its calls do not overlap.
	Progress func(done float64)
}

// Errors that a layout's own error wraps. Its message names the cause or the limit.
var (
	ErrInvalidDescription = errors.New("invalid description")
	ErrTooComplex         = errors.New("too complex")
	ErrNoRoom             = errors.New("no room")
)

package tidy

import (
	"context"
	"fmt"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/climb"
	"github.com/eulermark/eulermark/diagram/internal/sketch"
)

// maxClimbIterations is over a hundred times the length of the paper's runs.
const maxClimbIterations = 10_000

// ClimbSettings steers [Climb]. The zero value works.
type ClimbSettings struct {
	// Random chooses the paper's random climber instead of its fast one.
	Random bool
	// Iterations is at most 10,000. With 0 it is 80, or fewer for a large drawing.
	Iterations int
	// KeepItems leaves the items where they are, and refuses moves that would pass over one.
	KeepItems bool
}

// Climb is the hill climbing of Flower, Rodgers and Mutton. It lowers the
// weighted score of package metrics by moving vertices, whole curves and the
// five numbers of each ellipse, so ellipses stay ellipses.
//
// Its promises and errors are those of [Force]. With KeepItems the drawing is
// not brought back to its centre and size.
func Climb(ctx context.Context, d diagram.Drawing, settings ClimbSettings, options Options) (diagram.Drawing, error) {
	if settings.Iterations < 0 || settings.Iterations > maxClimbIterations {
		return diagram.Drawing{}, fmt.Errorf("%w: iterations must be from 0 to %d, not %d",
			ErrInvalidSettings, maxClimbIterations, settings.Iterations)
	}
	return reshape(ctx, d, options, func(s *sketch.Sketch, progress func(float64)) (diagram.Drawing, bool) {
		return climb.Run(ctx, s, climb.Settings(settings), progress)
	})
}

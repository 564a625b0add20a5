package store

import (
	"context"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/tidy"
)

// TidyOptions steers a tidy-up. Its refusal of a setting wraps tidy.ErrInvalidSettings.
type TidyOptions struct {
	Method   string // "smooth", which is the default, "force", "climb" or "random"
	KeepDots bool
	Progress func(done float64) // from 0 to 1; may be nil
}

// Tidying is the result of a tidy-up.
type Tidying struct {
	Improved      bool    // if not, nothing was changed
	Before, After float64 // the curves' mean roundness, from 0 to 1
	// WorstBefore and WorstAfter are the roundness of the least round curve.
	WorstBefore, WorstAfter float64
	// AreaErrorBefore and AreaErrorAfter are the share of the area that would have to change zones for areas to follow counts.
	AreaErrorBefore, AreaErrorAfter float64
}

// Tidy makes a diagram rounder and roomier, with the same zones. The view's Tidying says how it went.
func (l *Library) Tidy(ctx context.Context, ref DiagramRef, options TidyOptions) (View, Step, error) {
	var outcome tidy.Outcome
	view, step, err := l.rearrange(ctx, ref, func(t *txn, s *loadedDiagram) (rearrangement, error) {
		shown, err := t.view(s)
		counts := map[string]int{}
		for _, zone := range shown.Zones {
			counts[zoneKey(zone.Labels)] = zone.Count
		}
		job := tidy.Job{
			Method: options.Method, Curves: mapped(shown.Curves, func(c Curve) diagram.Curve { return c.Curve }),
			Count: func(zone []string) int { return counts[zoneKey(zone)] },
		}
		if options.KeepDots {
			job.Fixed = mapped(shown.Dots, func(dot Dot) diagram.Point { return dot.At })
		}
		return rearrangement{
			summary: "Tidy up " + quoted(s.Name), isFresh: !options.KeepDots, keepsDots: options.KeepDots,
			draw: func() (_ []diagram.Curve, err error) {
				outcome, err = tidy.Improve(ctx, job, tidy.Options{Progress: options.Progress})
				return outcome.Curves, err
			},
		}, err
	})
	view.Tidying = &Tidying{
		Improved: outcome.Improved, Before: outcome.Before, After: outcome.After,
		WorstBefore: outcome.WorstBefore, WorstAfter: outcome.WorstAfter,
		AreaErrorBefore: outcome.AreaErrorBefore, AreaErrorAfter: outcome.AreaErrorAfter,
	}
	return view, step, err
}

// keepDots pins those of the dots that would otherwise make way for a label or a count.
// A dot that the search did not know of may lie outside its zone in the new curves, and has to move.
func (t *txn) keepDots(diagramID int64, dots []Dot, curves *diagram.Diagram) error {
	if len(dots) == 0 {
		return nil
	}
	s, err := t.requireDiagram(DiagramRef{ID: diagramID})
	if err != nil {
		return err
	}
	shown, err := t.view(s)
	if err != nil {
		return err
	}
	pins, err := findPins(t.db.Where("diagram_id = ?", diagramID))
	if err != nil {
		return err
	}
	now := spotsOf(shown.Dots)
	var edits []edit[pinRow]
	for _, dot := range dots {
		if now[dot.ID] != dot.At && slices.Equal(curves.ZoneAt(dot.At), dot.Tags) {
			pin := pinRow{DiagramID: diagramID, BookmarkID: dot.ID, X: dot.At.X, Y: dot.At.Y, Parked: len(dot.Tags) == 0}
			edits = append(edits, edit[pinRow]{Before: pins[pin.key()], After: &pin})
		}
	}
	t.caches.spots.Set(diagramID, spotsOf(dots))
	return t.writePins(edits)
}

package layout

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/icurves"
)

// The exact layout's limits. Past them a drawing takes too long to find, and could not be read.
const (
	maxExactTags = describe.MaxLabels
	// These two hold for each atomic component.
	maxAtomTags  = 40
	maxAtomZones = 100
)

// Exact draws every listed zone, even one with a count of 0, and as few others
// as it can. It returns one curve for each tag, sorted by label and centred on
// the origin. Curves are circles where possible, then ellipses, then smooth
// polylines. The zones' areas follow their counts, but each stays big enough to hit.
//
// It is iCurves, by Baimagambetov, Howse, Stapleton and Delaney, with a search
// over the order of the curves and for drawings of ellipses alone.
// EulerSmooth finishes the polylines.
//
// The error is ctx's, or wraps [ErrInvalidDescription] or [ErrTooComplex]. The
// limits are 128 tags, and for each group of tags that overlap one another, 40
// tags, 100 wanted zones and 300 zones with the extra ones.
func Exact(ctx context.Context, zones []Zone, options Options) ([]diagram.Curve, error) {
	d, err := describeZones(zones, maxExactTags)
	if err != nil {
		return nil, suggestReadable(err)
	}
	p := progress(options.Progress)
	curves, err := drawExact(ctx, d, p.part(0, 0.95))
	if err != nil {
		return nil, suggestReadable(err)
	}
	if curves, err = smoothFreeForm(ctx, curves, zones); err != nil {
		return nil, err
	}
	p.report(1)
	return curves, nil
}

func suggestReadable(err error) error {
	if errors.Is(err, ErrTooComplex) {
		return fmt.Errorf("%w; try the readable layout, or fewer tags", err)
	}
	return err
}

// drawExact is Exact for a description that is known to be valid.
func drawExact(ctx context.Context, d describe.Description, p progress) ([]diagram.Curve, error) {
	for _, component := range icurves.Components(d) {
		if n := component.Labels.Len(); n > maxAtomTags {
			return nil, fmt.Errorf("%w: %d tags overlap one another, and the limit is %d", ErrTooComplex, n, maxAtomTags)
		}
		if n := len(d.Restrict(component.Labels).Zones); n > maxAtomZones {
			return nil, fmt.Errorf("%w: overlapping tags make %d zones, and the limit is %d", ErrTooComplex, n, maxAtomZones)
		}
	}
	var best []diagram.Curve
	fewestCramped := math.MaxInt
	for _, try := range exactTries {
		if best != nil && (fewestCramped == 0 || try.lastResort) {
			break
		}
		curves, err := drawNested(ctx, d, try.itemShare, p, try.draw)
		if err != nil && (best == nil || !errors.Is(err, ErrTooComplex)) {
			return nil, err
		}
		if p = p.part(1, 1); err != nil {
			continue
		}
		curves = fitToBox(curves)
		if drawn, err := figure.Check(curves); err == nil {
			if cramped := crampedZones(d, drawn); cramped < fewestCramped {
				best, fewestCramped = curves, cramped
			}
		}
	}
	if best == nil {
		return nil, errTooFine
	}
	p.report(1)
	return best, nil
}

// exactTries are made in turn until a drawing has no cramped zone. Giving items
// less than their area leaves more of the screen to small zones and to gaps.
var exactTries = [...]struct {
	draw      atomDrawer
	itemShare float64
	// lastResort says that it is made only if there is no drawing yet.
	lastResort bool
}{
	{drawAtomAtBest, 1, false},
	{drawAtomAtBest, 0.4, false},
	// Annealed ellipses can leave gaps that show in their atom but not in the whole. Relaxed curves keep wider ones.
	{drawAtomByPlan, 0.1, true},
}

// crampedZones counts the listed zones that are too narrow to hit.
func crampedZones(d describe.Description, drawn *diagram.Diagram) int {
	// This is a disc of 16 pixels in a thousand, and a little more.
	const hitRoom = 0.0085
	cramped, span := 0, figure.LongerSide(drawn.Bounds())
	for _, region := range drawn.Regions() {
		if _, listed := d.Count(d.SetOf(region.Labels)); listed && region.Room < hitRoom*span {
			cramped++
		}
	}
	return cramped
}

var errTooFine = fmt.Errorf("%w: some gap would be finer than the limit of one pixel in a thousand", ErrTooComplex)

package layout

import (
	"context"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/eulersmooth"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/metrics"
)

const (
	// smoothingShare of the drawing's size is the smoother's ideal distance.
	smoothingShare = 1.0 / 45
	// keptRoom is the share of its room that a zone must keep. Room past ampleRoom of the drawing's size is not missed.
	keptRoom, ampleRoom = 0.8, 0.05
	// addedError is how far smoothing may raise the area error.
	addedError = 0.005
	// gentleTurn is a corner, in radians, that does not show.
	gentleTurn = 0.2
)

// smoothingRuns are tried in turn. A shorter run gains less, but is less likely to cramp a zone.
var smoothingRuns = [...]int{12, 4}

// smoothFreeForm returns wellformed curves with the polylines rounded by
// EulerSmooth if that can be done at no cost to the zones.
func smoothFreeForm(ctx context.Context, curves []diagram.Curve, zones []Zone) ([]diagram.Curve, error) {
	if !figure.HasPolyline(curves) {
		return curves, nil
	}
	drawn, err := diagram.New(curves...)
	if err != nil {
		return nil, err
	}
	// Only independent boundaries can slide along the pinned ellipses.
	settings := eulersmooth.Settings{Distance: smoothingShare * figure.LongerSide(drawn.Bounds()), Independent: true, Separate: true, PinEllipses: true, KeepRoom: true}
	for _, settings.Iterations = range smoothingRuns {
		smoothed, err := eulersmooth.Run(ctx, diagram.Drawing{Curves: curves}, settings, nil)
		if err != nil {
			break // Past the smoother's limits, the drawing is still good as it is.
		}
		if found := fitToBox(smoothed.Curves); metrics.Quotient(found) > metrics.Quotient(curves) &&
			sharpestTurn(found) <= max(gentleTurn, sharpestTurn(curves)) && keepsZones(found, drawn, zones) {
			return found, nil
		}
	}
	return curves, ctx.Err()
}

// sharpestTurn returns the polylines' largest change of direction at a point, in
// radians.
func sharpestTurn(curves []diagram.Curve) float64 {
	sharpest := 0.0
	for _, c := range curves {
		for i, p := range c.Points {
			q, r := geom.Vec(c.Points[(i+1)%len(c.Points)]), geom.Vec(c.Points[(i+2)%len(c.Points)])
			in, out := q.Sub(geom.Vec(p)), r.Sub(q)
			sharpest = max(sharpest, math.Atan2(math.Abs(in.Cross(out)), in.Dot(out)))
		}
	}
	return sharpest
}

// keepsZones reports whether the curves are visibly wellformed, with the zones of before,
// none newly cramped or much narrower, and areas as true to the counts.
func keepsZones(curves []diagram.Curve, before *diagram.Diagram, zones []Zone) bool {
	after, err := figure.Check(curves)
	if err != nil || !slices.EqualFunc(after.Zones(), before.Zones(), slices.Equal) {
		return false
	}
	if metrics.AreaError(after.Regions(), zones) > metrics.AreaError(before.Regions(), zones)+addedError {
		return false
	}
	return slices.EqualFunc(roomsOf(after), roomsOf(before), func(is, was float64) bool {
		return is >= keptRoom*min(was, ampleRoom) && (is >= crampedRoom || was < crampedRoom)
	})
}

// roomsOf returns each zone's room, as a share of the drawing's size.
func roomsOf(d *diagram.Diagram) []float64 {
	var rooms []float64
	for _, region := range d.Regions() {
		rooms = append(rooms, region.Room/figure.LongerSide(d.Bounds()))
	}
	return rooms
}

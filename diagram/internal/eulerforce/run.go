// Package eulerforce is the force model of Micallef and Rodgers, "eulerForce:
// Force-directed Layout for Euler Diagrams". Zones may come and go for a few
// steps, but only a layout with the input's zones is ever returned.
package eulerforce

import (
	"context"
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
	"github.com/eulermark/eulermark/diagram/internal/sketch"
)

const (
	// sides is the number of vertices to which all polygons are brought, as the zones allow.
	sides = 32
	// maxSteps is several times what a curve takes to become a circle.
	maxSteps = 900
	// maxWork ends the run of a large drawing. It counts pairs of vertices, and is under half a second.
	maxWork = 36_000_000
	// vertexWork is what finding the zones costs for each vertex, in the same unit.
	vertexWork = 25
	// firstLimit is the farthest that a vertex moves in the first step, and coolingSteps how soon that has halved.
	firstLimit, coolingSteps = 0.006, 200
	// maxAstray is how many steps the correcting forces get before the last valid layout is restored.
	maxAstray = 6
	// carefulSteps follow that, in which no move that changes the zones is made.
	carefulSteps = 12
	// remeshEvery is the number of steps between attempts to even out the vertices.
	remeshEvery = 8
	// evenWeight is how much of the quotient one unit of unevenness is worth.
	evenWeight = 0.1
	// meritStep is the gain for which an earlier layout is kept, in case the best fails the exact check.
	meritStep = 0.01
	// roomyWidth is the width of a disc 16 pixels across in a thousand. No result has a
	// narrower zone, unless the input has; then it may lose at most a tenth of that width.
	roomyWidth, widthKept = 0.008, 0.9
)

// layout is the polygons at one time. It never changes.
type layout struct {
	polygons    [][]geom.Vec
	arrangement *polyzone.Arrangement
	zones       *polyzone.Map // nil if a polygon crosses itself
}

func newLayout(polygons [][]geom.Vec) layout {
	arrangement := polyzone.NewArrangement(polygons)
	return layout{polygons, arrangement, arrangement.SimpleZones()}
}

type system struct {
	layout
	goal   *goal
	sketch *sketch.Sketch
	// radii is the size of circle that each polygon's own repulsion is set to hold open.
	radii []float64
	work  int
}

func newSystem(s *sketch.Sketch) *system {
	sys := &system{sketch: s, goal: newGoal(s.Arrangement, s.Zones, s.Shares)}
	var polygons [][]geom.Vec
	for i, r := range s.Arrangement.Rings {
		polygons, sys.radii = append(polygons, s.Polygon(i)), append(sys.radii, radius(r.Area))
	}
	sys.layout = layout{polygons, s.Arrangement, s.Zones}
	return sys
}

// Run returns a better drawing with the same zones, or false if it finds none.
func Run(ctx context.Context, s *sketch.Sketch, progress func(float64)) (diagram.Drawing, bool) {
	sys := newSystem(s)
	best, kept := sys.merit(), math.Inf(-1)
	leastWidth := min(roomyWidth, widthKept*sys.narrowest())
	var records []layout
	sys.equalize(ctx)
	valid, astray, careful := sys.layout, 0, 0
	sys.work = 0
	for step, done := 0, 0.0; done < 1 && ctx.Err() == nil; step++ {
		moved := sys.advance(ctx, firstLimit/(1+done*maxSteps/coolingSteps))
		if careful > 0 {
			careful--
			sys.moveCarefully(ctx, moved)
		} else {
			sys.layout = newLayout(moved)
		}
		if sys.zones.Keeps(s.Zones) {
			if step%remeshEvery == 0 {
				sys.remesh(ctx)
			}
			valid, astray = sys.layout, 0
			if merit := sys.merit(); merit > best && sys.narrowest() >= leastWidth {
				if best = merit; merit > kept+meritStep {
					records, kept = append(records, valid), merit
				}
				records[len(records)-1] = valid
			}
		} else if astray++; astray > maxAstray || sys.zones == nil {
			sys.layout, careful = valid, carefulSteps
		}
		done = max(float64(step+1)/maxSteps, float64(sys.work)/maxWork)
		progress(min(done, 1) * maxSteps / (maxSteps + 1))
	}
	return sys.finish(ctx, records)
}

// replace gives polygon i other points, if that keeps the zones.
func (sys *system) replace(i int, points []geom.Vec) bool {
	sys.work += vertexWork * (len(points) + len(sys.zones.Zones) + len(sys.polygons)*len(sys.polygons)/8)
	arrangement := sys.arrangement.With(i, points)
	if !arrangement.Rings[i].Simple() {
		return false
	}
	zones := arrangement.Zones()
	if !zones.Keeps(sys.sketch.Zones) {
		return false
	}
	sys.layout = layout{slices.Clone(sys.polygons), arrangement, zones}
	sys.polygons[i] = points
	return true
}

// equalize gives all polygons the same number of evenly spread vertices, or more where the zones need them.
func (sys *system) equalize(ctx context.Context) {
	const mostSides = 16 * sides
	for i, points := range sys.polygons {
		for count := sides; count <= mostSides && ctx.Err() == nil; count += count / 2 {
			if sys.replace(i, sys.sketch.Resample(points, count)) {
				break
			}
		}
	}
}

// remesh brings the polygons a step nearer to the same number of vertices.
func (sys *system) remesh(ctx context.Context) {
	for i, points := range sys.polygons {
		if len(points) != sides && ctx.Err() == nil {
			sys.replace(i, sys.sketch.Resample(points, max(sides, len(points)*7/8)))
		}
	}
}

// moveCarefully makes as much of a move as keeps the zones: all of it, or that of some polygons.
func (sys *system) moveCarefully(ctx context.Context, moved [][]geom.Vec) {
	if next := newLayout(moved); next.zones.Keeps(sys.sketch.Zones) {
		sys.layout = next
		return
	}
	for i, points := range moved {
		if ctx.Err() == nil {
			sys.replace(i, points)
		}
	}
}

// merit is the mean isoperimetric quotient, less a charge for zones that are smaller than they should be.
func (sys *system) merit() float64 {
	quotient, total, uneven := 0.0, 0.0, 0.0
	for _, r := range sys.arrangement.Rings {
		// A regular polygon counts as a circle, which is what rounding its corners makes of it.
		corner := math.Pi / float64(max(sides, len(r.Points)))
		quotient += 4 * math.Pi * r.Area / (r.Length * r.Length) * math.Tan(corner) / corner
	}
	for _, z := range sys.zones.Zones[1:] {
		total += z.Area
	}
	for k, z := range sys.zones.Zones[1:] {
		shortfall := max(0, math.Log(sys.goal.zones[k].area/sys.goal.area*total/z.Area))
		uneven += shortfall * shortfall
	}
	return quotient/float64(len(sys.polygons)) - evenWeight*math.Sqrt(uneven/float64(len(sys.goal.zones)))
}

// narrowest returns the least width, 2·area/length, of the zones' main pieces, as a share of the drawing's size.
func (sys *system) narrowest() float64 {
	width := math.Inf(1)
	for _, z := range sys.zones.Zones[1:] {
		width = min(width, 2*z.Loops[0].Area/z.Loops[0].Length)
	}
	return width / sys.arrangement.Box().Size()
}

// finish returns the last of the records that passes the exact check, with its corners rounded off if it can.
func (sys *system) finish(ctx context.Context, records []layout) (diagram.Drawing, bool) {
	for _, record := range slices.Backward(records) {
		for _, round := range []bool{true, false} {
			curves := make([]diagram.Curve, len(record.polygons))
			for i, points := range record.polygons {
				if round {
					points = sys.sketch.Round(points)
				}
				curves[i] = sys.sketch.Polyline(i, points)
			}
			if curves = sys.sketch.Refit(curves); ctx.Err() != nil || !sys.sketch.Allows(curves) {
				continue
			}
			if items, ok := sys.sketch.Seat(ctx, curves); ok {
				return diagram.Drawing{Curves: curves, Items: items}, true
			}
		}
	}
	return diagram.Drawing{}, false
}

func radius(area float64) float64 { return math.Sqrt(area / math.Pi) }

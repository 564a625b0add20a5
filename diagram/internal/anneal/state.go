package anneal

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/describe"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// State is a drawing in the course of a search. It never changes, and may be shared.
type State struct {
	shapes []shape
	// Cost is what the last Run made of it; lower is better. It includes the faults.
	Cost float64
	// Sound says that the last Run found no fault in it. The tracker nearly always agrees.
	Sound bool
}

// StateOf returns the state of valid curves, which are in the order of the description's labels.
func StateOf(curves []diagram.Curve) State {
	shapes := make([]shape, len(curves))
	for i, c := range curves {
		shapes[i] = shapeOf(c)
	}
	return State{shapes: shapes}
}

// Scatter returns s with random circles added, until it has n curves.
func (s State) Scatter(n int, random *rand.Rand) State {
	middle, size := vec{}, float64(screenHeight)
	if len(s.shapes) > 0 {
		box := boundsOf(s.shapes)
		middle, size = box.Center(), box.Size()
	}
	shapes := slices.Clone(s.shapes)
	for len(shapes) < n {
		offset := vec{X: random.Float64() - 0.5, Y: random.Float64() - 0.5}
		shapes = append(shapes, circle(middle.Add(offset.Scale(size)), size*(1+random.Float64())/2/math.Sqrt(float64(n+2))))
	}
	return State{shapes: shapes}
}

// Curves returns the drawing, with the given labels.
func (s State) Curves(labels []string) []diagram.Curve {
	curves := make([]diagram.Curve, len(s.shapes))
	for i := range curves {
		curves[i] = s.shapes[i].curve(labels[i])
	}
	return curves
}

// Same reports whether a curve is exactly as it is in another state, which may have fewer curves.
func (s State) Same(other State, curve int) bool {
	return curve < len(other.shapes) && s.shapes[curve] == other.shapes[curve]
}

// Extent is the size of a zone, with the drawing 1000 pixels along its longer side.
type Extent struct {
	Width float64 // as in Wish
	Share float64
}

// Extents measures every zone but the outer one. The drawing need not be wellformed.
func (s State) Extents() map[describe.Set]Extent {
	p, c := newArrangement(s.shapes), zoneTable{}
	c.count(p)
	scale, extents := screenWidth/p.bounds().Size(), map[describe.Set]Extent{}
	for _, zone := range c.present {
		if !zone.set.Empty() && zone.area > 0 {
			extents[zone.set] = Extent{zone.width() * scale, zone.area * scale * scale / (screenWidth * screenHeight)}
		}
	}
	return extents
}

// Better reports whether s is the better result: sound, and then cheaper.
func (s State) Better(other State) bool {
	if s.Sound != other.Sound {
		return s.Sound
	}
	return s.Cost < other.Cost
}

// levelled returns the shapes turned as a whole to fit the screen best. Polylines are not turned.
func levelled(shapes []shape) []shape {
	const headings = 36
	if slices.ContainsFunc(shapes, func(s shape) bool { return s.form != nil }) {
		return shapes
	}
	best, trial := slices.Clone(shapes), slices.Clone(shapes)
	bestScale := pixelsPerUnit(boundsOf(best))
	for i := 1; i < headings; i++ {
		by := geom.Direction(math.Pi * float64(i) / headings)
		for k, s := range shapes {
			trial[k].center, trial[k].axis = s.center.Turned(by), s.axis.Turned(by)
		}
		if scale := pixelsPerUnit(boundsOf(trial)); scale > bestScale {
			best, trial, bestScale = trial, best, scale
		}
	}
	// Only proportions are judged, so size and place would drift without this.
	middle := boundsOf(best).Center()
	for i := range best {
		s := &best[i]
		s.center, s.rx, s.ry = s.center.Sub(middle).Scale(bestScale), s.rx*bestScale, s.ry*bestScale
	}
	return best
}

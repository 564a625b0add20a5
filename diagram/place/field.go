// Package place finds spots on a diagram for its labels, and for the dots that
// stand for the members of its zones. Make a [Field] of the diagram, and ask it
// for [Field.LabelAt], [Field.Scatter] and [Field.Overflow].
//
// Sizes assume that a unit is about a pixel. A drawing that is far smaller or
// larger than a screen gets them scaled with it.
package place

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Lengths in pixels.
const (
	dotSpacing = 20

	// A drawing between these sizes is taken to be in pixels, so that adding a curve does not respace its dots.
	smallestDrawing = 100
	largestDrawing  = 2400

	flatness = 0.25 // how far a flattened curve may stray, well under any clearance
)

// Field is a diagram prepared for placing things on it. It is safe for
// concurrent use, and the diagram must not change while it is in use.
type Field struct {
	diagram  *diagram.Diagram
	pixel    float64 // in the diagram's units
	regions  []diagram.Region
	zones    map[string]*zone
	outlines *outlines

	labels     map[string]diagram.Rect
	labelBoxes []diagram.Rect // the same, in the order in which they were placed
}

// zone is a region with the lattice points on which a dot may go.
type zone struct {
	diagram.Region
	bounds diagram.Rect
	slots  []slot
}

type slot struct {
	at    diagram.Point
	depth float64 // the distance to the nearest curve, up to half of looseSpacing
}

func zoneKey(labels []string) string { return strings.Join(labels, "\x00") }

// NewField prepares a diagram.
func NewField(d *diagram.Diagram) *Field {
	f := &Field{diagram: d, pixel: 1, regions: d.Regions(), zones: map[string]*zone{"": {}}}
	curves := d.Curves()
	if len(curves) > 0 {
		f.pixel = pixelSize(d.Bounds())
	}
	for _, region := range f.regions {
		f.zones[zoneKey(region.Labels)] = &zone{Region: region, bounds: diagram.Curve{Points: region.Outline[0]}.Bounds()}
	}
	f.outlines = newOutlines(curves, flatness*f.pixel, looseSpacing*f.Spacing()/2)
	f.placeLabels(curves)
	for _, region := range f.regions {
		z := f.zones[zoneKey(region.Labels)]
		z.slots = f.lattice(z, 1)
	}
	return f
}

// Spacing returns the distance that dots keep from each other.
func (f *Field) Spacing() float64 { return dotSpacing * f.pixel }

// Regions returns the diagram's regions.
func (f *Field) Regions() []diagram.Region { return f.regions }

// LabelAt returns the point of a curve on which to centre its label.
func (f *Field) LabelAt(label string) diagram.Point { return f.labels[label].Center() }

// pixelSize changes in steps, so that most edits leave it alone.
func pixelSize(bounds diagram.Rect) float64 {
	extent := figure.LongerSide(bounds)
	switch {
	case extent > largestDrawing:
		return math.Exp2(math.Ceil(2*math.Log2(extent/largestDrawing)) / 2)
	case extent < smallestDrawing:
		return math.Exp2(math.Floor(math.Log2(extent/smallestDrawing)) - 2)
	}
	return 1
}

// lattice returns a zone's free points of a hexagonal lattice, whose step is in dot spacings.
func (f *Field) lattice(z *zone, step float64) (slots []slot) {
	for at := range z.latticePoints(step * f.Spacing()) {
		if depth := f.outlines.distance(at); depth >= slotClearance*f.Spacing() && !f.underLabel(at) {
			slots = append(slots, slot{at, depth})
		}
	}
	return slots
}

// latticePoints yields the zone's points of a hexagonal lattice. That is
// fixed to the origin, so its points stay where they are when curves move.
func (z *zone) latticePoints(spacing float64) iter.Seq[diagram.Point] {
	rowHeight := spacing * math.Sqrt(3) / 2
	return func(yield func(diagram.Point) bool) {
		for row := int64(math.Ceil(z.bounds.Min.Y / rowHeight)); float64(row)*rowHeight <= z.bounds.Max.Y; row++ {
			y, shift := float64(row)*rowHeight, float64(row&1)/2
			for span := range slices.Chunk(geom.LevelCuts(z.Outline, y), 2) {
				for column := math.Ceil(span[0]/spacing - shift); (column+shift)*spacing < span[1]; column++ {
					if !yield(diagram.Point{X: (column + shift) * spacing, Y: y}) {
						return
					}
				}
			}
		}
	}
}

func (f *Field) zoneAt(at diagram.Point) *zone { return f.zones[zoneKey(f.diagram.ZoneAt(at))] }

func grown(box diagram.Rect, margin float64) diagram.Rect {
	return figure.BoxAround(box.Center(), box.Width()+2*margin, box.Height()+2*margin)
}

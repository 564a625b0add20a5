// Package mend finds the wellformed shape that is nearest to a curve which a diagram refuses.
//
// Only that curve changes, and only by shifting, stretching and turning, so an
// ellipse stays an ellipse. The same question always gets the same answer: the
// search is bounded by work, never by the clock.
package mend

import (
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Nearest returns the curve nearest to wanted that d accepts, also by Diagram.CheckVisibleGaps. It replaces
// the curve with the label replaced, or is added if that is empty. If d accepts wanted, that is the result.
//
// The result overlaps every curve that wanted overlaps by more than a graze, and keeps clear of near misses.
// Its outline moves by at most a third of its diameter. If no such curve is found, ok is false.
func Nearest(d *diagram.Diagram, replaced string, wanted diagram.Curve) (nearest diagram.Curve, ok bool) {
	if _, err := diagram.New(wanted); err != nil { // it is invalid or crosses itself
		return diagram.Curve{}, false
	}
	if accepts(d, replaced, wanted) {
		return figure.Clone(wanted), true
	}
	others := d.Curves()
	var heading geom.Vec
	if i := slices.IndexFunc(others, func(c diagram.Curve) bool { return c.Label == replaced }); i >= 0 {
		heading = geom.Vec(wanted.Bounds().Center()).Sub(geom.Vec(others[i].Bounds().Center()))
		others = slices.Delete(others, i, i+1)
	}
	s := newSearch(others, wanted, heading)
	// The search's own verdicts are nearly always right, so a few refusals mean a fault that no shape mends.
	const mostRefusals = 4
	found := s.run()
	for _, t := range found[:min(len(found), mostRefusals)] {
		if curve := s.outline.changed(t.change); accepts(d, replaced, curve) {
			return curve, true
		}
	}
	return diagram.Curve{}, false
}

func accepts(d *diagram.Diagram, replaced string, c diagram.Curve) bool {
	next := d.Clone()
	var err error
	if replaced == "" {
		_, err = next.Add(c)
	} else {
		_, err = next.Update(replaced, c)
	}
	return err == nil && next.CheckVisibleGaps() == nil
}

func shapeOf(c diagram.Curve) geom.Shape {
	if e := c.Ellipse; e != nil {
		return geom.NewEllipse(geom.Vec{X: e.CX, Y: e.CY}, e.RX, e.RY, geom.Radians(e.Angle))
	}
	return geom.NewPolygon(geom.Convert[geom.Vec](c.Points))
}

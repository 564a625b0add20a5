// Package sketch is what eulerForce and hill climbing share: a drawing as
// outlines that can be moved, the check that a result still says the same, and
// new places for the items that a curve has passed over.
package sketch

import (
	"errors"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

const (
	// fineSides keeps an ellipse's polygon within 3/100,000 of its radius.
	fineSides = 360
	// tripleGap is a tenth of a pixel in a thousand: crossings that close look like one.
	tripleGap = 1e-4
	// contactGap is the distance below which outlines count as lying on each other.
	contactGap = 5 * polyzone.Sliver
)

// Sketch is the drawing that is being tidied, as it was at the start.
type Sketch struct {
	Input diagram.Drawing
	Frame polyzone.Frame
	// Arrangement and Zones are those of the input, with finely sampled curves. Zones is nil if a curve crosses itself.
	Arrangement *polyzone.Arrangement
	Zones       *polyzone.Map
	// Shares is the part of the area that each zone should have. If it is nil, a method evens the zones out in its own way.
	Shares map[polyzone.Key]float64

	tracked *diagram.Diagram // nil unless the input is wellformed
	visible bool
	// pins holds the vertices that must stay, with their exact places in the drawing.
	pins map[geom.Vec]diagram.Point
	held []bool
}

// New studies a drawing that has at least one curve. It fails only if a curve is invalid.
func New(d diagram.Drawing) (*Sketch, error) {
	tracked, err := diagram.New(d.Curves...)
	refusal, illFormed := errors.AsType[*diagram.FaultError](err)
	if err != nil && !illFormed {
		return nil, err
	}
	s := &Sketch{Input: d, Frame: polyzone.FrameOf(d.Curves), pins: map[geom.Vec]diagram.Point{}, held: make([]bool, len(d.Curves))}
	s.Arrangement = s.Frame.Arrangement(d.Curves, fineSides)
	s.Zones = s.Arrangement.SimpleZones()
	if !illFormed {
		s.tracked, s.visible = tracked, tracked.CheckVisibleGaps() == nil
	} else if s.Zones != nil && slices.ContainsFunc(refusal.Faults, isContact) {
		s.pinContacts()
	}
	return s, nil
}

func isContact(f diagram.Fault) bool {
	return f.Kind != diagram.DisconnectedZone && f.Kind != diagram.DuplicateLabel
}

// pinContacts holds still the edges along which curves lie on each other, as pulling them apart would make new zones.
func (s *Sketch) pinContacts() {
	pinned := map[geom.Vec]bool{}
	polygons := make([][]geom.Vec, len(s.held))
	for i, c := range s.Input.Curves {
		polygons[i] = s.Frame.Polygon(c, fineSides)
	}
	for i, polygon := range polygons {
		for j, other := range s.Arrangement.Rings {
			if i == j || !other.Box().Near(s.Arrangement.Rings[i].Box(), contactGap) {
				continue
			}
			for _, p := range polygon {
				spot, found := other.Nearest(p, contactGap)
				if !found {
					continue
				}
				pinned[p], s.held[i], s.held[j] = true, true, true
				a, b := polygons[j][spot.Edge], polygons[j][(spot.Edge+1)%len(polygons[j])]
				pinned[a] = pinned[a] || p.Dist(b) > contactGap
				pinned[b] = pinned[b] || p.Dist(a) > contactGap
			}
		}
	}
	for _, c := range s.Input.Curves {
		for _, p := range c.Points {
			if pinned[s.Frame.In(p)] {
				s.pins[s.Frame.In(p)] = p
			}
		}
	}
}

// Pinned reports whether a vertex must stay where it is.
func (s *Sketch) Pinned(vertex geom.Vec) bool {
	_, pinned := s.pins[vertex]
	return pinned
}

// Held reports whether a curve lies on another somewhere, and so cannot move as a whole.
func (s *Sketch) Held(curve int) bool { return s.held[curve] }

// Polygon returns an input curve in the frame.
func (s *Sketch) Polygon(curve int) []geom.Vec {
	return s.Frame.Polygon(s.Input.Curves[curve], fineSides)
}

// Polyline returns a curve of the drawing that has new points, given in the frame.
func (s *Sketch) Polyline(curve int, points []geom.Vec) diagram.Curve {
	c := diagram.Curve{Label: s.Input.Curves[curve].Label, Points: make([]diagram.Point, len(points))}
	for i, v := range points {
		p, pinned := s.pins[v]
		if !pinned {
			p = s.Frame.Out(v)
		}
		c.Points[i] = p
	}
	return c
}

// Allows reports whether curves have the input's zones and no fault that it lacks.
func (s *Sketch) Allows(curves []diagram.Curve) bool {
	if s.tracked != nil {
		d, err := diagram.New(curves...)
		return err == nil && slices.EqualFunc(d.Zones(), s.tracked.Zones(), slices.Equal) &&
			(!s.visible || d.CheckVisibleGaps() == nil)
	}
	if figure.Validate(curves) != nil {
		return false
	}
	zones := s.Frame.Arrangement(curves, fineSides).SimpleZones()
	return zones.Keeps(s.Zones) && zones.TriplePoints(tripleGap) <= s.Zones.TriplePoints(tripleGap)
}

// Refit returns curves moved and scaled to the input's centre and longer side, unless one is held.
func (s *Sketch) Refit(curves []diagram.Curve) []diagram.Curve {
	if slices.Contains(s.held, true) {
		return curves
	}
	from := polyzone.FrameOf(curves)
	return figure.Move(curves, diagram.Point(from.Center), diagram.Point(s.Frame.Center), s.Frame.Size/from.Size)
}

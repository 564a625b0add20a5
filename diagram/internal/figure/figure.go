// Package figure measures, moves and checks a list of curves as a whole.
package figure

import "github.com/eulermark/eulermark/diagram"

// Bounds returns the smallest rectangle that holds the curves, of which there must be one.
func Bounds(curves []diagram.Curve) diagram.Rect {
	bounds := curves[0].Bounds()
	for _, c := range curves[1:] {
		bounds = bounds.Union(c.Bounds())
	}
	return bounds
}

// Move returns copies of the curves, scaled about from and with that
// point taken to to. Every number goes through round.
func Move(curves []diagram.Curve, from, to diagram.Point, scale float64, round func(float64) float64) []diagram.Curve {
	move := func(p diagram.Point) diagram.Point {
		return diagram.Point{X: round(to.X + (p.X-from.X)*scale), Y: round(to.Y + (p.Y-from.Y)*scale)}
	}
	moved := make([]diagram.Curve, len(curves))
	for i, c := range curves {
		moved[i].Label = c.Label
		if e := c.Ellipse; e != nil {
			center := move(diagram.Point{X: e.CX, Y: e.CY})
			moved[i].Ellipse = &diagram.Ellipse{CX: center.X, CY: center.Y, RX: round(e.RX * scale), RY: round(e.RY * scale), Angle: round(e.Angle)}
		}
		for _, p := range c.Points {
			moved[i].Points = append(moved[i].Points, move(p))
		}
	}
	return moved
}

// Check returns the diagram of the curves if it is wellformed and all its gaps are visible.
func Check(curves []diagram.Curve) (*diagram.Diagram, error) {
	d, err := diagram.New(curves...)
	if err != nil {
		return nil, err
	}
	if err := d.CheckVisibleGaps(); err != nil {
		return nil, err
	}
	return d, nil
}

package climb

import "github.com/eulermark/eulermark/diagram"

func (c *climber) noteItems() {
	c.items = c.sketch.ItemPlaces()
	for _, curve := range c.curves {
		shape, inside := c.sketch.Shape(curve), make([]bool, len(c.items))
		for k, p := range c.items {
			inside[k] = shape.Contains(p)
		}
		c.inside = append(c.inside, inside)
	}
}

// spares reports whether a new curve i leaves every fixed item on its side.
func (c *climber) spares(i int, curve diagram.Curve) bool {
	if len(c.items) == 0 {
		return true
	}
	inner, outer := c.sketch.Shape(scaled(curve, 1-ellipseMargin)), c.sketch.Shape(scaled(curve, 1+ellipseMargin))
	for k, p := range c.items {
		if c.inside[i][k] && !inner.Contains(p) || !c.inside[i][k] && outer.Contains(p) {
			return false
		}
	}
	return true
}

// scaled resizes an ellipse, and leaves a polyline alone.
func scaled(curve diagram.Curve, factor float64) diagram.Curve {
	if e := curve.Ellipse; e != nil {
		curve.Ellipse = &diagram.Ellipse{CX: e.CX, CY: e.CY, RX: factor * e.RX, RY: factor * e.RY, Angle: e.Angle}
	}
	return curve
}

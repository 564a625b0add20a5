package relax

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// A form is the kind of shape that a curve is meant to take.
type form int

const (
	free form = iota
	ellipse
	circle
)

// An oval is an ellipse whose first semi-axis lies along the unit vector axis.
type oval struct {
	centre, axis vec
	rx, ry       float64
}

// fitOval returns the ellipse or circle with the area and the moments of a polygon's inside.
func fitOval(outline []vec, shape form) oval {
	var area, xx, xy, yy, length, inset float64
	var mean vec
	for i, p := range outline {
		a, b := p.Sub(outline[0]), outline[(i+1)%len(outline)].Sub(outline[0])
		part, sum := a.Cross(b)/2, a.Add(b)
		area += part
		mean = mean.Add(sum.Scale(part / 3))
		xx += part * (a.X*a.X + b.X*b.X + sum.X*sum.X) / 12
		xy += part * (a.X*a.Y + b.X*b.Y + sum.X*sum.Y) / 12
		yy += part * (a.Y*a.Y + b.Y*b.Y + sum.Y*sum.Y) / 12
		l := b.Dist(a)
		length, inset = length+l, inset+l*l*l
	}
	mean = mean.Scale(1 / area)
	xx, xy, yy = xx/area-mean.X*mean.X, xy/area-mean.X*mean.Y, yy/area-mean.Y*mean.Y
	// The oval is to pass through the corners, so it also has the slivers that the edges cut off.
	radius := math.Sqrt((math.Abs(area) + inset*math.Pi/(6*length)) / math.Pi)
	fit := oval{centre: mean.Add(outline[0]), axis: vec{X: 1}, rx: radius, ry: radius}
	if shape == ellipse {
		middle, spread := (xx+yy)/2, math.Hypot((xx-yy)/2, xy)
		stretch := math.Pow((middle+spread)/(middle-spread), 0.25)
		fit.axis = geom.Direction(math.Atan2(2*xy, xx-yy) / 2)
		fit.rx, fit.ry = radius*stretch, radius/stretch
	}
	return fit
}

// distance returns roughly how far p is outside the oval, and the gradient of that.
func (o oval) distance(p vec) (float64, vec) {
	p = p.Sub(o.centre)
	x, y := p.Dot(o.axis)/o.rx, o.axis.Cross(p)/o.ry
	level := math.Sqrt(x*x + y*y)
	return (level - 1) * o.ry, o.axis.Scale(x * o.ry / o.rx / level).Add(o.axis.Left().Scale(y / level))
}

// misfit returns how far the outline strays from the oval.
func (o oval) misfit(outline []vec) float64 {
	worst := 0.0
	for _, p := range outline {
		distance, _ := o.distance(p)
		worst = max(worst, math.Abs(distance))
	}
	return worst
}

func (o oval) ellipse() *diagram.Ellipse {
	return &diagram.Ellipse{CX: o.centre.X, CY: o.centre.Y, RX: o.rx, RY: o.ry, Angle: math.Atan2(o.axis.Y, o.axis.X) * 180 / math.Pi}
}

// FitEllipse returns the ellipse that is most like a closed polyline.
func FitEllipse(points []diagram.Point) *diagram.Ellipse {
	return fitOval(geom.Convert[vec](points), ellipse).ellipse()
}

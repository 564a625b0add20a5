package mend

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// change is an affine change to a curve. Each part says how far it moves the outline, in diameters.
type change [parts]float64

// The parts of a change. Those from stretch on alter the curve's proportions or heading.
const (
	shiftX = iota
	shiftY
	grow
	stretch
	shear
	turn // of a polyline only, since shear turns an ellipse
	parts
)

func (c change) scaled(factor float64) change {
	for i := range c {
		c[i] *= factor
	}
	return c
}

func (c change) shift() geom.Vec { return geom.Vec{X: c[shiftX], Y: c[shiftY]} }

// deformation is how much the change does besides shifting.
func (c change) deformation() float64 {
	return math.Abs(c[grow]) + math.Sqrt(c[stretch]*c[stretch]+c[shear]*c[shear]+c[turn]*c[turn])
}

// bearings is the number of directions in which an outline's displacement is measured.
const bearings = 32

// outline is the wanted curve, in the frame to which changes refer.
type outline struct {
	curve    diagram.Curve
	centre   geom.Vec
	axis     geom.Vec // the frame's x
	radii    geom.Vec // half the frame's sides
	diameter float64
	// probes are unit vectors for an ellipse, and a polyline's outermost points in units of radii.
	probes [bearings]geom.Vec
}

func newOutline(c diagram.Curve) *outline {
	box := c.Bounds()
	o := &outline{curve: c, centre: geom.Vec(box.Center()), axis: geom.Vec{X: 1}, radii: geom.Vec{X: box.Width() / 2, Y: box.Height() / 2}}
	for i := range o.probes {
		o.probes[i] = geom.Direction(2 * math.Pi * float64(i) / bearings)
	}
	if e := c.Ellipse; e != nil {
		o.axis, o.radii, o.diameter = geom.Direction(geom.Radians(e.Angle)), geom.Vec{X: e.RX, Y: e.RY}, 2*max(e.RX, e.RY)
		return o
	}
	var outermost [bearings]geom.Vec
	for i, direction := range o.probes {
		outermost[i] = geom.Vec(c.Points[0])
		for _, p := range c.Points {
			if geom.Vec(p).Sub(outermost[i]).Dot(direction) > 0 {
				outermost[i] = geom.Vec(p)
			}
		}
		o.probes[i] = o.inFrame(outermost[i])
	}
	for i, p := range outermost[:bearings/2] {
		o.diameter = max(o.diameter, p.Dist(outermost[i+bearings/2]))
	}
	return o
}

// freedom is the number of parts that a change to the curve has.
func (o *outline) freedom() int {
	if o.curve.Ellipse != nil {
		return turn
	}
	return parts
}

func (o *outline) inFrame(p geom.Vec) geom.Vec {
	return geom.Vec{X: (p.X - o.centre.X) / o.radii.X, Y: (p.Y - o.centre.Y) / o.radii.Y}
}

// displacement returns how a change moves the point at q in the frame, in diameters.
func (c change) displacement(q geom.Vec) geom.Vec {
	return geom.Vec{
		X: c[shiftX] + (c[grow]+c[stretch])*q.X + (c[shear]-c[turn])*q.Y,
		Y: c[shiftY] + (c[grow]-c[stretch])*q.Y + (c[shear]+c[turn])*q.X,
	}
}

// matrix returns the symmetric matrix that takes the unit circle to the changed ellipse, in the frame.
func (o *outline) matrix(c change) (xx, yy, xy float64) {
	return o.radii.X + o.diameter*(c[grow]+c[stretch]), o.radii.Y + o.diameter*(c[grow]-c[stretch]), o.diameter * c[shear]
}

// distance returns the largest and the mean displacement of the outline, in diameters.
func (o *outline) distance(c change) (largest, mean float64) {
	xx, yy, xy := o.matrix(c)
	for _, q := range o.probes {
		var moved float64
		if o.curve.Ellipse == nil {
			moved = c.displacement(q).Len()
		} else { // convex outlines are as far apart as their tangents
			before := geom.Vec{X: o.radii.X * q.X, Y: o.radii.Y * q.Y}.Len()
			after := geom.Vec{X: xx*q.X + xy*q.Y, Y: xy*q.X + yy*q.Y}.Len()
			moved = math.Abs(c.shift().Dot(q) + (after-before)/o.diameter)
		}
		largest, mean = max(largest, moved), mean+moved/bearings
	}
	return largest, mean
}

// flattens reports whether a change squeezes the curve to less than half, in some direction.
func (o *outline) flattens(c change) bool {
	xx, yy, xy := o.matrix(c)
	xx, yy = xx-o.radii.X/2, yy-o.radii.Y/2
	return xx <= 0 || xx*yy <= xy*xy
}

// changed returns the curve after a change.
func (o *outline) changed(c change) diagram.Curve {
	curve := diagram.Curve{Label: o.curve.Label}
	if o.curve.Ellipse == nil {
		curve.Points = make([]diagram.Point, len(o.curve.Points))
		for i, p := range o.curve.Points {
			curve.Points[i] = diagram.Point(geom.Vec(p).Add(c.displacement(o.inFrame(geom.Vec(p))).Scale(o.diameter)))
		}
		return curve
	}
	centre := o.centre.Add(c.shift().Turned(o.axis).Scale(o.diameter))
	rx, ry, xy := o.matrix(c)
	angle := o.curve.Ellipse.Angle
	if xy != 0 { // the axes turn by at most 45°, so that they keep their names
		by := math.Atan(2*xy/(rx-ry)) / 2
		rx, ry, angle = rx+xy*math.Tan(by), ry-xy*math.Tan(by), angle+by*180/math.Pi
	}
	curve.Ellipse = &diagram.Ellipse{CX: centre.X, CY: centre.Y, RX: rx, RY: ry, Angle: angle}
	return curve
}

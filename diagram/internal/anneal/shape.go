package anneal

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

type vec = geom.Vec

// shape is an ellipse with rx >= ry, or a polyline that is only moved and scaled.
// Shapes are comparable, which tells whether a curve has been touched.
type shape struct {
	center vec
	rx, ry float64
	axis   vec      // unit vector along rx
	form   *outline // nil for an ellipse; otherwise rx and ry are both its scale
}

func circle(center vec, radius float64) shape {
	return shape{center: center, rx: radius, ry: radius, axis: vec{X: 1}}
}

func ellipse(center vec, rx, ry float64, axis vec) shape {
	if rx < ry {
		rx, ry, axis = ry, rx, axis.Left()
	}
	return shape{center: center, rx: rx, ry: ry, axis: axis}
}

// spanned returns the ellipse that has the conjugate radii u and v.
func spanned(center, u, v vec) shape {
	xx, yy, xy := u.X*u.X+v.X*v.X, u.Y*u.Y+v.Y*v.Y, u.X*u.Y+v.X*v.Y
	mean, half := (xx+yy)/2, (xx-yy)/2
	spread := math.Sqrt(half*half + xy*xy)
	if spread == 0 {
		return circle(center, math.Sqrt(mean))
	}
	axis := vec{X: half + spread, Y: xy}
	if half < 0 {
		axis = vec{X: xy, Y: spread - half}
	}
	return shape{center: center, rx: math.Sqrt(mean + spread), ry: math.Sqrt(max(0, mean-spread)), axis: unit(axis)}
}

func shapeOf(c diagram.Curve) shape {
	if e := c.Ellipse; e != nil {
		return ellipse(vec{X: e.CX, Y: e.CY}, e.RX, e.RY, geom.Direction(geom.Radians(e.Angle)))
	}
	bounds := c.Bounds()
	s := circle(vec(bounds.Center()), math.Hypot(bounds.Width(), bounds.Height())/2)
	s.form = newOutline(c.Points, s.center, s.rx)
	return s
}

func (s *shape) curve(label string) diagram.Curve {
	c := diagram.Curve{Label: label}
	if s.form != nil {
		for _, p := range s.form.original {
			c.Points = append(c.Points, diagram.Point(s.center.Add(p.Scale(s.rx))))
		}
		return c
	}
	c.Ellipse = &diagram.Ellipse{CX: s.center.X, CY: s.center.Y, RX: s.rx, RY: s.ry}
	if !s.round() {
		c.Ellipse.Angle = math.Atan(s.axis.Y/s.axis.X) * 180 / math.Pi
	}
	return c
}

func (s *shape) round() bool { return s.rx == s.ry }

// radius returns the vector from the centre to where u of the unit circle lies.
func (s *shape) radius(u vec) vec {
	return vec{X: u.X * s.rx, Y: u.Y * s.ry}.Turned(s.axis)
}

// local returns p in the frame in which the ellipse is the unit circle.
func (s *shape) local(p vec) vec {
	d := p.Sub(s.center)
	return vec{X: d.Dot(s.axis) / s.rx, Y: s.axis.Cross(d) / s.ry}
}

// at returns the point at a position, which runs from 0 to 2π.
func (s *shape) at(position float64) vec {
	if s.form != nil {
		return s.center.Add(s.form.at(position).Scale(s.rx))
	}
	return s.center.Add(s.radius(geom.Direction(position)))
}

func (s *shape) bounds() geom.Box {
	if s.form != nil {
		return geom.Box{Min: s.center.Add(s.form.box.Min.Scale(s.rx)), Max: s.center.Add(s.form.box.Max.Scale(s.rx))}
	}
	u, v := s.axis.Scale(s.rx), s.axis.Left().Scale(s.ry)
	half := vec{X: math.Sqrt(u.X*u.X + v.X*v.X), Y: math.Sqrt(u.Y*u.Y + v.Y*v.Y)}
	return geom.Box{Min: s.center.Sub(half), Max: s.center.Add(half)}
}

// measure returns the area and the perimeter.
func (s *shape) measure() (area, length float64) {
	if s.form != nil {
		return s.form.swept[outlinePoints] * s.rx * s.rx, s.form.length * s.rx
	}
	return math.Pi * s.rx * s.ry, 2 * math.Pi * s.meanSpeed()
}

// meanSpeed is Ramanujan's perimeter over 2π.
func (s *shape) meanSpeed() float64 {
	return (3*(s.rx+s.ry) - math.Sqrt((3*s.rx+s.ry)*(s.rx+3*s.ry))) / 2
}

// station returns the station of an ellipse at u of the unit circle.
func (s *shape) station(u vec) station {
	t := angleOf(u)
	return station{
		position: t,
		swept:    (s.rx*s.ry*t + s.center.Cross(s.radius(u))) / 2,
		// The first two terms of the elliptic integral's Fourier series.
		length: s.meanSpeed()*t - (s.rx-s.ry)/2*u.X*u.Y,
	}
}

// distance returns about how far p is outside the curve, and is best near it.
func (s *shape) distance(p vec) float64 {
	v := s.local(p)
	if s.form != nil {
		d, _ := s.form.nearest(v)
		return d * s.rx
	}
	r := v.Len()
	if r == 0 {
		return -s.ry
	}
	return (r - 1) * r / vec{X: v.X / s.rx, Y: v.Y / s.ry}.Len()
}

func unit(v vec) vec {
	if length := v.Len(); length > 0 {
		return v.Scale(1 / length)
	}
	return vec{X: 1}
}

// angleOf returns the angle of u, from 0 to 2π, to within 10⁻⁵ (Abramowitz and Stegun, 4.4.47).
func angleOf(u vec) float64 {
	x, y := math.Abs(u.X), math.Abs(u.Y)
	z := (y - x) / (y + x)
	zz := z * z
	angle := math.Pi/4 + z*(0.9998660+zz*(-0.3302995+zz*(0.1801410+zz*(-0.0851330+zz*0.0208351))))
	angle = math.Pi/2 - math.Copysign(math.Pi/2-angle, u.X)
	return math.Pi - math.Copysign(math.Pi-angle, u.Y)
}

package geom

import "math"

// Vec is a point or a displacement.
type Vec struct{ X, Y float64 }

// Coords is any type laid out like Vec.
type Coords interface{ ~struct{ X, Y float64 } }

// Add returns v + w.
func (v Vec) Add(w Vec) Vec { return Vec{v.X + w.X, v.Y + w.Y} }

// Sub returns v - w.
func (v Vec) Sub(w Vec) Vec { return Vec{v.X - w.X, v.Y - w.Y} }

// Scale returns k·v.
func (v Vec) Scale(k float64) Vec { return Vec{k * v.X, k * v.Y} }

// Dot returns the scalar product.
func (v Vec) Dot(w Vec) float64 { return v.X*w.X + v.Y*w.Y }

// Cross is positive when w points to the left of v.
func (v Vec) Cross(w Vec) float64 { return v.X*w.Y - v.Y*w.X }

// Left returns v turned a quarter turn to the left, which is from +x to +y.
func (v Vec) Left() Vec { return Vec{-v.Y, v.X} }

// Len returns the length of v.
func (v Vec) Len() float64 { return math.Sqrt(v.Dot(v)) }

// Dist returns the distance from v to w.
func (v Vec) Dist(w Vec) float64 { return v.Sub(w).Len() }

// SquaredDist is the square of Dist, without the cost of a root.
func (v Vec) SquaredDist(w Vec) float64 {
	d := v.Sub(w)
	return d.Dot(d)
}

// Turned returns v turned by the angle of the unit vector by.
func (v Vec) Turned(by Vec) Vec { return Vec{v.X*by.X - v.Y*by.Y, v.X*by.Y + v.Y*by.X} }

// Lerp returns the point a fraction t of the way from v to w.
func (v Vec) Lerp(w Vec, t float64) Vec { return Vec{v.X + t*(w.X-v.X), v.Y + t*(w.Y-v.Y)} }

// Direction returns the unit vector at an angle from +x.
func Direction(radians float64) Vec {
	sin, cos := math.Sincos(radians)
	return Vec{cos, sin}
}

// Radians converts an angle in degrees, of any size.
func Radians(degrees float64) float64 { return math.Mod(degrees, 360) * math.Pi / 180 }

// Sine returns the unsigned sine of the angle between two directions.
func Sine(v, w Vec) float64 { return math.Abs(v.Cross(w)) / (v.Len() * w.Len()) }

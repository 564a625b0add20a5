// Package geom is the plane geometry beneath the zone tracker: ellipses and
// polygons, where two of them meet, and the largest disc in a region.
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

// Lerp returns the point a fraction t of the way from v to w.
func (v Vec) Lerp(w Vec, t float64) Vec { return Vec{v.X + t*(w.X-v.X), v.Y + t*(w.Y-v.Y)} }

// Sine returns the unsigned sine of the angle between two directions.
func Sine(v, w Vec) float64 { return math.Abs(v.Cross(w)) / (v.Len() * w.Len()) }

// Box is an axis-aligned rectangle.
type Box struct{ Min, Max Vec }

// BoxOf returns the smallest box that holds the points.
func BoxOf[P Coords](points []P) Box {
	if len(points) == 0 {
		return Box{}
	}
	box := Box{Vec(points[0]), Vec(points[0])}
	for _, p := range points[1:] {
		box = box.Union(Box{Vec(p), Vec(p)})
	}
	return box
}

// Union returns the smallest box that holds both.
func (b Box) Union(c Box) Box {
	return Box{
		Vec{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)},
		Vec{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)},
	}
}

// Near reports whether the boxes are within gap of each other along both axes.
func (b Box) Near(c Box, gap float64) bool {
	return b.Min.X-c.Max.X <= gap && c.Min.X-b.Max.X <= gap &&
		b.Min.Y-c.Max.Y <= gap && c.Min.Y-b.Max.Y <= gap
}

// Contains reports whether p lies in the box or on its edge.
func (b Box) Contains(p Vec) bool { return b.Near(Box{p, p}, 0) }

// Center returns the middle of the box.
func (b Box) Center() Vec { return b.Min.Lerp(b.Max, 0.5) }

// Size returns the longer side.
func (b Box) Size() float64 { return max(b.Max.X-b.Min.X, b.Max.Y-b.Min.Y) }

// Reach returns the largest absolute coordinate in the box.
func (b Box) Reach() float64 { return max(-b.Min.X, -b.Min.Y, b.Max.X, b.Max.Y) }

func (b Box) corners() [4]Vec {
	return [4]Vec{b.Min, {b.Max.X, b.Min.Y}, b.Max, {b.Min.X, b.Max.Y}}
}

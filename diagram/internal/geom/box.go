package geom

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

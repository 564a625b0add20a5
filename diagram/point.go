package diagram

import (
	"encoding/json"
	"errors"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Point is a place in the plane. Its JSON form is [x,y].
type Point struct{ X, Y float64 }

// Distance returns how far p is from q.
func (p Point) Distance(q Point) float64 { return geom.Vec(p).Dist(geom.Vec(q)) }

// MarshalJSON writes [x,y].
func (p Point) MarshalJSON() ([]byte, error) { return json.Marshal([2]float64{p.X, p.Y}) }

// UnmarshalJSON reads [x,y] and refuses anything but two numbers.
func (p *Point) UnmarshalJSON(data []byte) error {
	var xy []*float64
	if err := json.Unmarshal(data, &xy); err != nil || len(xy) != 2 || xy[0] == nil || xy[1] == nil {
		return errors.New("a point must be two finite numbers, [x,y]")
	}
	*p = Point{*xy[0], *xy[1]}
	return nil
}

// Rect is an axis-aligned rectangle, its edges included.
type Rect struct {
	Min Point `json:"min"`
	Max Point `json:"max"`
}

// Width returns the extent along x.
func (r Rect) Width() float64 { return r.Max.X - r.Min.X }

// Height returns the extent along y.
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }

// Center returns the middle of r.
func (r Rect) Center() Point { return Point(r.box().Center()) }

// Contains reports whether p lies in r or on its edge.
func (r Rect) Contains(p Point) bool { return r.box().Contains(geom.Vec(p)) }

// Union returns the smallest rectangle that holds both r and other.
func (r Rect) Union(other Rect) Rect { return rectOf(r.box().Union(other.box())) }

func (r Rect) box() geom.Box { return geom.Box{Min: geom.Vec(r.Min), Max: geom.Vec(r.Max)} }

func rectOf(b geom.Box) Rect { return Rect{Point(b.Min), Point(b.Max)} }

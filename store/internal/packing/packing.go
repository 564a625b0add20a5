// Package packing lays out the islands of a map: discs that are packed closely, with related ones near each other,
// and that stay where they are while others come, go and grow.
package packing

// Disc is a filled circle.
type Disc struct{ X, Y, Radius float64 }

// Scale gives discs an area by their counts.
type Scale struct {
	Unit  float64 // the radius for a count of 1
	Floor float64 // smaller counts are drawn as this one, so that there is room for a name
}

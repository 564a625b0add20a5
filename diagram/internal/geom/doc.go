// Package geom is the plane geometry beneath the zone tracker and the layouts:
// vectors, boxes and rings of points, ellipses and polygons as a [Shape], where
// two shapes [Meet], and the [LargestDisc] in a region.
package geom

package diagram

import (
	"slices"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// A flattened outline strays from its curves by no more than the least of these
// shares.
const (
	// drawingShare of the drawing's size is 0.12 px when that is 4000 px.
	drawingShare = 3e-5
	// curveShare of a curve's size keeps a small curve round in a large drawing.
	curveShare = 5e-4
	// widthShare of a zone's mean width keeps the sides of a sliver apart.
	widthShare = 2e-3
)

// Region is the shape of one zone.
type Region struct {
	// Labels names the zone, as in [Diagram.Zones].
	Labels []string `json:"labels"`
	// Outline holds closed rings, whose first point is not repeated at the end:
	// the outer edge, and then any holes, which wind the other way. Ellipses are
	// flattened to 3/100,000 of the drawing's size or finer.
	Outline [][]Point `json:"outline"`
	// Area is computed from the curves themselves, not from the rings.
	Area float64 `json:"area"`
	// Roomiest and Room are the centre and radius of the largest disc that fits
	// in the zone, to within about 1% of that radius. In a hair-thin zone the disc
	// fits but may be smaller.
	Roomiest Point   `json:"roomiest"`
	Room     float64 `json:"room"`
}

// Regions returns the shapes of the zones, in the order of [Diagram.Zones].
func (d *Diagram) Regions() []Region {
	regions := make([]Region, 0, len(d.zones))
	size := d.Bounds().box().Size()
	for _, o := range d.outlines(d.loops()) {
		if o.key != outerZone {
			regions = append(regions, d.region(o, drawingShare*size))
		}
	}
	slices.SortFunc(regions, func(a, b Region) int { return slices.Compare(a.Labels, b.Labels) })
	return regions
}

func (d *Diagram) region(o outline, tolerance float64) Region {
	r := Region{Labels: d.labels(o.key)}
	loops := slices.Concat(o.pieces, o.holes)
	for _, l := range loops {
		r.Area += l.area
	}
	tolerance = min(tolerance, d.flatteningTolerance(loops[0], r.Area))
	rings := make([][]geom.Vec, len(loops))
	for i, l := range loops {
		rings[i] = d.flatten(l, tolerance)
		r.Outline = append(r.Outline, geom.Convert[Point](rings[i]))
	}
	center, radius := geom.LargestDisc(rings)
	r.Roomiest, r.Room = Point(center), radius
	return r
}

// flatteningTolerance returns a tolerance that is small beside the mean width of
// a piece with the given outer edge and area.
func (d *Diagram) flatteningTolerance(edge loop, area float64) float64 {
	var samples []geom.Vec
	for _, s := range edge.sides {
		samples = append(samples, d.start(s), d.contours[s.slot].arcMiddle(s.arc))
	}
	return widthShare * area / geom.BoxOf(samples).Size()
}

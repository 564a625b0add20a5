package sketch

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
	"github.com/eulermark/eulermark/diagram/internal/polyzone"
)

const (
	// itemMargin is how near to an outline an item counts as passed over: renderers differ by less.
	itemMargin = 1e-4
	// dotRadius is the same for an item that had room before: its dot would now lie on the line.
	dotRadius = 0.005
	// outerMargin is how far beyond the drawing an item of the outer zone may be put.
	outerMargin = 0.05
	// Moved items choose among this many spots, and some more for each of them.
	baseSpots, spotsPerItem = 200, 3
	// maxSpots is how many spots a batch of items chooses among, which bounds the time.
	maxSpots = 4000
)

// Shape returns a curve in the frame, exactly.
func (s *Sketch) Shape(c diagram.Curve) geom.Shape {
	if e := c.Ellipse; e != nil {
		center := s.Frame.In(diagram.Point{X: e.CX, Y: e.CY})
		return geom.NewEllipse(center, e.RX/s.Frame.Size, e.RY/s.Frame.Size, geom.Radians(e.Angle))
	}
	return geom.NewPolygon(s.Frame.Polygon(c, 0))
}

// ItemPlaces returns where the input's items are in the frame.
func (s *Sketch) ItemPlaces() []geom.Vec {
	places := make([]geom.Vec, len(s.Input.Items))
	for i, item := range s.Input.Items {
		places[i] = s.Frame.In(diagram.Point{X: item.X, Y: item.Y})
	}
	return places
}

func (s *Sketch) locator(curves []diagram.Curve) func(geom.Vec) polyzone.Key {
	shapes := make([]geom.Shape, len(curves))
	for i, c := range curves {
		shapes[i] = s.Shape(c)
	}
	return func(p geom.Vec) (key polyzone.Key) {
		for i, shape := range shapes {
			if shape.Contains(p) {
				key ^= polyzone.KeyOf(i)
			}
		}
		return key
	}
}

// Seat returns the items for new curves, each in the zone in which it began. It
// fails if ctx is cancelled or a zone is too thin to hold an item.
func (s *Sketch) Seat(ctx context.Context, curves []diagram.Curve) ([]diagram.Item, bool) {
	items := slices.Clone(s.Input.Items)
	if len(items) == 0 {
		return items, true
	}
	before, after, arrangement := s.locator(s.Input.Curves), s.locator(curves), s.Frame.Arrangement(curves, fineSides)
	staying, moving := map[polyzone.Key][]geom.Vec{}, map[polyzone.Key][]int{}
	for i, p := range s.ItemPlaces() {
		key, room := before(p), clearance(arrangement, p, dotRadius)
		crowded := room < itemMargin || room < dotRadius && room < clearance(s.Arrangement, p, 2*dotRadius)/2
		if key == after(p) && !crowded {
			staying[key] = append(staying[key], p)
		} else {
			moving[key] = append(moving[key], i)
		}
	}
	zones := arrangement.Zones()
	for key, members := range moving {
		if zones == nil || zones.Find(key) == nil {
			return nil, false
		}
		zone := newFloor(arrangement, zones, key)
		for batch := range slices.Chunk(members, maxSpots/spotsPerItem) {
			spots := zone.choose(ctx, len(batch), staying[key])
			if len(spots) < len(batch) || slices.ContainsFunc(spots, func(p geom.Vec) bool { return after(p) != key }) {
				return nil, false
			}
			for k, i := range batch {
				p := s.Frame.Out(spots[k])
				items[i].X, items[i].Y = p.X, p.Y
			}
			staying[key] = append(staying[key], spots...)
		}
	}
	return items, true
}

// clearance returns the distance from p to the nearest outline, or limit if that is less.
func clearance(arrangement *polyzone.Arrangement, p geom.Vec, limit float64) float64 {
	for _, r := range arrangement.Rings {
		spot, _ := r.Nearest(p, limit)
		limit = spot.Distance
	}
	return limit
}

// floor is a zone in which items are being placed.
type floor struct {
	arrangement *polyzone.Arrangement
	rings       [][]geom.Vec
	box         geom.Box
	random      *rand.Rand
}

func newFloor(arrangement *polyzone.Arrangement, zones *polyzone.Map, key polyzone.Key) *floor {
	f := &floor{arrangement: arrangement, random: rand.New(rand.NewPCG(uint64(key), 1))}
	for _, loop := range zones.Find(key).Loops {
		f.rings = append(f.rings, zones.Outline(loop))
	}
	if key == 0 {
		margin := geom.Vec{X: outerMargin, Y: outerMargin}
		low, high := arrangement.Box().Min.Sub(margin), arrangement.Box().Max.Add(margin)
		f.rings = append(f.rings, []geom.Vec{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}})
	}
	f.box = geom.BoxOf(slices.Concat(f.rings...))
	return f
}

// sample returns up to count random points of the zone. It picks them on level lines, so it cannot miss a thin zone.
func (f *floor) sample(count int) []geom.Vec {
	var spots []geom.Vec
	for tries := 0; len(spots) < count && tries < 10*count; tries++ {
		y := f.box.Min.Y + f.random.Float64()*(f.box.Max.Y-f.box.Min.Y)
		cuts := geom.LevelCuts(f.rings, y)
		for i := 1; i < len(cuts); i += 2 {
			spots = append(spots, geom.Vec{X: cuts[i-1] + f.random.Float64()*(cuts[i]-cuts[i-1]), Y: y})
		}
	}
	return spots
}

// choose returns count spots, each the farthest from the outlines, from taken and from those before it.
func (f *floor) choose(ctx context.Context, count int, taken []geom.Vec) []geom.Vec {
	spots := f.sample(baseSpots + spotsPerItem*count)
	if len(spots) < count {
		return nil
	}
	// Room is a squared distance. A disc needs twice as much between centres as from a centre to an outline.
	room, reach := make([]float64, len(spots)), f.box.Size()/math.Sqrt(float64(count))
	for i, p := range spots {
		d := 2 * clearance(f.arrangement, p, reach)
		room[i] = d * d
	}
	occupy := func(q geom.Vec) (roomiest int) {
		for i, p := range spots {
			if d := p.SquaredDist(q); d < room[i] {
				room[i] = d
			}
			if room[i] > room[roomiest] {
				roomiest = i
			}
		}
		return roomiest
	}
	next := slices.Index(room, slices.Max(room))
	for _, q := range taken {
		next = occupy(q)
	}
	var chosen []geom.Vec
	for len(chosen) < count && ctx.Err() == nil {
		chosen = append(chosen, spots[next])
		next = occupy(spots[next])
	}
	return chosen
}

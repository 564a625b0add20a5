package anneal

import (
	"math"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// outlinePoints is how many points stand in for a polyline, however many it
// has. They follow a smooth curve across the whole drawing to within a pixel or so.
const outlinePoints = 96

const outlineStep = 2 * math.Pi / outlinePoints

// outline is a polyline, scaled to fit the unit circle.
type outline struct {
	original []vec
	points   [outlinePoints + 1]vec     // evenly spaced, with the first repeated at the end
	swept    [outlinePoints + 1]float64 // area swept from the centre up to each point
	length   float64
	box      geom.Box
}

func newOutline(points []diagram.Point, center vec, radius float64) *outline {
	o := &outline{}
	for _, p := range points {
		o.original = append(o.original, vec(p).Sub(center).Scale(1/radius))
	}
	polygon := geom.NewPolygon(append([]vec(nil), o.original...))
	o.length, o.box = polygon.Period(), polygon.Bounds()
	o.points[0] = polygon.At(0)
	for i := 1; i <= outlinePoints; i++ {
		o.points[i] = polygon.At(o.length * float64(i%outlinePoints) / outlinePoints)
		o.swept[i] = o.swept[i-1] + o.points[i-1].Cross(o.points[i])/2
	}
	return o
}

// edge returns the edge on which a position lies, and how far along it.
func (o *outline) edge(position float64) (index int, along float64) {
	steps := math.Mod(position, 2*math.Pi) / outlineStep
	index = max(0, min(int(steps), outlinePoints-1))
	return index, steps - float64(index)
}

func (o *outline) at(position float64) vec {
	i, along := o.edge(position)
	return o.points[i].Lerp(o.points[i+1], along)
}

// nearest returns how far p is outside the outline, and the position closest to it.
func (o *outline) nearest(p vec) (distance, position float64) {
	least, sign := math.Inf(1), 1.0
	for i := range outlinePoints {
		edge, offset := o.points[i+1].Sub(o.points[i]), p.Sub(o.points[i])
		if (offset.Y < 0) != (p.Y < o.points[i+1].Y) && (edge.Cross(offset) > 0) == (edge.Y > 0) {
			sign = -sign
		}
		along := 0.0
		if dot := offset.Dot(edge); dot > 0 {
			along = min(1, dot/edge.Dot(edge))
		}
		if miss := offset.Sub(edge.Scale(along)); miss.Dot(miss) < least {
			least, position = miss.Dot(miss), (float64(i)+along)*outlineStep
		}
	}
	return sign * math.Sqrt(least), position
}

// stationNear returns the station of any shape that is closest to p.
func (s *shape) stationNear(p vec) station {
	if s.form == nil {
		return s.station(unit(s.local(p)))
	}
	_, position := s.form.nearest(s.local(p))
	return s.outlineStation(position)
}

func (s *shape) outlineStation(position float64) station {
	o := s.form
	i, along := o.edge(position)
	swept := o.swept[i] + along*(o.swept[i+1]-o.swept[i])
	position = (float64(i) + along) * outlineStep
	return station{
		position: position,
		swept:    swept*s.rx*s.rx + s.center.Cross(o.at(position))*s.rx/2,
		length:   o.length * s.rx * position / (2 * math.Pi),
	}
}

// findOnOutline relates the polyline a to any shape, by how far each of its points is outside b.
func (m *meeting) findOnOutline(a, b *shape, reach float64) {
	var outside [outlinePoints + 2]float64
	box := b.bounds()
	for i := range outlinePoints {
		p := a.center.Add(a.form.points[i].Scale(a.rx))
		outside[i] = reach
		if box.Near(geom.Box{Min: p, Max: p}, reach+a.form.length*a.rx/outlinePoints) {
			outside[i] = b.distance(p)
			m.work += pointWork
			if b.form != nil {
				m.work += outlineWork
			}
		}
	}
	copy(outside[outlinePoints:], outside[:2])
	for i := range outlinePoints {
		before, here, after := outside[i], outside[i+1], outside[i+2]
		if (before < 0) != (here < 0) {
			position := (float64(i) + before/(before-here)) * outlineStep
			m.add(a.outlineStation(position), b.stationNear(a.at(position)), here < 0)
		}
		if (here-before)*(after-here) <= 0 {
			m.gap = min(m.gap, math.Abs(here))
		}
	}
	if len(m.onA) == 0 {
		m.aInB = outside[0] < 0
		m.bInA = !m.aInB && a.distance(b.at(0)) < 0
	}
}

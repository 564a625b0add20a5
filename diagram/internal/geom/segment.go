package geom

import "math"

// segment is the straight line from a to b.
type segment struct{ a, b Vec }

func (s segment) direction() Vec { return s.b.Sub(s.a) }

func (s segment) at(t float64) Vec { return s.a.Lerp(s.b, t) }

// project returns the fraction along s of its point nearest to p.
func (s segment) project(p Vec) float64 {
	d := s.direction()
	along, whole := p.Sub(s.a).Dot(d), d.Dot(d)
	switch {
	case along <= 0:
		return 0
	case along >= whole:
		return 1
	}
	return along / whole
}

func (s segment) nearest(p Vec) Vec { return s.at(s.project(p)) }

func (s segment) distance(p Vec) float64 { return s.nearest(p).Dist(p) }

// passesRightOf reports whether s crosses the ray from p towards +x. An end at
// the height of the ray counts as below it, so a vertex is counted once.
func (s segment) passesRightOf(p Vec) bool {
	rises := s.b.Y > p.Y
	return (s.a.Y > p.Y) != rises && (s.direction().Cross(p.Sub(s.a)) > 0) == rises
}

// approach returns the fraction along s at which it comes closest to other, and
// the distance there.
func (s segment) approach(other segment) (t, distance float64) {
	distance = math.Inf(1)
	try := func(candidate float64) {
		if d := other.distance(s.at(candidate)); d < distance {
			t, distance = candidate, d
		}
	}
	// The crossing of the two lines is measured like the other candidates, since
	// rounding can put it anywhere when they are almost parallel.
	d := other.direction()
	if start, end := d.Cross(s.a.Sub(other.a)), d.Cross(s.b.Sub(other.a)); (start < 0) != (end < 0) {
		try(start / (start - end))
	}
	try(0)
	try(1)
	try(s.project(other.a))
	try(s.project(other.b))
	return t, distance
}

// span is an interval of fractions along a segment.
type span struct{ from, to float64 }

var wholeSpan, emptySpan = span{0, 1}, span{1, 0}

func (s span) empty() bool { return s.from > s.to }

func (s span) clip(to span) span { return span{max(s.from, to.from), min(s.to, to.to)} }

// linearSpan returns the t for which start + t·slope lies between low and high.
func linearSpan(start, slope, low, high float64) span {
	switch {
	case slope > 0:
		return span{(low - start) / slope, (high - start) / slope}
	case slope < 0:
		return span{(high - start) / slope, (low - start) / slope}
	case low <= start && start <= high:
		return wholeSpan
	}
	return emptySpan
}

// discSpan returns the t for which start + t·step lies in the unit disc. It
// works outwards from the closest point, as the school formula would cancel.
func discSpan(start, step Vec) span {
	length := step.Len()
	miss := start.Cross(step) / length
	if math.Abs(miss) > 1 {
		return emptySpan
	}
	middle, half := -start.Dot(step)/(length*length), math.Sqrt((1-miss)*(1+miss))/length
	return span{middle - half, middle + half}
}

// spanNear returns the part of s inside the rectangle that surrounds other with
// the given margin.
func (s segment) spanNear(other segment, margin float64) span {
	length := other.direction().Len()
	axis := other.direction().Scale(1 / length)
	start, step := s.a.Sub(other.a), s.direction()
	return wholeSpan.
		clip(linearSpan(axis.Cross(start), axis.Cross(step), -margin, margin)).
		clip(linearSpan(axis.Dot(start), axis.Dot(step), -margin, length+margin))
}

// FromEdge returns the way to p from the nearest point of the edge ab, and how far along the edge that is.
func FromEdge(p, a, b Vec) (offset Vec, t float64) {
	edge, offset := b.Sub(a), p.Sub(a)
	along := offset.Dot(edge)
	if along <= 0 {
		return offset, 0
	}
	square := edge.Dot(edge)
	if along >= square {
		return p.Sub(b), 1
	}
	t = along / square
	return offset.Sub(edge.Scale(t)), t
}

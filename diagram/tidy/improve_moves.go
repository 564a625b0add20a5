package tidy

import (
	"math"
	"math/rand/v2"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// A move changes a curve by a share of its radius. A negative share is the opposite move.
type move func(curve diagram.Curve, share float64) diagram.Curve

// affineMoves shift, scale and stretch a curve along a random line. They keep an ellipse an ellipse, and a convex curve convex.
func affineMoves(curve diagram.Curve, random *rand.Rand) []move {
	bounds, way := curve.Bounds(), geom.Direction(2*math.Pi*random.Float64())
	centre, radius := geom.Vec(bounds.Center()), (bounds.Width()+bounds.Height())/4
	along := func(shift, length, breadth float64) move {
		return func(c diagram.Curve, share float64) diagram.Curve {
			to := centre.Add(way.Scale(share * shift * radius))
			return stretched(c, centre, to, way, math.Exp(share*length), math.Exp(share*breadth))
		}
	}
	// Shifting as it grows moves one side of a curve, and leaves the crossings on the other alone.
	return []move{along(1, 0, 0), along(0, 1, 1), along(0.5, 0.5, 0.5), along(0.5, 0.5, 0), along(0, 0.5, -0.5)}
}

// stretched scales a curve about from, by length along the unit vector way and by breadth across it, and takes from to to.
func stretched(curve diagram.Curve, from, to, way geom.Vec, length, breadth float64) diagram.Curve {
	scale := func(v geom.Vec) geom.Vec {
		return way.Scale(length * v.Dot(way)).Add(way.Left().Scale(breadth * v.Dot(way.Left())))
	}
	return figure.Map([]diagram.Curve{curve}, func(p geom.Vec) geom.Vec { return to.Add(scale(p.Sub(from))) }, func(e *diagram.Ellipse) {
		if length == breadth {
			e.RX, e.RY = length*e.RX, length*e.RY
			return
		}
		// The old semi-axes become conjugate ones, from which the new ones follow.
		axis := geom.Direction(geom.Radians(e.Angle))
		u, v := scale(axis.Scale(e.RX)), scale(axis.Left().Scale(e.RY))
		sin, cos := math.Sincos(math.Atan2(2*u.Dot(v), u.Dot(u)-v.Dot(v)) / 2)
		long, short := u.Scale(cos).Add(v.Scale(sin)), v.Scale(cos).Sub(u.Scale(sin))
		e.RX, e.RY, e.Angle = long.Len(), short.Len(), math.Atan2(long.Y, long.X)*180/math.Pi
	})[0]
}

// rounderShapes returns shapes that might replace a curve, the boldest first. They differ from it by about the given share.
func rounderShapes(curve diagram.Curve, share float64, random *rand.Rand) []diagram.Curve {
	if e := curve.Ellipse; e != nil {
		if e.RX == e.RY {
			return nil
		}
		radius := math.Sqrt(e.RX * e.RY)
		return []diagram.Curve{{Label: curve.Label, Ellipse: &diagram.Ellipse{CX: e.CX, CY: e.CY, RX: radius, RY: radius}}}
	}
	ring := geom.Convert[geom.Vec](curve.Points)
	ellipse, _ := nearestEllipse(curve.Points)
	faired := blurred(ring, 4*share)
	polyline := func(to []geom.Vec, weight func(i int) float64) diagram.Curve {
		points := make([]diagram.Point, len(ring))
		for i, p := range ring {
			points[i] = diagram.Point(p.Lerp(to[i], weight(i)))
		}
		return diagram.Curve{Label: curve.Label, Points: points}
	}
	middle := 2 * math.Pi * random.Float64()
	whole := func(int) float64 { return 1 }
	// Where other curves or dots hem a curve in, one side of it may still be free.
	oneSide := func(i int) float64 {
		return math.Pow((1+math.Cos(2*math.Pi*float64(i)/float64(len(ring))-middle))/2, 4)
	}
	filled := blurred(withoutDents(ring), share)
	return []diagram.Curve{
		{Label: curve.Label, Ellipse: ellipse},
		polyline(faired, whole), polyline(filled, whole), polyline(faired, oneSide), polyline(filled, oneSide),
	}
}

// blurred evens out a ring over about the given angle, in radians, and gives it back its area.
func blurred(ring []geom.Vec, angle float64) []geom.Vec {
	n := len(ring)
	spread := max(0.7, angle*float64(n)/(2*math.Pi))
	reach, smooth, total := min(n/2, int(3*spread)+1), make([]geom.Vec, n), 0.0
	for k := -reach; k <= reach; k++ {
		weight := math.Exp(-float64(k*k) / (2 * spread * spread))
		total += weight
		for i := range smooth {
			smooth[i] = smooth[i].Add(ring[(i+k+n)%n].Scale(weight))
		}
	}
	for i := range smooth {
		smooth[i] = smooth[i].Scale(1 / total)
	}
	centre, growth := geom.RingCentroid(smooth), math.Sqrt(math.Abs(geom.RingArea(ring)/geom.RingArea(smooth)))
	for i, p := range smooth {
		smooth[i] = centre.Lerp(p, growth)
	}
	return smooth
}

// resampled returns a polyline with count points, spread evenly along it.
func resampled(curve diagram.Curve, count int) diagram.Curve {
	ring := geom.Convert[geom.Vec](curve.Points)
	spacing, ahead := geom.RingLength(ring)/float64(count), 0.0
	even := diagram.Curve{Label: curve.Label}
	for i, p := range ring {
		next := ring[(i+1)%len(ring)]
		length := p.Dist(next)
		for ; ahead < length && len(even.Points) < count; ahead += spacing {
			even.Points = append(even.Points, diagram.Point(p.Lerp(next, ahead/length)))
		}
		ahead -= length
	}
	return even
}

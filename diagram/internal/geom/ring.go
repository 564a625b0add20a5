package geom

import "slices"

// RingContains reports whether p is inside a closed ring, by the even-odd rule.
func RingContains[P Coords](ring []P, p P) bool {
	inside := false
	for i, previous := 0, len(ring)-1; i < len(ring); i, previous = i+1, i {
		if (segment{Vec(ring[previous]), Vec(ring[i])}).passesRightOf(Vec(p)) {
			inside = !inside
		}
	}
	return inside
}

// RingArea returns a closed ring's area, positive if its inside is on the left.
func RingArea(ring []Vec) float64 {
	twice := 0.0
	for i := 2; i < len(ring); i++ {
		twice += ring[i-1].Sub(ring[0]).Cross(ring[i].Sub(ring[0]))
	}
	return twice / 2
}

// RingLength returns the length of a closed ring.
func RingLength(ring []Vec) (length float64) {
	for i, p := range ring {
		length += p.Dist(ring[(i+1)%len(ring)])
	}
	return length
}

// RingCentroid returns the centre of a closed ring's area.
func RingCentroid(ring []Vec) Vec {
	var moment Vec
	twice := 0.0
	for i := 2; i < len(ring); i++ {
		a, b := ring[i-1].Sub(ring[0]), ring[i].Sub(ring[0])
		moment, twice = moment.Add(a.Add(b).Scale(a.Cross(b))), twice+a.Cross(b)
	}
	if twice == 0 {
		return ring[0]
	}
	return ring[0].Add(moment.Scale(1 / (3 * twice)))
}

// LevelCuts returns where rings cross the horizontal line at y, from left to right. They come in pairs, in and out.
func LevelCuts[P Coords](rings [][]P, y float64) (xs []float64) {
	for _, ring := range rings {
		from := Vec(ring[len(ring)-1])
		for _, p := range ring {
			to := Vec(p)
			if (from.Y > y) != (to.Y > y) {
				xs = append(xs, from.Lerp(to, (y-from.Y)/(to.Y-from.Y)).X)
			}
			from = to
		}
	}
	slices.Sort(xs)
	return xs
}

// Convert copies points into another type of the same layout.
func Convert[To, From Coords](points []From) []To {
	converted := make([]To, len(points))
	for i, p := range points {
		converted[i] = To(p)
	}
	return converted
}

package tidy

import "math"

// Lengths in pixels, with the drawing scaled to screenSize on its longer side.
const (
	screenSize = 1000
	hitRadius  = 8   // a zone with less room is hard to drop into
	easyRadius = 16  // and one with this much is easy
	dotRadius  = 7   // with its clearance
	clearGap   = 12  // between curves that do not cross
	emptyWidth = 150 // of a curve that waits for its first items
)

// The weights in a drawing's merit, beside 1 for the mean roundness.
const (
	worstWeight   = 0.5
	dentWeight    = 0.3
	easeWeight    = 0.6
	fatWeight     = 0.25 // of zones that are more like discs than like crescents
	areaWeight    = 0.6
	ellipseWeight = 0.1 // an ellipse is easier to follow, and to edit
	circleWeight  = 0.01
	travelWeight  = 0.4 // people know their diagram by where things are
)

// What a result may lose.
const (
	rounding       = 1e-9
	unnoticed      = 0.002 // in the depth of a dent, and as an area error
	spareRoundness = 0.01  // in a curve that is not the worst: a circle may get a sixth longer than wide
	spareRoom      = 0.1   // as a share of a zone's room, a crowded zone's area, or a gap
	spareWidth     = 0.02  // as a share of a curve that is too small already
)

// crowdedShare of the area that its count calls for is where a zone becomes crowded.
const crowdedShare = 0.8

// lostEllipse is the harm of turning an ellipse, which has handles, into a polyline.
const lostEllipse = 0.02

// merit rates a drawing. Higher is better.
func (j *judge) merit(m measures) float64 {
	var shapes, zones float64
	for i, curve := range m.curves {
		shapes -= dentWeight*curve.dent + travelWeight*m.placeOf(i).Dist(j.anchors.placeOf(i))
		if curve.isEllipse {
			shapes += ellipseWeight
		}
		if curve.isCircle {
			shapes += circleWeight
		}
	}
	easy := easyRadius * m.pixel()
	for i, zone := range m.zones {
		zones += easeWeight * min(1, zone.room/easy)
		// A zone with a hole would hold its largest disc with the nested curves pushed aside.
		if len(j.regions[i].Outline) == 1 {
			zones += fatWeight * min(1, zone.room*math.Sqrt(math.Pi/zone.area))
		}
	}
	mean, worst := m.roundness()
	return mean + worstWeight*worst + shapes/float64(len(m.curves)) +
		zones/float64(len(m.zones)) - areaWeight*m.areaError(j.deserved)
}

// harm adds up the ways in which a drawing is worse than the original, which no
// gain in merit makes up for. Leeway is the part of the allowed losses that it may use.
func (j *judge) harm(m measures, leeway float64) (harm float64) {
	over := func(value, limit float64) { harm += max(0, value-limit) }
	under := func(length, least float64) { harm += max(0, least-length) / max(1, least) / 10 }
	pixel, oldPixel := m.pixel(), j.before.pixel()

	mean, worst := m.roundness()
	oldMean, oldWorst := j.before.roundness()
	over(oldMean-mean, rounding)
	over(oldWorst-worst, rounding)
	// A search that uses less leeway also aims inside the fixed limits, as it only estimates sizes.
	over(m.areaError(j.counted), max(j.before.areaError(j.counted), 2*unnoticed)-(1-leeway)*unnoticed)
	margin := 1 + (1-leeway)*spareRoom/2
	for i, old := range j.before.curves {
		curve := m.curves[i]
		over(old.roundness-curve.roundness, leeway*spareRoundness)
		over(curve.dent-old.dent, leeway*unnoticed)
		if old.isEllipse && !curve.isEllipse {
			harm += lostEllipse
		}
		under(curve.width/pixel, min(margin*j.leastWidths[i], (1-leeway*spareWidth)*old.width/oldPixel))
	}
	kept := 1 - leeway*spareRoom
	for i, old := range j.before.zones {
		least := min(margin*easyRadius, kept*old.room/oldPixel)
		if old.room/oldPixel >= hitRadius {
			least = max(least, margin*hitRadius)
		}
		under(m.zones[i].room/pixel, least)
	}
	// The area error does not see area pass from one crowded zone to another.
	area, oldArea := m.area(), j.before.area()
	for i, share := range j.counted {
		over(kept*min(j.before.zones[i].area/oldArea, crowdedShare*share), m.zones[i].area/area)
	}
	for i, old := range j.before.gaps {
		under(m.gaps[i]/pixel, min(margin*clearGap, kept*old/oldPixel))
	}
	return harm
}

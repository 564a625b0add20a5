package anneal

import (
	"cmp"
	"math"

	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// Lengths are in pixels, with the drawing scaled to fit this screen.
const (
	screenWidth  = 1000
	screenHeight = 650
	// discRadius gives a disc the screen's area.
	discRadius = 455

	// HitWidth leaves a margin over the 16 pixels that a zone needs, since widths are estimates.
	HitWidth = 19.0
	// clearGap is the distance from which two curves no longer seem to hug.
	clearGap = 16.0
	// faultGap leaves a margin over the gap that the tracker calls invisible.
	faultGap = 2.0
	// moveLength is the distance that costs a curve as much as leaving its anchor at all.
	moveLength = 50.0
)

// The costs of ugliness, in points.
const (
	sliverCost  = 0.35 // a zone of no width
	hugCost     = 0.7  // a gap of no width
	shallowCost = 0.3  // a crossing at no angle
	stretchCost = 0.03 // times the square of an ellipse's aspect ratio less 1
)

// score is the verdict on a drawing.
type score struct {
	cost   float64
	faults int
	zones  uint64 // a hash of which zones there are
}

func pixelsPerUnit(box geom.Box) float64 {
	size := box.Max.Sub(box.Min)
	return min(screenWidth/size.X, screenHeight/size.Y)
}

// reach returns the radius of a disc about a point that holds every curve.
func (a *arrangement) reach(from vec) (reach float64) {
	for i := range a.tracks {
		s := &a.tracks[i].shape
		reach = max(reach, math.Sqrt(s.center.SquaredDist(from))+s.rx)
	}
	return reach
}

// judge scores the arrangement as it is now, and returns the scale at which it did so.
func (s *search) judge() (verdict score, scale float64) {
	box := s.arrangement.bounds()
	scale = pixelsPerUnit(box)
	if !s.goal.fitsScreen() {
		scale = screenWidth / box.Size()
	} else if s.goal.Round {
		scale = discRadius / s.arrangement.reach(box.Center())
	}
	s.zoneTable.count(s.arrangement)
	verdict = s.judgeZones(scale)
	// Theorem 1 of the tracker: any shortfall is zones in several pieces.
	pieces := s.zoneTable.stations/2 + s.arrangement.components() + 1 - len(s.zoneTable.present)
	verdict.faults += max(pieces, -pieces)
	if s.zoneTable.shortest*scale < faultGap {
		verdict.faults++
	}
	if places := s.goal.places; places != nil {
		verdict.cost += places.cost(s.arrangement.tracks, box)
	}
	for i := range s.arrangement.tracks {
		t := &s.arrangement.tracks[i]
		for _, c := range t.contacts {
			verdict.cost += shallowCost * c.shallow
			if gap := c.gap * scale; gap < clearGap {
				verdict.cost += hugCost * square(1-gap/clearGap)
				if gap < faultGap {
					verdict.faults++
				}
			}
		}
		verdict.cost += s.shapeCost(i, scale)
	}
	return verdict, scale
}

func (s *search) judgeZones(scale float64) score {
	g := s.goal
	verdict := score{cost: s.allMissing}
	toShare := scale * scale / (screenWidth * screenHeight)
	area := 0.0
	for _, zone := range s.zoneTable.present {
		if zone.set.Empty() {
			continue
		}
		hash := zone.set.Hash()
		verdict.zones += hash * (hash >> 29)
		width := zone.width() * scale
		if !(width >= faultGap) {
			verdict.faults++
			continue
		}
		if width < HitWidth {
			verdict.cost += sliverCost * square(1-width/HitWidth)
		}
		// Room costs (√share - √wished)², of which allMissing holds the last term.
		share := zone.area * toShare
		verdict.cost += g.Room * share
		if zone.wish < 0 {
			verdict.cost += g.Extra
			area += zone.area * widening(width, HitWidth)
			continue
		}
		wish := &g.Wishes[zone.wish]
		earned, enough := 1.0, cmp.Or(wish.Width, HitWidth)
		area += zone.area * widening(width, enough)
		if width < enough {
			earned = g.Presence + (1-g.Presence)*width/enough
		}
		verdict.cost -= wish.Worth*earned + 2*g.Room*math.Sqrt(share*wish.Share)
	}
	if g.Truth > 0 && len(g.Anchors.shapes) == 0 {
		verdict.cost += g.Truth * s.areaError(area)
	}
	return verdict
}

// widening returns by how much a zone's area would have to grow for it to be wide enough.
// The area error charges for that much, so that nothing is gained by squeezing a zone thin.
func widening(width, enough float64) float64 {
	if width < enough {
		return enough / width
	}
	return 1
}

// areaError returns the part of the given area that would have to change zones for areas to follow shares.
// Differences too small to see cost less than in proportion. Otherwise no one curve of a truthful
// drawing could change its size, and the drawing would set before it fills the screen.
func (s *search) areaError(area float64) float64 {
	const slack = 0.15 // of a zone's area
	if area == 0 {
		return 1
	}
	s.arrangement.work += zoneWork * len(s.zoneTable.present)
	agreed, perShare := 0.0, area/s.covered
	for _, zone := range s.zoneTable.present {
		if zone.wish < 0 || zone.area <= 0 {
			continue
		}
		due := s.goal.Wishes[zone.wish].Share * perShare
		off := math.Abs(zone.area - due)
		agreed += zone.area + due - off*off/(off+slack*due)
	}
	return 1 - agreed/(2*area)
}

// shapeCost charges a curve for not being a circle or, if it has an anchor, for straying from that.
func (s *search) shapeCost(curve int, scale float64) float64 {
	now := &s.arrangement.tracks[curve].shape
	if curve >= len(s.goal.Anchors.shapes) {
		return s.ovalCost(now)
	}
	anchor := &s.goal.Anchors.shapes[curve]
	if *now == *anchor {
		return 0
	}
	turn := math.Abs(now.axis.Cross(anchor.axis)) * min(now.rx-now.ry, anchor.rx-anchor.ry)
	distance := now.center.Dist(anchor.center) + math.Abs(now.rx-anchor.rx) + math.Abs(now.ry-anchor.ry) + turn
	return s.goal.Move*(1+distance*scale/moveLength) + max(0, s.ovalCost(now)-s.ovalCost(anchor))
}

func (s *search) ovalCost(e *shape) float64 {
	if e.round() {
		return 0
	}
	stretch := e.rx/e.ry - 1
	if s.goal.places != nil {
		return s.goal.Oval + heldStretchCost*stretch*stretch
	}
	return s.goal.Oval + stretchCost*stretch*stretch
}

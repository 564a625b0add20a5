package anneal

import (
	"github.com/eulermark/eulermark/diagram/internal/describe"
)

// Wish is a zone that a drawing should have.
type Wish struct {
	Set describe.Set
	// Worth is earned in full by a zone that is wide enough to hit, and in part by a thinner one.
	Worth float64
	// Share is the part of the screen that the zone should cover.
	Share float64
	// Width is how many pixels are wide enough for this zone; 0 means enough to hit.
	Width float64
}

// Goal says what makes a drawing good. Costs are in points, of which all the
// items of a description together are worth about 100.
type Goal struct {
	Wishes []Wish
	// Presence is the part of its worth that a zone earns however thin it is.
	Presence float64
	// Extra is the cost of a zone that is not wished for.
	Extra float64
	// Oval is the cost of an ellipse that is not a circle.
	Oval float64
	// Room weighs how far the zones' areas are from their shares.
	Room float64
	// Truth is the cost of an area error of 1, which compares the zones' areas with their shares as
	// proportions. It is not charged with anchors, or a curve would gain by moving when another grows.
	Truth float64
	// Fault is the cost, while searching, of each breach of wellformedness.
	Fault float64
	// KeepZones forbids any move that makes or loses a zone.
	KeepZones bool
	// Round shapes the drawing for a disc as large as the screen.
	Round bool
	// Anchors holds the places of the first curves, which pay Move for leaving
	// them, and as much again for every 50 pixels. With anchors the drawing keeps
	// its coordinates, and need not be screen-shaped.
	Anchors State
	Move    float64

	places *Places // holds the drawing's pieces where they were; may be nil
}

// fitsScreen reports whether the drawing is free to be turned and shaped for the screen.
func (g *Goal) fitsScreen() bool { return len(g.Anchors.shapes) == 0 && g.places == nil }

// ReadableGoal asks for as many items as possible in zones that can be hit.
func ReadableGoal(d describe.Description) Goal {
	const (
		// Every zone is worth a little, since each that is missing is an entry in the tray.
		zoneWorth = 0.18
		// A tag's best zone is worth at least this, so that rare tags are drawn properly too.
		tagWorth = 1.5
		// A zone that is listed without items is there because somebody means to use it.
		emptyWorth = 2
	)
	g := Goal{Wishes: shareOut(d), Presence: 0.1, Room: 20, Truth: 15, Fault: 1.5}
	// An oval stands out more, and gains more room, the fewer curves there are.
	tags := float64(len(d.Labels))
	g.Oval = 0.05 + 4/(tags*tags)
	// An empty zone is a fair price for a few items, until the drawing is busy anyway.
	g.Extra = min(0.6, max(0.22, 0.06*tags-0.2))
	total := items(d)
	for i, zone := range d.Zones {
		g.Wishes[i].Worth = zoneWorth + 100*float64(zone.Count)/total
		if total == 0 {
			g.Wishes[i].Worth = zoneWorth + 100/float64(len(d.Zones))
		} else if zone.Count == 0 {
			g.Wishes[i].Worth = emptyWorth
		}
	}
	for label := range d.Labels {
		if best := fullestZone(d, label); best >= 0 {
			g.Wishes[best].Worth = max(g.Wishes[best].Worth, tagWorth)
		}
	}
	return g
}

// CompleteGoal asks for every wanted zone, whatever its count, and then for few others.
func CompleteGoal(d describe.Description) Goal {
	const zoneWorth = 5
	g := Goal{Wishes: shareOut(d), Presence: 0.5, Extra: 1.2, Oval: 0.2, Room: 10, Truth: 4, Fault: 4}
	for i := range g.Wishes {
		g.Wishes[i].Worth = zoneWorth
	}
	return g
}

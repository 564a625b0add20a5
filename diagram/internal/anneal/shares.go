package anneal

import "github.com/eulermark/eulermark/diagram/internal/describe"

// Areas follow counts, except that some things get at least these parts of the drawing.
const (
	// An empty zone gets the room of half an item, within these limits.
	minEmptyPart, maxEmptyPart = 0.008, 0.03
	// A curve needs room for its label and its handles, and an empty one for its first items too.
	minCurvePart, minEmptyCurvePart = 0.006, 0.025
	// The least parts of all the curves together. With many curves, each gets less.
	maxCurveParts, maxEmptyCurveParts = 0.15, 0.5
)

// shareOut returns a wish for each zone, with its share of the screen.
func shareOut(d describe.Description) []Wish {
	// One circle covers half of the screen, and many curves can cover more.
	const oneCovers, manyCover = 0.5, 0.72
	wishes, all, tags := make([]Wish, len(d.Zones)), max(1, items(d)), float64(len(d.Labels))
	for i, zone := range d.Zones {
		wishes[i] = Wish{Set: zone.Set, Share: float64(zone.Count) / all}
		if zone.Count == 0 {
			wishes[i].Share = min(maxEmptyPart, max(minEmptyPart, 0.5/all))
		}
	}
	for label := range d.Labels {
		fullest := fullestZone(d, label)
		if fullest < 0 {
			continue
		}
		lack := min(minCurvePart, maxCurveParts/tags)
		if d.Zones[fullest].Count == 0 {
			lack = min(minEmptyCurvePart, maxEmptyCurveParts/tags)
		}
		for _, wish := range wishes {
			if wish.Set.Has(label) {
				lack -= wish.Share
			}
		}
		wishes[fullest].Share += max(0, lack)
	}
	scale := (manyCover - (manyCover-oneCovers)/tags) / covered(wishes)
	for i := range wishes {
		wishes[i].Share *= scale
	}
	return wishes
}

// covered returns the share of the screen that the wishes ask for together.
func covered(wishes []Wish) (share float64) {
	for _, wish := range wishes {
		share += wish.Share
	}
	return share
}

func items(d describe.Description) (count float64) {
	for _, zone := range d.Zones {
		count += float64(zone.Count)
	}
	return count
}

// fullestZone returns the index of the zone with most items among those of a label, or -1.
func fullestZone(d describe.Description, label int) int {
	fullest := -1
	for i, zone := range d.Zones {
		if zone.Set.Has(label) && (fullest < 0 || zone.Count > d.Zones[fullest].Count) {
			fullest = i
		}
	}
	return fullest
}

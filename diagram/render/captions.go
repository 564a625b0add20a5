package render

import (
	"math"
	"slices"
	"strconv"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
	"github.com/eulermark/eulermark/diagram/internal/geom"
)

// In pixels.
const (
	smallestCaption = 11
	captionMargin   = 3 // from the zone's outline
	captionLeading  = 2 // between two lines
	longestCaption  = 340
)

// zonePills returns a zone's count, if it cannot show all its dots, and as much of its caption as fits in two lines.
// A caption may cover dots, so it always comes with the count.
func (pg *page) zonePills(s surface, zone Zone, largest float64) (pills []pill) {
	fitting := min(zone.Room*pg.scale/badgeHeight*2, largest)
	count := span{strconv.Itoa(zone.Count), clamp(fitting, smallestBadge, largestBadge), true, ink}
	pitch := badgeHeight*count.size + captionLeading
	var parts []string
	for _, part := range zone.Caption {
		if part = s.printable(legible(part)); part != "" && count.size >= smallestCaption {
			parts = append(parts, part)
		}
	}
	lines, placed := []phrase{{count}}, 0
	for most := 1; most <= 2 && placed < len(parts); most++ {
		if flowed, fitted := pg.flow(count, parts, pg.roomAcross(zone, zone.Roomiest, float64(most)*pitch), most); fitted > placed {
			lines, placed = flowed, fitted
		}
	}
	if placed == 0 && zone.Count <= zone.Shown {
		return nil
	}
	centre := pg.at(zone.Roomiest)
	if zone.Count <= zone.Shown { // and so no spot was kept free for a count
		centre = pg.clearestSpot(zone, max(pg.badgeWidth(lines[0]), pg.badgeWidth(lines[len(lines)-1])), float64(len(lines))*pitch)
	}
	for i, line := range lines {
		at := centre
		at.Y += (float64(i) - float64(len(lines)-1)/2) * pitch
		pills = append(pills, pill{figure.BoxAround(at, pg.badgeWidth(line), badgeHeight*count.size), faint, 1, line, placed > 0})
	}
	return pills
}

func (pg *page) badgeWidth(line phrase) float64 {
	sides := badgeSides
	if last := line[len(line)-1]; !last.bold {
		sides = labelSides * badgeHeight / labelHeight // words need more air than a number
	}
	return max(badgeHeight*line[0].size, pg.ruler.width(line...)+sides*line[0].size)
}

// flow sets the count and the first parts of a caption in lines of the given width, and says how many parts fit.
func (pg *page) flow(count span, parts []string, room float64, mostLines int) (lines []phrase, fitted int) {
	lines = []phrase{{count}}
	for _, part := range parts {
		word := span{part, count.size, false, ink}
		longer := slices.Clone(lines[len(lines)-1])
		if fitted > 0 {
			longer = append(longer, span{"·", count.size, false, muted})
		}
		switch longer = append(longer, word); {
		case pg.badgeWidth(longer) <= room:
			lines[len(lines)-1] = longer
		case len(lines) < mostLines && pg.badgeWidth(phrase{word}) <= room:
			lines = append(lines, phrase{word})
		default:
			return lines, fitted
		}
		fitted++
	}
	return lines, fitted
}

// clearestSpot slides a caption up and down its zone, to where it covers the fewest dots.
func (pg *page) clearestSpot(zone Zone, width, height float64) diagram.Point {
	const step, slidePerDot = 3, 150
	best, lowest := pg.at(zone.Roomiest), math.Inf(1)
	var heights []float64 // of the dots that it could cover
	for _, dot := range pg.Dots {
		if at := pg.at(dot.At); math.Abs(at.X-best.X) < (width+largestIcon)/2 {
			heights = append(heights, at.Y)
		}
	}
	slices.Sort(heights)
	steps := int(min(zone.Room*pg.scale, tallestFrame) / step)
	for i := -steps; i <= steps; i++ {
		centre := diagram.Point{X: zone.Roomiest.X, Y: zone.Roomiest.Y + float64(i)*step/pg.scale}
		first, _ := slices.BinarySearch(heights, pg.at(centre).Y-(height+smallestIcon)/2)
		last, _ := slices.BinarySearch(heights, pg.at(centre).Y+(height+smallestIcon)/2)
		cost := float64(last-first)*slidePerDot + math.Abs(float64(i)*step)
		if cost < lowest && pg.roomAcross(zone, centre, height) >= width {
			best, lowest = pg.at(centre), cost
		}
	}
	return best
}

// roomAcross returns the width of the widest box of a given height that the zone holds around a point of the diagram.
func (pg *page) roomAcross(zone Zone, centre diagram.Point, height float64) float64 {
	half := float64(longestCaption) / 2 / pg.scale
	for _, rise := range [...]float64{-0.5, 0, 0.5} {
		reach := 0.0
		for span := range slices.Chunk(geom.LevelCuts(zone.Outline, centre.Y+rise*height/pg.scale), 2) {
			reach = max(reach, min(centre.X-span[0], span[len(span)-1]-centre.X))
		}
		half = min(half, reach)
	}
	return 2 * (half*pg.scale - captionMargin)
}

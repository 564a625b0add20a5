package render

import (
	"image/color"
	"math"
	"strconv"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// Labels and counts grow with the diagram, as far as they stay legible and modest. Sizes in pixels.
const (
	smallestLabel, largestLabel = 13, 18
	labelPerSpacing             = 0.8 // fills the space that dots leave for a label
	smallestBadge, largestBadge = 9, 14
	labelEdge                   = 1.5
	labelStep                   = 4 // between the spots tried along a curve

	// As multiples of the text's size.
	longestLabel             = 16
	labelHeight, labelSides  = 1.8, 1.5
	badgeHeight, badgeSides  = 1.5, 0.8
	countBesideLabel         = 0.88
	distancePerCoveredSquare = 2 // a label moves this many pixels to uncover a square pixel of another pill
)

// pill is text on a white ground with round ends.
type pill struct {
	box       diagram.Rect
	edge      color.RGBA
	edgeWidth float64
	words     phrase
	isCaption bool
}

func (p pill) draw(s surface) {
	s.lozenge(p.box, p.edge, p.edgeWidth)
	s.text(p.box.Center(), true, p.words)
}

// pills returns the counts and captions of the crowded zones, and then the labels.
func (pg *page) pills(s surface, rings [][]diagram.Point) (pills []pill) {
	size := clamp(labelPerSpacing*pg.spacing(), smallestLabel, largestLabel)
	for _, zone := range pg.Zones {
		if pg.extent.Contains(zone.Roomiest) {
			pills = append(pills, pg.zonePills(s, zone, size*countBesideLabel)...)
		}
	}
	hasCounts := pg.hasCounts()
	for i, curve := range pg.Curves {
		tint := tintOf(curve.Colour, i)
		words := phrase{pg.ruler.cut(span{legible(curve.Label), size, true, tint.text()}, longestLabel*size)}
		if hasCounts {
			words = append(words, span{strconv.Itoa(curve.Count), size * countBesideLabel, false, muted})
		}
		box := pg.labelBox(pg.at(curve.LabelAt), rings[i], pg.ruler.width(words...)+labelSides*size, labelHeight*size, pills)
		pills = append(pills, pill{box: box, edge: tint.stroke(), edgeWidth: labelEdge, words: words})
	}
	return pills
}

// labelBox slides a label along its curve, from where it is wished, until it is clear of the other pills.
// That is needed where a large diagram is shown small, since labels do not shrink with it.
func (pg *page) labelBox(wish diagram.Point, ring []diagram.Point, width, height float64, others []pill) (best diagram.Rect) {
	lowest := math.Inf(1)
	try := func(at diagram.Point) {
		cost := at.Distance(wish)
		if math.IsNaN(cost) || math.IsInf(cost, 0) {
			cost = at.Y
		}
		at.X = clamp(at.X, width/2+labelStep, pg.width-width/2-labelStep)
		spaced := figure.BoxAround(at, width+labelStep, height+labelStep)
		for i := 0; i < len(others) && cost < lowest; i++ {
			cost += distancePerCoveredSquare * overlap(spaced, others[i].box)
		}
		if cost < lowest {
			best, lowest = figure.BoxAround(at, width, height), cost
		}
	}
	for i, from := range ring {
		to := ring[(i+1)%len(ring)]
		steps := max(1, math.Ceil(from.Distance(to)/labelStep))
		for step := range int(steps) {
			try(figure.Between(from, to, float64(step)/steps))
		}
	}
	return best
}

func overlap(a, b diagram.Rect) float64 {
	return max(0, min(a.Max.X, b.Max.X)-max(a.Min.X, b.Min.X)) * max(0, min(a.Max.Y, b.Max.Y)-max(a.Min.Y, b.Min.Y))
}

package place

import (
	"cmp"
	"math"
	"slices"

	"golang.org/x/text/width"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// A label is a pill with a name and a count. Lengths in pixels.
const (
	labelHeight     = 26
	labelPadding    = 46
	letterWidth     = 7.4
	longestLabel    = 28 // letters; a longer name is cut short
	labelBreathing  = 26 // other curves and labels nearer than this still count against a spot
	labelCandidates = 96

	// Labels keep their size on screen, and a whole diagram on a laptop is shown at about 80%.
	labelScale = 1.25
)

// What counts against a spot, worst first.
const (
	costOverLabel   = 1000
	costOverCurve   = 50 // for each one, and more than all that follows: the label could be taken for that curve's
	costNearCurve   = 8
	costOverCount   = 6
	costInsideCurve = 2.5 // for each curve around the spot: a label on the rim is the easiest to match
	costNearThing   = 2
	costLow         = 1 // labels are looked for at the top
)

// placeLabels serves small curves first, since they have the least choice.
func (f *Field) placeLabels(curves []diagram.Curve) {
	f.labels = make(map[string]diagram.Rect, len(curves))
	order := make([]int, len(curves))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(len(f.outlines.byCurve[a])-len(f.outlines.byCurve[b]), cmp.Compare(curves[a].Label, curves[b].Label))
	})
	counts := newGrid[diagram.Point](f.outlines.reach)
	for _, region := range f.regions {
		counts.add(region.Roomiest, region.Roomiest)
	}
	for _, i := range order {
		label, pieces, bounds := curves[i].Label, f.outlines.byCurve[i], curves[i].Bounds()
		labelWidth := LabelWidth(label) * f.pixel
		best, lowest := diagram.Rect{}, math.Inf(1)
		for j := 0; j < len(pieces); j += max(1, len(pieces)/labelCandidates) {
			at := pieces[j].from
			box := figure.BoxAround(at, labelWidth, labelHeight*labelScale*f.pixel)
			cost := costLow*(at.Y-bounds.Min.Y)/bounds.Height() + f.crowding(box, i, counts)
			if cost >= lowest {
				continue
			}
			around := slices.DeleteFunc(f.diagram.ZoneAt(at), func(other string) bool { return other == label })
			if cost += costInsideCurve * float64(len(around)); cost < lowest {
				best, lowest = box, cost
			}
		}
		f.labels[label] = best
		f.labelBoxes = append(f.labelBoxes, best)
	}
}

// crowding is the cost of what lies under or near the label of a curve.
func (f *Field) crowding(box diagram.Rect, curve int, counts grid[diagram.Point]) float64 {
	breathing := labelBreathing * f.pixel
	costAt := func(gap, over float64) float64 {
		if gap == 0 {
			return over
		}
		return costNearThing * max(0, 1-gap/breathing)
	}
	var crossed []int
	toCurve, toCount := breathing, breathing
	for part := range f.outlines.pieces.near(grown(box, breathing)) {
		if part.curve == curve {
			continue
		}
		apart := gap(box, diagram.Rect{Min: part.from, Max: part.from})
		toCurve = min(toCurve, apart)
		if apart == 0 && !slices.Contains(crossed, part.curve) {
			crossed = append(crossed, part.curve)
		}
	}
	for centre := range counts.near(grown(box, breathing)) {
		toCount = min(toCount, gap(box, figure.BoxAround(centre, f.Spacing(), f.Spacing())))
	}
	// Further out a label is larger among the curves, so it needs room round it too.
	cost := costOverCurve*float64(len(crossed)) + costNearCurve*(1-toCurve/breathing) + costAt(toCount, costOverCount)
	for _, other := range f.labelBoxes {
		cost += costAt(gap(box, other), costOverLabel)
	}
	return cost
}

// gap is the space between two boxes along the axis that has more.
func gap(a, b diagram.Rect) float64 {
	return max(0, a.Min.X-b.Max.X, b.Min.X-a.Max.X, a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y)
}

// letters counts a Chinese or Japanese character as two.
func letters(label string) float64 {
	count := 0.0
	for _, r := range label {
		count++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			count++
		}
	}
	return count
}

func (f *Field) underLabel(at diagram.Point) bool {
	dot := figure.BoxAround(at, 2*dotRadius*f.Spacing(), 2*dotRadius*f.Spacing())
	return slices.ContainsFunc(f.labelBoxes, func(label diagram.Rect) bool { return gap(label, dot) == 0 })
}

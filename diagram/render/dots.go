package render

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// Lengths in pixels.
const (
	smallestDot, largestDot = 1.2, 5
	radiusPerSpacing        = 0.22

	smallestIcon, largestIcon = 13, 18
	iconPerDistance           = 0.72 // to the nearest dot, so that squares on a hexagonal lattice keep apart

	dotTitleSize                      = 11.5
	dotTitleHeight                    = 13
	shortestDotTitle, longestDotTitle = 64, 200 // less than the shortest would not tell one title from another
	dotTitleGap                       = 4
	fromOtherMarks                    = 8 // above and below a title, so that it is plainly its own mark's
)

// A mark is a dot on the page.
type mark struct {
	Dot
	side   float64
	isIcon bool
}

func (m mark) box() diagram.Rect { return figure.BoxAround(m.At, m.side, m.side) }

// drawDots draws icons where there is room for them and plain dots elsewhere, and then the titles that fit.
func (pg *page) drawDots(s surface, rings [][]diagram.Point, pills []pill) {
	marks := pg.marks(pills)
	var space *space
	if slices.ContainsFunc(marks, func(m mark) bool { return m.Title != "" || m.hasSite() }) {
		space = newSpace(pg.frame)
		for _, ring := range rings {
			space.takeRing(ring)
		}
		for _, p := range pills {
			space.take(p.box)
		}
		enlarge(marks, space)
	}
	for _, m := range marks {
		if m.isIcon {
			s.icon(m.Dot, m.side)
		} else {
			s.dot(m.Dot, m.side/2, pg.dotColour(m.Tags))
		}
	}
	if space == nil {
		return
	}
	uncovered := slices.DeleteFunc(slices.Clone(marks), func(m mark) bool { return space.isTaken(figure.BoxAround(m.At, 0, 0)) })
	for _, m := range marks {
		space.take(m.box())
	}
	for _, m := range uncovered {
		pg.drawTitle(s, m, space)
	}
}

// marks returns the plain dots, without those that a caption covers.
func (pg *page) marks(pills []pill) (marks []mark) {
	diameter := 2 * clamp(radiusPerSpacing*pg.spacing(), smallestDot, largestDot)
	for _, dot := range pg.Dots {
		isShown := pg.extent.Contains(dot.At)
		dot.At = pg.at(dot.At)
		m := mark{Dot: dot, side: diameter}
		if isShown && !slices.ContainsFunc(pills, func(p pill) bool { return p.isCaption && overlap(m.box(), p.box) > 0 }) {
			marks = append(marks, m)
		}
	}
	return marks
}

// enlarge turns dots into icons in the zones where most have room. A zone's icons are of one size, where they can be.
func enlarge(marks []mark, space *space) {
	sides, byZone := distancesToNearest(marks, largestIcon/iconPerDistance), map[string][]float64{}
	for i, m := range marks {
		sides[i] = math.Round(iconPerDistance * sides[i])
		byZone[m.zone()] = append(byZone[m.zone()], sides[i])
	}
	for _, zone := range byZone {
		slices.Sort(zone)
	}
	for i, m := range marks {
		zone := byZone[m.zone()]
		for side := min(sides[i], zone[len(zone)/2]); side >= smallestIcon && m.hasSite(); side-- {
			// A corner may touch an outline, or the icons along it would all be dots.
			if !space.isTaken(figure.BoxAround(m.At, side-2*cellSide, side-2*cellSide)) {
				marks[i].side, marks[i].isIcon = side, true
				break
			}
		}
	}
}

func (m mark) zone() string { return strings.Join(m.Tags, "\x00") }

func (m mark) hasSite() bool { return m.URL != "" || len(m.Icon) > 0 }

// distancesToNearest returns how far each mark is from its nearest neighbour, up to a limit.
func distancesToNearest(marks []mark, limit float64) []float64 {
	distances, fromLeft := make([]float64, len(marks)), make([]int, len(marks))
	for i := range marks {
		distances[i], fromLeft[i] = limit, i
	}
	slices.SortFunc(fromLeft, func(a, b int) int { return cmp.Compare(marks[a].At.X, marks[b].At.X) })
	for n, i := range fromLeft {
		for _, j := range fromLeft[n+1:] {
			if marks[j].At.X-marks[i].At.X >= limit {
				break
			}
			if math.Abs(marks[j].At.Y-marks[i].At.Y) < limit {
				distance := marks[i].At.Distance(marks[j].At)
				distances[i], distances[j] = min(distances[i], distance), min(distances[j], distance)
			}
		}
	}
	return distances
}

// A titleSpot is a free stretch of a line beside a mark.
type titleSpot struct {
	from  diagram.Point // the title's left end, middle or right end
	align float64       // 0, 0.5 or 1, in that order
	room  float64
}

// drawTitle takes the first spot that holds the whole title, or else the widest.
func (pg *page) drawTitle(s surface, m mark, space *space) {
	spots := titleSpots(m, space)
	best := slices.MaxFunc(spots, func(a, b titleSpot) int { return cmp.Compare(a.room, b.room) })
	if best.room < 2*dotTitleSize {
		return
	}
	title := span{legible(cmp.Or(m.Title, siteName(m.URL))), dotTitleSize, false, ink}
	if best.room < shortestDotTitle && float64(utf8.RuneCountInString(title.text)) > 3*best.room/dotTitleSize {
		return // it cannot fit whole, and is not worth measuring
	}
	title.text = s.printable(title.text)
	width := pg.ruler.width(title)
	if whole := slices.IndexFunc(spots, func(spot titleSpot) bool { return spot.room >= width }); whole >= 0 {
		best = spots[whole]
	} else if best.room < shortestDotTitle {
		return
	}
	if title = pg.ruler.cut(title, best.room); title.text == "" {
		return
	}
	width = pg.ruler.width(title)
	middle := diagram.Point{X: best.from.X + (0.5-best.align)*width, Y: best.from.Y}
	space.take(figure.BoxAround(middle, width+2*dotTitleGap, dotTitleHeight))
	if best.align == 0 {
		s.text(best.from, false, phrase{title})
	} else {
		s.text(middle, true, phrase{title})
	}
}

// titleSpots returns the spots to the right of a mark, below it, above it and to its left.
func titleSpots(m mark, space *space) []titleSpot {
	beside := m.side/2 + dotTitleGap
	right, left := diagram.Point{X: m.At.X + beside, Y: m.At.Y}, diagram.Point{X: m.At.X - beside, Y: m.At.Y}
	toRight, toLeft := space.run(right, dotTitleHeight, 1), space.run(left, dotTitleHeight, -1)
	// A title above or below its mark must not reach under the next one.
	centred := func(down float64) titleSpot {
		from := diagram.Point{X: m.At.X, Y: m.At.Y + down*(m.side/2+cellSide+dotTitleHeight/2.0)}
		band := diagram.Point{X: from.X, Y: from.Y + down*fromOtherMarks/2}
		reach := min(space.run(band, dotTitleHeight+fromOtherMarks, 1), space.run(band, dotTitleHeight+fromOtherMarks, -1))
		return titleSpot{from, 0.5, min(longestDotTitle, 2*(min(reach, beside+toRight, beside+toLeft)-dotTitleGap))}
	}
	sideways := func(run float64) float64 { return min(longestDotTitle, run-fromOtherMarks-dotTitleGap) }
	return []titleSpot{{right, 0, sideways(toRight)}, centred(1), centred(-1), {left, 1, sideways(toLeft)}}
}

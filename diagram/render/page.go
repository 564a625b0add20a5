package render

import (
	"math"
	"slices"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// Lengths on the page, in pixels of a picture of the usual size.
const (
	pageWidth    = 1200
	shortestPage = 630
	tallestFrame = 900 // unless a height is asked for
	margin       = 32
	labelReach   = 16  // a label on the rim sticks out of the diagram by half its height
	columnWidth  = 290 // of the title and tray, when they stand beside the diagram

	titleSize    = 28
	titleLeading = 36
	// Lines and rows above and below the diagram, and in a column beside it.
	titleLinesAbove, titleLinesBeside = 1, 3
	trayRowsBelow, trayRowsBeside     = 2, 9

	// A dot further from the curves than this share of their size would dwarf them, and is left out.
	furthestDot = 0.5
)

// page is a picture with a place for everything.
type page struct {
	Picture
	ruler         ruler
	width, height float64
	tints         map[string]oklab
	heading       []span
	note          trayNote
	noteTop       float64

	frame  diagram.Rect  // the part of the page that the diagram may use
	extent diagram.Rect  // what is shown, in the diagram's units
	centre diagram.Point // of the extent, on the page
	scale  float64       // pixels to a unit
}

// newPage arranges p. A height of 0 follows the diagram's shape.
func newPage(p Picture, r ruler, width, height float64) (*page, error) {
	above := page{Picture: p, ruler: r, width: width, height: height, tints: map[string]oklab{}}
	for i, curve := range p.Curves {
		if err := curve.Validate(); err != nil {
			return nil, err
		}
		above.tints[curve.Label] = tintOf(curve.Colour, i)
	}
	above.extent = extentOf(p)
	beside := above
	above.arrangeInRows()
	if height == 0 || len(above.heading)+len(above.note.captions) == 0 {
		return &above, nil
	}
	if beside.arrangeInColumns(); beside.scale > above.scale {
		return &beside, nil
	}
	return &above, nil
}

func (pg *page) arrangeInRows() {
	room := pg.width - 2*margin
	pg.setTexts(room, titleLinesAbove, trayRowsBelow)
	top, below := margin+titleLeading*float64(len(pg.heading)), margin+pg.note.height()
	if pg.height == 0 {
		frame := min(tallestFrame, room*(pg.extent.Height()/pg.extent.Width()))
		pg.height = max(shortestPage, math.Ceil(top+frame+below))
	}
	pg.noteTop = pg.height - below
	pg.fit(margin, top, pg.width-margin, pg.noteTop)
}

func (pg *page) arrangeInColumns() {
	pg.setTexts(columnWidth, titleLinesBeside, trayRowsBeside)
	pg.noteTop = pg.height - margin - pg.note.height()
	pg.fit(2*margin+columnWidth, margin/2, pg.width-margin, pg.height-margin/2)
}

func (pg *page) setTexts(room float64, titleLines, trayRows int) {
	pg.heading = pg.ruler.wrap(span{legible(pg.Title), titleSize, true, ink}, room, titleLines)
	pg.note = pg.trayNote(room, trayRows)
}

func (pg *page) fit(left, top, right, bottom float64) {
	pg.frame = diagram.Rect{Min: diagram.Point{X: left, Y: top}, Max: diagram.Point{X: right, Y: bottom}}
	pg.centre = pg.frame.Center()
	pg.scale = min((right-left-2*labelReach)/pg.extent.Width(), (bottom-top-3*labelReach)/pg.extent.Height())
}

func extentOf(p Picture) diagram.Rect {
	if len(p.Curves) == 0 {
		return figure.BoxAround(diagram.Point{}, pageWidth, 1)
	}
	extent := p.Curves[0].Bounds()
	for _, curve := range p.Curves {
		extent = extent.Union(curve.Bounds())
	}
	near := figure.BoxAround(extent.Center(), extent.Width()*(1+2*furthestDot), extent.Height()*(1+2*furthestDot))
	for _, dot := range p.Dots {
		if near.Contains(dot.At) {
			extent = extent.Union(diagram.Rect{Min: dot.At, Max: dot.At})
		}
	}
	return extent
}

// at returns where a point of the diagram is on the page.
func (pg *page) at(p diagram.Point) diagram.Point {
	middle := pg.extent.Center()
	return diagram.Point{X: pg.centre.X + (p.X-middle.X)*pg.scale, Y: pg.centre.Y + (p.Y-middle.Y)*pg.scale}
}

// ring returns an outline on the page, without the points that are too close together to see.
func (pg *page) ring(points []diagram.Point) []diagram.Point {
	const shortestStep = 0.5
	var ring []diagram.Point
	for _, p := range points {
		if p = pg.at(p); len(ring) == 0 || p.Distance(ring[len(ring)-1]) >= shortestStep {
			ring = append(ring, p)
		}
	}
	return ring
}

func (pg *page) hasCounts() bool {
	return slices.ContainsFunc(pg.Curves, func(c Curve) bool { return c.Count > 0 })
}

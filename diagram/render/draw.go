package render

import (
	"image/color"

	"github.com/eulermark/eulermark/diagram"
)

// The look of the canvas. Lengths in pixels.
const (
	fillOpacity  = 0.07
	outlineWidth = 2
	flatness     = 0.05

	hatchPitch   = 7 // between the lines, which rise at 45 degrees
	hatchOpacity = 0.4
)

// surface is what the formats have in common. Places are in pixels of the page.
type surface interface {
	fill(ring []diagram.Point, c color.RGBA)
	outline(ring []diagram.Point, c color.RGBA)
	hatch(rings [][]diagram.Point)
	dot(d Dot, radius float64, c color.RGBA)
	// icon draws a dot as its site's icon or letter, in a square of the given side.
	icon(d Dot, side float64)
	lozenge(box diagram.Rect, edge color.RGBA, edgeWidth float64)
	// text sets a line whose left end, or centre, is at the given place.
	text(at diagram.Point, centred bool, line phrase)
	// printable returns a text without the symbols that the format lacks, or "" if it would be misprinted.
	printable(text string) string
}

func (pg *page) draw(s surface) {
	rings := make([][]diagram.Point, len(pg.Curves))
	for i, curve := range pg.Curves {
		rings[i] = pg.ring(curve.Flatten(flatness / pg.scale))
		s.fill(rings[i], tintOf(curve.Colour, i).stroke())
	}
	for _, zone := range pg.Zones {
		if zone.Count == 0 {
			var outline [][]diagram.Point
			for _, points := range zone.Outline {
				outline = append(outline, pg.ring(points))
			}
			s.hatch(outline)
		}
	}
	for i, curve := range pg.Curves {
		s.outline(rings[i], tintOf(curve.Colour, i).stroke())
	}
	pills := pg.pills(s, rings)
	pg.drawDots(s, rings, pills)
	for _, p := range pills {
		p.draw(s)
	}
	for i, line := range pg.heading {
		s.text(diagram.Point{X: margin, Y: margin + titleSize/2 + titleLeading*float64(i)}, false, phrase{line})
	}
	pg.drawTray(s)
}

// spacing is the distance between dots on the page, by which other sizes go.
func (pg *page) spacing() float64 {
	const usualSpacing = 20
	if pg.Spacing > 0 {
		return pg.Spacing * pg.scale
	}
	return usualSpacing
}

// dotColour is the colour of a dot's one curve, or a darker mixture of its several.
func (pg *page) dotColour(tags []string) color.RGBA {
	mixture, mixed := toOklab(muted), 0.0
	for _, tag := range tags {
		if tint, isDrawn := pg.tints[tag]; isDrawn {
			mixed++
			mixture = mixture.towards(tint, 1/mixed)
		}
	}
	if mixed > 1 {
		mixture = mixture.towards(toOklab(ink), inkInMixedDots)
	}
	return mixture.stroke()
}

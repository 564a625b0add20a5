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

	smallestDot, largestDot = 1.2, 5
	radiusPerSpacing        = 0.22
)

// surface is what the formats have in common. Places are in pixels of the page.
type surface interface {
	fill(ring []diagram.Point, c color.RGBA)
	outline(ring []diagram.Point, c color.RGBA)
	hatch(rings [][]diagram.Point)
	dot(d Dot, radius float64, c color.RGBA)
	lozenge(box diagram.Rect, edge color.RGBA, edgeWidth float64)
	// text sets a line whose left end, or centre, is at the given place.
	text(at diagram.Point, centred bool, line phrase)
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
	radius := clamp(radiusPerSpacing*pg.spacing(), smallestDot, largestDot)
	for _, dot := range pg.Dots {
		if pg.extent.Contains(dot.At) {
			dot.At = pg.at(dot.At)
			s.dot(dot, radius, pg.dotColour(dot.Tags))
		}
	}
	for _, p := range pg.pills(rings) {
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

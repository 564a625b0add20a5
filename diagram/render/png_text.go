package render

import (
	"image"
	"math"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

func (s *pngSurface) text(at diagram.Point, centred bool, line phrase) {
	if centred {
		at.X -= ruler(s.letters.measure).width(line...) / 2
	}
	// A baseline between two rows of pixels would blur every letter.
	at.Y = math.Round((at.Y+halfUpper*line[0].size)*s.zoom) / s.zoom
	for i, part := range line {
		if i > 0 {
			at.X += spanGap * part.size
		}
		for _, letter := range leftToRight(part.text) {
			if isInvisible(letter) {
				continue
			}
			g := s.letters.glyph(letter, part.bold)
			s.setGlyph(g, at, part)
			at.X += s.letters.advance(g) * part.size
		}
	}
}

// A glyphStyle is all that decides a glyph's pixels.
type glyphStyle struct {
	glyph
	size    float64
	quarter int // of a pixel, by which it stands to the right
}

// setGlyph rasterizes a glyph once for each style, since titles repeat a few letters thousands of times.
func (s *pngSurface) setGlyph(g glyph, at diagram.Point, part span) {
	quarters := int(math.Round(4 * at.X * s.zoom))
	style := glyphStyle{g, part.size, quarters & 3}
	shape, isKnown := s.glyphs[style]
	if !isKnown {
		if segments, err := g.font.LoadGlyph(&s.letters.buffer, g.index, em, nil); err == nil {
			shape = s.stencilOf(glyphRings(segments, diagram.Point{X: float64(style.quarter) / 4 / s.zoom}, part.size))
		}
		s.glyphs[style] = shape
	}
	s.stamp(shape, image.Pt(quarters>>2, int(math.Round(at.Y*s.zoom))), part.colour)
}

func (s *pngSurface) printable(text string) string {
	text = strings.TrimSpace(strings.Map(func(letter rune) rune {
		if unicode.IsSymbol(letter) && s.letters.glyph(letter, false).index == 0 {
			return -1 // an emoji, mostly
		}
		return letter
	}, text))
	if s.letters.misprints(text) {
		return ""
	}
	return text
}

// glyphRings flattens a glyph whose origin is at the given place.
func glyphRings(segments sfnt.Segments, at diagram.Point, size float64) (rings [][]diagram.Point) {
	const stepsPerArc = 6
	for _, segment := range segments {
		var controls [4]diagram.Point
		for i, p := range segment.Args {
			controls[i+1] = diagram.Point{X: at.X + size*float64(p.X)/float64(em), Y: at.Y + size*float64(p.Y)/float64(em)}
		}
		if segment.Op == sfnt.SegmentOpMoveTo || rings == nil {
			rings = append(rings, []diagram.Point{controls[1]})
			continue
		}
		ring := &rings[len(rings)-1]
		controls[0] = (*ring)[len(*ring)-1]
		degree, steps := 1, 1
		switch segment.Op {
		case sfnt.SegmentOpQuadTo:
			degree, steps = 2, stepsPerArc
		case sfnt.SegmentOpCubeTo:
			degree, steps = 3, stepsPerArc
		}
		for step := range steps {
			*ring = append(*ring, bezier(controls, degree, float64(step+1)/float64(steps)))
		}
	}
	return rings
}

func bezier(controls [4]diagram.Point, degree int, share float64) diagram.Point {
	for ; degree > 0; degree-- {
		for i := range degree {
			controls[i] = figure.Between(controls[i], controls[i+1], share)
		}
	}
	return controls[0]
}

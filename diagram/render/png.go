package render

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font/sfnt"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/internal/figure"
)

// The sides of a PNG, in pixels. The largest takes about 300 MB to draw.
const smallestSide, largestSide = 16, 6000

// PNG writes p as an image of the given size. A height of 0 follows the
// diagram's shape. [Misprints] tells which texts it cannot set. An invalid curve
// or size is an error, and nothing is then written.
func PNG(w io.Writer, p Picture, width, height int) error {
	if width < smallestSide || max(width, height) > largestSide || (height != 0 && height < smallestSide) {
		return fmt.Errorf("a picture cannot be %d by %d pixels: its sides must be from %d to %d", width, height, smallestSide, largestSide)
	}
	s := pngSurface{raster: raster{zoom: float64(width) / pageWidth}}
	if height > 0 {
		s.zoom = min(s.zoom, float64(height)/shortestPage)
	}
	pg, err := newPage(p, s.letters.measure, float64(width)/s.zoom, float64(height)/s.zoom)
	if err != nil {
		return err
	}
	s.image = image.NewRGBA(image.Rect(0, 0, width, int(math.Round(pg.height*s.zoom))))
	draw.Draw(s.image, s.image.Rect, image.NewUniform(paper), image.Point{}, draw.Src)
	pg.draw(&s)
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, s.image)
}

type pngSurface struct {
	raster
	letters typesetter
}

func (s *pngSurface) fill(ring []diagram.Point, c color.RGBA) {
	s.cover(ring)
	s.paint(c, fillOpacity)
}

// outline fills the band between the ring's two sides.
func (s *pngSurface) outline(ring []diagram.Point, c color.RGBA) {
	s.cover(side(ring, outlineWidth/2, false), side(ring, -outlineWidth/2, true))
	s.paint(c, 1)
}

func (s *pngSurface) hatch(rings [][]diagram.Point) {
	s.cover(rings...)
	s.stripe(hatchPitch)
	s.paint(muted, hatchOpacity)
}

func (s *pngSurface) dot(d Dot, radius float64, c color.RGBA) {
	s.cover(stadium(figure.BoxAround(d.At, 2*radius, 2*radius), 0))
	s.paint(c, 1)
}

func (s *pngSurface) lozenge(box diagram.Rect, edge color.RGBA, edgeWidth float64) {
	s.cover(stadium(box, edgeWidth/2))
	s.paint(edge, 1)
	s.cover(stadium(box, -edgeWidth/2))
	s.paint(white, 1)
}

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
			if segments, err := g.font.LoadGlyph(&s.letters.buffer, g.index, em, nil); err == nil {
				s.cover(glyphRings(segments, at, part.size)...)
				s.paint(part.colour, 1)
			}
			at.X += s.letters.advance(g) * part.size
		}
	}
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

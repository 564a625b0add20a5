package render

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"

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
	s := pngSurface{
		raster: raster{zoom: float64(width) / pageWidth},
		glyphs: map[glyphStyle]stencil{}, tiles: map[int]stencil{}, icons: map[iconStyle]*image.RGBA{},
	}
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
	glyphs  map[glyphStyle]stencil
	tiles   map[int]stencil // behind letters, by side
	icons   map[iconStyle]*image.RGBA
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

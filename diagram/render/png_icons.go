package render

import (
	"bytes"
	"image"
	"image/png"
	"math"

	"golang.org/x/image/draw"

	"github.com/eulermark/eulermark/diagram"
)

// An iconStyle is all that decides an icon's pixels.
type iconStyle struct {
	file string
	side int
}

// icon keeps to whole pixels, so that icons are sharp and each is scaled once.
func (s *pngSurface) icon(d Dot, side float64) {
	pixels := max(1, int(math.Round(side*s.zoom)))
	corner := image.Pt(int(math.Round(d.At.X*s.zoom-float64(pixels)/2)), int(math.Round(d.At.Y*s.zoom-float64(pixels)/2)))
	if scaled := s.scaledIcon(d.Icon, pixels); scaled != nil {
		draw.Draw(s.image, scaled.Rect.Add(corner), scaled, image.Point{}, draw.Over)
		return
	}
	side = float64(pixels) / s.zoom
	tile, isKnown := s.tiles[pixels]
	if !isKnown {
		tile = s.stencilOf([][]diagram.Point{roundedSquare(side)})
		s.tiles[pixels] = tile
	}
	letter, ground := monogram(d.URL)
	s.stamp(tile, corner, ground)
	if s.letters.glyph(letter, true).index != 0 {
		centre := diagram.Point{X: float64(corner.X)/s.zoom + side/2, Y: float64(corner.Y)/s.zoom + side/2}
		s.text(centre, true, phrase{{string(letter), side * letterInIcon, true, white}})
	}
}

// scaledIcon returns nil for a file that is no usable PNG.
func (s *pngSurface) scaledIcon(file []byte, side int) *image.RGBA {
	if len(file) == 0 {
		return nil
	}
	style := iconStyle{string(file), side}
	scaled, isKnown := s.icons[style]
	if !isKnown && isIcon(file) {
		if whole, err := png.Decode(bytes.NewReader(file)); err == nil {
			scaled = image.NewRGBA(image.Rect(0, 0, side, side))
			size := whole.Bounds().Size()
			size = size.Mul(side).Div(max(size.X, size.Y))
			draw.BiLinear.Scale(scaled, image.Rectangle{Max: size}.Add(scaled.Rect.Max.Sub(size).Div(2)), whole, whole.Bounds(), draw.Src, nil)
		}
	}
	s.icons[style] = scaled
	return scaled
}

// roundedSquare has its upper left corner at the origin.
func roundedSquare(side float64) (ring []diagram.Point) {
	const stepsPerCorner = 4
	near, far := iconCorner*side, (1-iconCorner)*side
	for quarter, centre := range []diagram.Point{{X: far, Y: near}, {X: far, Y: far}, {X: near, Y: far}, {X: near, Y: near}} {
		for step := range stepsPerCorner + 1 {
			sin, cos := math.Sincos(math.Pi / 2 * (float64(quarter) + float64(step)/stepsPerCorner))
			ring = append(ring, diagram.Point{X: centre.X + near*sin, Y: centre.Y - near*cos})
		}
	}
	return ring
}

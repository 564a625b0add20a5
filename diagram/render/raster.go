package render

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"golang.org/x/image/vector"

	"github.com/eulermark/eulermark/diagram"
)

// raster paints anti-aliased shapes in two steps: cover, then paint.
type raster struct {
	image   *image.RGBA
	zoom    float64 // pixels of the image to one of the page
	scanner vector.Rasterizer
	area    image.Rectangle // the part of the image that the shape reaches
	mask    []uint8         // how much of each pixel of the area it covers
}

// cover makes the rings the shape. A hole must wind the other way.
func (r *raster) cover(rings ...[]diagram.Point) { r.coverWithin(r.image.Rect, rings) }

func (r *raster) coverWithin(bounds image.Rectangle, rings [][]diagram.Point) {
	r.area = image.Rectangle{}
	for _, ring := range rings {
		for _, p := range ring {
			x, y := int(math.Floor(p.X*r.zoom)), int(math.Floor(p.Y*r.zoom))
			r.area = r.area.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	if r.area = r.area.Intersect(bounds); r.area.Empty() {
		return
	}
	width, height := r.area.Dx(), r.area.Dy()
	r.scanner.Reset(width, height)
	for _, ring := range rings {
		step := r.scanner.MoveTo
		for _, p := range ring {
			step(float32(p.X*r.zoom-float64(r.area.Min.X)), float32(p.Y*r.zoom-float64(r.area.Min.Y)))
			step = r.scanner.LineTo
		}
		r.scanner.ClosePath()
	}
	r.mask = slices.Grow(r.mask[:0], width*height)[:width*height]
	mask := &image.Alpha{Pix: r.mask, Stride: width, Rect: image.Rect(0, 0, width, height)}
	r.scanner.DrawOp = draw.Src
	r.scanner.Draw(mask, mask.Rect, image.Opaque, image.Point{})
}

// stripe keeps of the shape only rising lines, one pixel of the page wide.
func (r *raster) stripe(pitch float64) {
	// A pixel's share of a line depends only on the diagonal that it is on.
	shares := make([]float64, r.area.Dx()+r.area.Dy())
	for i := range shares {
		offLine := math.Abs(math.Remainder(float64(r.area.Min.X+r.area.Min.Y+i)/math.Sqrt2, pitch*r.zoom))
		shares[i] = clamp(r.zoom/2+0.5-offLine, 0, 1)
	}
	for y := range r.area.Dy() {
		row := r.mask[y*r.area.Dx():][:r.area.Dx()]
		for x, covered := range row {
			row[x] = uint8(float64(covered) * shares[x+y])
		}
	}
}

// A stencil is a shape near the origin that is painted many times.
type stencil struct {
	area image.Rectangle
	mask []uint8
}

func (r *raster) stencilOf(rings [][]diagram.Point) stencil {
	r.coverWithin(image.Rect(-largestSide, -largestSide, largestSide, largestSide), rings)
	return stencil{r.area, slices.Clone(r.mask[:r.area.Dx()*r.area.Dy()])}
}

// stamp paints a stencil with its origin at a pixel.
func (r *raster) stamp(shape stencil, at image.Point, c color.RGBA) {
	r.blend(stencil{shape.area.Add(at), shape.mask}, c, 1)
}

func (r *raster) paint(c color.RGBA, opacity float64) { r.blend(stencil{r.area, r.mask}, c, opacity) }

// blend works by hand, because skipping uncovered pixels is several times faster than draw.DrawMask.
func (r *raster) blend(shape stencil, c color.RGBA, opacity float64) {
	const whole = 1 << 16
	strength := int(math.Round(opacity * whole / 255))
	area := shape.area.Intersect(r.image.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		pixels := r.image.Pix[r.image.PixOffset(area.Min.X, y):]
		for x, covered := range shape.mask[(y-shape.area.Min.Y)*shape.area.Dx()+area.Min.X-shape.area.Min.X:][:area.Dx()] {
			if covered == 0 {
				continue
			}
			share, pixel := int(covered)*strength, pixels[4*x:4*x+3]
			pixel[0] = uint8((int(pixel[0])*(whole-share) + int(c.R)*share + whole/2) >> 16)
			pixel[1] = uint8((int(pixel[1])*(whole-share) + int(c.G)*share + whole/2) >> 16)
			pixel[2] = uint8((int(pixel[2])*(whole-share) + int(c.B)*share + whole/2) >> 16)
		}
	}
}

// side returns the ring moved sideways, with bevelled corners.
func side(ring []diagram.Point, offset float64, reversed bool) (moved []diagram.Point) {
	for i, from := range ring {
		to := ring[(i+1)%len(ring)]
		if length := from.Distance(to); length > 0 {
			dx, dy := (from.Y-to.Y)*offset/length, (to.X-from.X)*offset/length
			moved = append(moved, diagram.Point{X: from.X + dx, Y: from.Y + dy}, diagram.Point{X: to.X + dx, Y: to.Y + dy})
		}
	}
	if reversed {
		slices.Reverse(moved)
	}
	return moved
}

// stadium returns a box with half circles for ends, grown on every side.
func stadium(box diagram.Rect, growth float64) []diagram.Point {
	const stepsPerEnd = 16
	radius, middle := box.Height()/2, box.Center().Y
	ring := make([]diagram.Point, 0, 2*stepsPerEnd+2)
	for end, centre := range []float64{box.Max.X - radius, box.Min.X + radius} {
		for step := range stepsPerEnd + 1 {
			sin, cos := math.Sincos(math.Pi * (float64(end) + float64(step)/stepsPerEnd))
			ring = append(ring, diagram.Point{X: centre + (radius+growth)*sin, Y: middle - (radius+growth)*cos})
		}
	}
	return ring
}

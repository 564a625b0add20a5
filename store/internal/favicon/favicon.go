// Package favicon turns a site's icon, in any of the usual raster formats, into a small PNG file.
// Only pixels survive that, so nothing else that a stranger put in the file is ever served.
package favicon

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"

	"golang.org/x/image/bmp"
	"golang.org/x/image/draw"
	"golang.org/x/image/webp"
)

const (
	// Size is the most pixels that a result is wide or high.
	Size = 32
	// MaxBytes is the size of the largest file that is read.
	MaxBytes = 512 << 10

	maxSide = 1024 // pixels, which bounds the memory for decoding at some 8 MB
)

// Why a file gives no icon, if it is not damaged.
var (
	ErrSVG      = errors.New("it is an SVG drawing")
	ErrTooLarge = fmt.Errorf("it has more than %d KiB or %d pixels a side", MaxBytes>>10, maxSide)
	ErrUnknown  = errors.New("it is not a PNG, ICO, GIF, JPEG, WebP or BMP picture")
	ErrBlank    = errors.New("it shows nothing")
)

const pngMagic = "\x89PNG\r\n\x1a\n"

// A format is known by its first bytes, since servers and files often state the wrong media type.
type format struct {
	magic   string
	measure func(io.Reader) (image.Config, error)
	decode  func(io.Reader) (image.Image, error)
}

var formats = []format{
	{pngMagic, png.DecodeConfig, png.Decode},
	{"GIF8", gif.DecodeConfig, gif.Decode},
	{"\xff\xd8\xff", jpeg.DecodeConfig, jpeg.Decode},
	{"RIFF", measureWebP, webp.Decode},
	{"BM", bmp.DecodeConfig, bmp.Decode},
}

// Convert returns the picture in a file as a PNG file of at most Size pixels a side. Converting a result changes nothing.
func Convert(file []byte) (converted []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil { // a decoder's fault must not end an import
			converted, err = nil, fmt.Errorf("it is damaged: %v", cause)
		}
	}()
	return convert(file)
}

func convert(file []byte) (converted []byte, err error) {
	if len(file) > MaxBytes {
		return nil, ErrTooLarge
	}
	var picture image.Image
	if bytes.HasPrefix(file, []byte(icoMagic)) {
		picture, err = decodeICO(file)
	} else {
		picture, err = decode(file)
	}
	if err != nil {
		return nil, err
	}
	small := shrink(picture)
	if isBlank(small) {
		return nil, ErrBlank
	}
	return encode(small)
}

func decode(file []byte) (image.Image, error) {
	for _, f := range formats {
		if !bytes.HasPrefix(file, []byte(f.magic)) {
			continue
		}
		size, err := f.measure(bytes.NewReader(file))
		if err != nil {
			return nil, err
		}
		if size.Width > maxSide || size.Height > maxSide {
			return nil, ErrTooLarge
		}
		return f.decode(bytes.NewReader(file))
	}
	if start := file[:min(len(file), 1024)]; bytes.Contains(start, []byte("<svg")) && !bytes.Contains(bytes.ToLower(start), []byte("<html")) {
		return nil, ErrSVG
	}
	return nil, ErrUnknown
}

// shrink keeps the proportions, and leaves a small picture at its size.
func shrink(picture image.Image) *image.NRGBA {
	from := picture.Bounds()
	longest := max(from.Dx(), from.Dy())
	if same, isNRGBA := picture.(*image.NRGBA); isNRGBA && longest <= Size && from.Min == (image.Point{}) {
		return same
	}
	if longest <= Size {
		small := image.NewNRGBA(image.Rect(0, 0, from.Dx(), from.Dy()))
		draw.Draw(small, small.Rect, picture, from.Min, draw.Src)
		return small
	}
	scaled := image.NewRGBA(image.Rect(0, 0, max(from.Dx()*Size/longest, 1), max(from.Dy()*Size/longest, 1)))
	draw.BiLinear.Scale(scaled, scaled.Rect, picture, from, draw.Src, nil)
	return shrink(scaled)
}

// isBlank finds the placeholders that some sites serve: a single pixel, or only transparent ones.
func isBlank(picture *image.NRGBA) bool {
	if picture.Rect.Dx()*picture.Rect.Dy() <= 1 {
		return true
	}
	for alpha := 3; alpha < len(picture.Pix); alpha += 4 {
		if picture.Pix[alpha] != 0 {
			return false
		}
	}
	return true
}

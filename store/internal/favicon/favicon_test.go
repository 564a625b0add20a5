package favicon

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/draw"
)

// flags returns the files in testdata, and others made from them.
// Each is red at the top left, blue at the top right, and below clear, or white if its format has no transparency.
func flags(t testing.TB) map[string][]byte {
	paths, _ := filepath.Glob("testdata/flag*")
	if len(paths) == 0 {
		t.Fatal("there are no pictures to try")
	}
	files := map[string][]byte{}
	for _, path := range paths {
		file, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(path)] = file
	}
	flag, err := png.Decode(bytes.NewReader(files["flag.png"]))
	if err != nil {
		t.Fatal(err)
	}
	large := image.NewRGBA(image.Rect(0, 0, 100, 100))
	draw.Draw(large, large.Rect, image.White, image.Point{}, draw.Src)
	draw.NearestNeighbor.Scale(large, large.Rect, flag, flag.Bounds(), draw.Over, nil)
	paletted := image.NewPaletted(flag.Bounds(), color.Palette{color.Transparent, color.RGBA{R: 255, A: 255}, color.RGBA{B: 255, A: 255}})
	draw.Draw(paletted, paletted.Rect, flag, image.Point{}, draw.Src)
	var asJPEG, asBMP, asGIF bytes.Buffer
	if err := errors.Join(jpeg.Encode(&asJPEG, large, nil), bmp.Encode(&asBMP, large), gif.Encode(&asGIF, paletted, nil)); err != nil {
		t.Fatal(err)
	}
	files["flag.jpg"], files["flag.bmp"], files["flag.gif"] = asJPEG.Bytes(), asBMP.Bytes(), asGIF.Bytes()
	files["flag-png.ico"] = ico([]byte{32}, files["flag.png"])
	top := []byte{0, 0, 255, 255, 0, 0, 255, 255, 255, 0, 0, 255, 255, 0, 0, 255}
	files["flag-bitmap.ico"] = ico([]byte{4}, slices.Concat(dibHeader(4, 32, 0), make([]byte, 2*len(top)), top, top, make([]byte, 16)))
	return files
}

func requireFlag(t *testing.T, name string, file []byte, below color.RGBA) {
	t.Helper()
	converted, err := Convert(file)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	picture, err := png.Decode(bytes.NewReader(converted))
	if err != nil || picture.Bounds().Dx() > Size || picture.Bounds().Dy() != picture.Bounds().Dx() {
		t.Fatalf("%s gives no small square: %v", name, err)
	}
	quarter := picture.Bounds().Dx() / 4
	for at, want := range map[image.Point]color.RGBA{{1, 1}: {R: 255, A: 255}, {3, 1}: {B: 255, A: 255}, {1, 3}: below} {
		got := color.RGBAModel.Convert(picture.At(at.X*quarter, at.Y*quarter)).(color.RGBA)
		for _, off := range []int{int(got.R) - int(want.R), int(got.G) - int(want.G), int(got.B) - int(want.B), int(got.A) - int(want.A)} {
			if max(off, -off) > 24 {
				t.Fatalf("%s has %v in place of %v", name, got, want)
			}
		}
	}
	if again, err := Convert(converted); err != nil || !bytes.Equal(again, converted) {
		t.Errorf("%s changes when it is converted again: %v", name, err)
	}
}

func TestEveryFormatKeepsItsPicture(t *testing.T) {
	for name, file := range flags(t) {
		var below color.RGBA
		if name == "flag.jpg" || name == "flag.bmp" {
			below = color.RGBA{255, 255, 255, 255}
		}
		requireFlag(t, name, file, below)
	}
}

// ico packs pictures into a file whose directory gives each the side that goes with it.
func ico(sides []byte, pictures ...[]byte) []byte {
	file, at := le.AppendUint16([]byte(icoMagic), uint16(len(sides))), icoHeaderBytes+icoEntryBytes*len(sides)
	for i, side := range sides {
		file = le.AppendUint32(le.AppendUint32(append(file, side, side, 0, 0, 1, 0, 0, 0), uint32(len(pictures[i]))), uint32(at))
		at += len(pictures[i])
	}
	return append(file, slices.Concat(pictures...)...)
}

func dibHeader(side, depth, colours int) []byte {
	header := make([]byte, dibHeaderBytes)
	for at, value := range map[int]int{0: dibHeaderBytes, 4: side, 8: 2 * side, 12: 1 | depth<<16, 32: colours} {
		le.PutUint32(header[at:], uint32(value))
	}
	return header
}

func TestBitmapsOfEveryDepthObeyTheirMask(t *testing.T) {
	palette := []byte{0, 0, 255, 0, 255, 0, 0, 0}
	mask := slices.Concat(bytes.Repeat([]byte{0xf0, 0, 0, 0}, 2), make([]byte, 8))
	for depth, row := range map[int][]byte{
		1:  {0b0011_0000, 0, 0, 0},
		4:  {0x00, 0x11, 0, 0},
		8:  {0, 0, 1, 1},
		16: {0, 0x7c, 0, 0x7c, 0x1f, 0, 0x1f, 0},
		24: {0, 0, 255, 0, 0, 255, 255, 0, 0, 255, 0, 0},
		32: slices.Concat(palette[:4], palette, palette[4:]), // with no opacity
	} {
		start := dibHeader(4, depth, 0)
		if depth <= 8 {
			start = append(dibHeader(4, depth, 2), palette...)
		}
		requireFlag(t, "a bitmap", ico([]byte{4}, slices.Concat(start, bytes.Repeat(row, 4), mask)), color.RGBA{})
	}
}

func pngOf(t *testing.T, picture image.Image) []byte {
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestTheBestEntryThatCanBeReadIsTaken(t *testing.T) {
	black := pngOf(t, image.NewGray(image.Rect(0, 0, 16, 16)))
	requireFlag(t, "four entries", ico([]byte{16, 0, 32, 48}, black, black, []byte("damaged"), flags(t)["flag.png"]), color.RGBA{})
}

func TestNothingButPixelsIsKept(t *testing.T) {
	converted, err := Convert(append(flags(t)["flag.png"], "<script>"...))
	if err != nil || bytes.Contains(converted, []byte("<script>")) {
		t.Errorf("got %q, %v", converted, err)
	}
}

func TestRefusals(t *testing.T) {
	wide := pngOf(t, image.NewGray(image.Rect(0, 0, maxSide+1, 1)))
	// Its header says 1 by 1, and its picture 16,384 by 16,384.
	lyingWebP := "RIFF\x24\x00\x00\x00WEBPVP8X\x0a\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00VP8L\x06\x00\x00\x00\x2f\xff\xff\xff\x0f\x00"
	for name, c := range map[string]struct {
		file []byte
		want error
	}{
		"nothing":               {nil, ErrUnknown},
		"a page":                {[]byte("<!doctype html><HTML><svg></svg>"), ErrUnknown},
		"SVG":                   {[]byte(`<?xml version="1.0"?><svg/>`), ErrSVG},
		"many bytes":            {append(flags(t)["flag.png"], make([]byte, MaxBytes)...), ErrTooLarge},
		"many pixels":           {wide[:40], ErrTooLarge},
		"many pixels in an ICO": {ico([]byte{32}, wide), ErrTooLarge},
		"a large bitmap":        {ico([]byte{32}, dibHeader(1<<20, 32, 0)), ErrTooLarge},
		"a large GIF":           {[]byte("GIF89a\xff\xff\xff\xff\x00\x00\x00"), ErrTooLarge},
		"a large WebP":          {[]byte(lyingWebP), ErrTooLarge},
		"a bitmap cut off":      {ico([]byte{32}, dibHeader(32, 32, 0)), errDamagedICO},
		"an empty ICO":          {[]byte(icoMagic), errDamagedICO},
		"one pixel":             {pngOf(t, image.NewGray(image.Rect(0, 0, 1, 1))), ErrBlank},
		"clear pixels":          {pngOf(t, image.NewNRGBA(image.Rect(0, 0, 16, 16))), ErrBlank},
	} {
		if _, err := Convert(c.file); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func FuzzConvert(f *testing.F) {
	for _, file := range flags(f) {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		converted, err := convert(file) // without the recovery, so that a panic is found
		if err != nil {
			return
		}
		if size, err := png.DecodeConfig(bytes.NewReader(converted)); err != nil || max(size.Width, size.Height) > Size {
			t.Errorf("the result is %v: %v", size, err)
		}
	})
}

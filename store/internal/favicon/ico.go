package favicon

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"slices"
)

// An ICO file is a directory of pictures. Each is a PNG file, or a bitmap with a mask and without a BMP file's header.
const (
	icoMagic       = "\x00\x00\x01\x00"
	icoHeaderBytes = 6
	icoEntryBytes  = 16
	dibHeaderBytes = 40

	triedEntries = 4 // so that a file of damaged entries costs little
)

var (
	le            = binary.LittleEndian
	errDamagedICO = errors.New("it is a damaged ICO file")
)

type icoEntry struct {
	side, depth int
	data        []byte
}

// distance is least for an entry of the size wanted, and then for the larger ones, which shrink well.
func (e icoEntry) distance() int {
	if e.side < Size {
		return maxSide - e.side
	}
	return e.side - Size
}

func decodeICO(file []byte) (image.Image, error) {
	entries := icoEntries(file)
	slices.SortStableFunc(entries, func(a, b icoEntry) int { return cmp.Or(a.distance()-b.distance(), b.depth-a.depth) })
	failure := errDamagedICO
	for _, entry := range entries[:min(len(entries), triedEntries)] {
		read := decodeDIB
		if bytes.HasPrefix(entry.data, []byte(pngMagic)) {
			read = decode
		}
		picture, err := read(entry.data)
		if err == nil {
			return picture, nil
		}
		failure = err
	}
	return nil, failure
}

// icoEntries ignores the lengths in the directory, which are often wrong. Each picture says itself how long it is.
func icoEntries(file []byte) (entries []icoEntry) {
	if len(file) < icoHeaderBytes {
		return nil
	}
	count := min(int(le.Uint16(file[4:])), (len(file)-icoHeaderBytes)/icoEntryBytes)
	for i := range count {
		entry := file[icoHeaderBytes+i*icoEntryBytes:]
		if start := int64(le.Uint32(entry[12:])); start < int64(len(file)) {
			entries = append(entries, icoEntry{side: cmp.Or(int(entry[0]), 256), depth: int(le.Uint16(entry[6:])), data: file[start:]})
		}
	}
	return entries
}

// A dib is an uncompressed bitmap. Its rows run from the bottom up.
type dib struct {
	width, height, depth  int
	palette, pixels, mask []byte
}

// rowBytes is the length of a row, which is padded to whole words.
func (d dib) rowBytes(depth int) int { return (d.width*depth + 31) / 32 * 4 }

func parseDIB(data []byte) (d dib, err error) {
	if len(data) < dibHeaderBytes {
		return d, errDamagedICO
	}
	// The height counts the rows of the mask too.
	headerBytes, width, height := le.Uint32(data), le.Uint32(data[4:]), le.Uint32(data[8:])/2
	if width > maxSide || height > maxSide {
		return d, ErrTooLarge
	}
	d = dib{width: int(width), height: int(height), depth: int(le.Uint16(data[14:]))}
	isCompressed, colours := le.Uint32(data[16:]) != 0, le.Uint32(data[32:])
	if headerBytes < dibHeaderBytes || headerBytes > MaxBytes || isCompressed || colours > 256 || !slices.Contains([]int{1, 2, 4, 8, 16, 24, 32}, d.depth) {
		return d, errDamagedICO
	}
	if colours == 0 && d.depth <= 8 {
		colours = 1 << d.depth
	}
	pixelsAt := int(headerBytes + 4*colours)
	maskAt := pixelsAt + d.height*d.rowBytes(d.depth)
	if maskAt > len(data) {
		return d, errDamagedICO
	}
	d.palette, d.pixels = data[headerBytes:pixelsAt], data[pixelsAt:maskAt]
	if end := maskAt + d.height*d.rowBytes(1); end <= len(data) {
		d.mask = data[maskAt:end]
	}
	return d, nil
}

func decodeDIB(data []byte) (image.Image, error) {
	d, err := parseDIB(data)
	if err != nil {
		return nil, err
	}
	picture, hasAlpha := image.NewNRGBA(image.Rect(0, 0, d.width, d.height)), d.hasAlpha()
	for y := range d.height {
		row := d.pixels[y*d.rowBytes(d.depth):]
		for x := range d.width {
			colour := d.colourAt(row, x)
			if hasAlpha {
				colour.A = row[4*x+3]
			} else if d.mask == nil || bitsAt(d.mask[y*d.rowBytes(1):], x, 1) == 0 {
				colour.A = 0xff
			}
			picture.SetNRGBA(x, d.height-1-y, colour)
		}
	}
	return picture, nil
}

// hasAlpha is false for the 32-bit bitmaps that leave the fourth byte zero and rely on the mask.
func (d dib) hasAlpha() bool {
	for alpha := 3; d.depth == 32 && alpha < len(d.pixels); alpha += 4 {
		if d.pixels[alpha] != 0 {
			return true
		}
	}
	return false
}

// colourAt returns a pixel's colour, without its opacity.
func (d dib) colourAt(row []byte, x int) color.NRGBA {
	var bgr []byte
	switch {
	case d.depth == 16:
		widen := func(fiveBits uint16) uint8 { return uint8(fiveBits & 31 * 255 / 31) }
		pixel := le.Uint16(row[2*x:])
		return color.NRGBA{R: widen(pixel >> 10), G: widen(pixel >> 5), B: widen(pixel)}
	case d.depth > 16:
		bgr = row[x*d.depth/8:]
	default:
		if bgr = d.palette[min(4*bitsAt(row, x, d.depth), len(d.palette)):]; len(bgr) == 0 {
			return color.NRGBA{}
		}
	}
	return color.NRGBA{R: bgr[2], G: bgr[1], B: bgr[0]}
}

// bitsAt returns the xth number in a row of numbers that have depth bits each, at most 8.
func bitsAt(row []byte, x, depth int) int {
	return int(row[x*depth/8]) >> (8 - depth - x*depth%8) & (1<<depth - 1)
}

package render

import (
	"bytes"
	"image/color"
	"image/png"
	"regexp"
	"strings"
	"unicode"
)

// As shares of an icon's side.
const iconCorner, letterInIcon = 0.2, 0.66

// largestIconFile is the side, in pixels, beyond which a file is not decoded.
const largestIconFile = 256

// monogramColours and what follows must agree with the browser's, in static/js/ui/site-icon.js.
var monogramColours = [...]uint32{
	0xc2410c, 0xa16207, 0x4d7c0f, 0x15803d, 0x0f766e, 0x0e7490, 0x2563eb, 0x4f46e5, 0x7c3aed, 0xa21caf, 0xbe185d, 0xbe123c,
}

var (
	hostOfURL = regexp.MustCompile(`^[^:/]+://(?:[^/?#]*@)?([^/?#:]+)`)
	// plainPrefix says nothing about a site: www., m., or a language such as en.
	plainPrefix = regexp.MustCompile(`^(?:www\d?|m|[a-z]{2})\.([^.]{4,}\.)|^www\.`)
)

// siteName returns a URL's host as it is written, or else what follows its scheme.
func siteName(url string) string {
	name := url[strings.IndexByte(url, ':')+1:]
	if host := hostOfURL.FindStringSubmatch(url); host != nil {
		name = host[1]
	}
	return plainPrefix.ReplaceAllString(strings.ToLower(name), "$1")
}

// monogram returns the letter that stands for a site without an icon, and the colour behind it.
func monogram(url string) (letter rune, ground color.RGBA) {
	letter = '?'
	hash := uint32(0x811c9dc5) // FNV-1a, of code points
	for _, r := range siteName(url) {
		if letter == '?' && (unicode.IsLetter(r) || unicode.IsNumber(r)) {
			letter = unicode.ToUpper(r)
		}
		hash = (hash ^ uint32(r)) * 0x01000193
	}
	rgb := monogramColours[(hash>>8)%uint32(len(monogramColours))]
	return letter, color.RGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 0xff}
}

func isIcon(file []byte) bool {
	config, err := png.DecodeConfig(bytes.NewReader(file))
	return err == nil && max(config.Width, config.Height) <= largestIconFile
}

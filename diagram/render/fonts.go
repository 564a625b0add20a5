package render

import (
	"cmp"
	"slices"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/width"
)

const (
	// em is the size at which glyphs are loaded: fine enough to be scaled to any other.
	em = fixed.Int26_6(256 << 6)
	// usualWidth is a generous guess, as a share of the size, for a letter that is not a wide one.
	usualWidth = 0.64
)

var (
	regularFont = sync.OnceValue(func() *sfnt.Font { return embedded(goregular.TTF) })
	boldFont    = sync.OnceValue(func() *sfnt.Font { return embedded(gobold.TTF) })
)

func embedded(data []byte) *sfnt.Font {
	parsed, err := sfnt.Parse(data)
	if err != nil {
		panic(err) // the data is compiled in
	}
	return parsed
}

type glyph struct {
	font  *sfnt.Font
	index sfnt.GlyphIndex // 0 is the font's box for a missing letter
}

// typesetter finds glyphs for one picture.
type typesetter struct {
	buffer sfnt.Buffer
	// Each reading of an installed font opens its file, so what was read is kept.
	installed map[rune]glyph
	advances  map[glyph]float64
}

func (t *typesetter) embeddedGlyph(letter rune, bold bool) glyph {
	face := regularFont()
	if bold {
		face = boldFont()
	}
	index, _ := face.GlyphIndex(&t.buffer, letter) // 0 on failure
	return glyph{face, index}
}

// glyph turns to the machine's fonts for a letter that the embedded ones lack.
func (t *typesetter) glyph(letter rune, bold bool) glyph {
	g := t.embeddedGlyph(letter, bold)
	if g.index != 0 {
		return g
	}
	installed, isKnown := t.installed[letter]
	if !isKnown {
		if t.installed == nil {
			t.installed = map[rune]glyph{}
		}
		installed, _ = installedGlyph(&t.buffer, letter)
		t.installed[letter] = installed
	}
	return cmp.Or(installed, g)
}

func (t *typesetter) advance(g glyph) float64 {
	if _, isKnown := t.advances[g]; !isKnown {
		if t.advances == nil {
			t.advances = map[glyph]float64{}
		}
		advance, _ := g.font.GlyphAdvance(&t.buffer, g.index, em, font.HintingNone) // 0 on failure
		t.advances[g] = float64(advance) / float64(em)
	}
	return t.advances[g]
}

// measure is the ruler of text that is set here.
func (t *typesetter) measure(letter rune, bold bool) float64 {
	if isInvisible(letter) {
		return 0
	}
	return t.advance(t.glyph(letter, bold))
}

// estimate is the ruler of text that a viewer will set. The Go fonts are about as wide as Helvetica and Arial.
func (t *typesetter) estimate(letter rune, bold bool) float64 {
	if isInvisible(letter) || unicode.Is(unicode.Mn, letter) {
		return 0
	}
	if g := t.embeddedGlyph(letter, bold); g.index != 0 {
		return t.advance(g)
	}
	if kind := width.LookupRune(letter).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 1
	}
	return usualWidth
}

func isInvisible(letter rune) bool { return unicode.In(letter, unicode.Cf, unicode.Variation_Selector) }

// leftToRight returns the letters of text in the order in which they stand on a
// line. Text that mixes directions is left as it is.
func leftToRight(text string) []rune {
	if fromLeft, fromRight := directions(text); fromRight && !fromLeft {
		text = bidi.ReverseString(text)
	}
	return []rune(text)
}

func directions(text string) (fromLeft, fromRight bool) {
	for _, letter := range text {
		switch properties, _ := bidi.LookupRune(letter); properties.Class() {
		case bidi.L, bidi.EN, bidi.AN:
			fromLeft = true
		case bidi.R, bidi.AL:
			fromRight = true
		}
	}
	return fromLeft, fromRight
}

// shapedScripts join or reorder their letters, which takes a shaping engine.
var shapedScripts = []*unicode.RangeTable{
	unicode.Arabic, unicode.Syriac, unicode.Nko, unicode.Mongolian, unicode.Devanagari, unicode.Bengali,
	unicode.Gurmukhi, unicode.Gujarati, unicode.Oriya, unicode.Tamil, unicode.Telugu, unicode.Kannada,
	unicode.Malayalam, unicode.Sinhala, unicode.Tibetan, unicode.Myanmar, unicode.Khmer,
}

// Misprints returns those of p's title and labels that [PNG] cannot set
// properly: no font on this machine has one of their letters, they mix
// writing directions, or their script joins letters, as Arabic and Indic ones do.
// A dot's title or a caption of that kind is left out of a PNG.
func Misprints(p Picture) []string {
	texts := []string{p.Title}
	for _, curve := range p.Curves {
		texts = append(texts, curve.Label)
	}
	var t typesetter
	return slices.DeleteFunc(texts, func(text string) bool { return !t.misprints(text) })
}

func (t *typesetter) misprints(text string) bool {
	if fromLeft, fromRight := directions(text); fromLeft && fromRight {
		return true
	}
	return slices.ContainsFunc([]rune(legible(text)), func(letter rune) bool {
		return unicode.In(letter, shapedScripts...) || (!isInvisible(letter) && t.glyph(letter, false).index == 0)
	})
}

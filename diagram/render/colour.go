package render

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"
)

// Palette returns the colours that curves get unless they have their own. It
// starts with Okabe and Ito's, which colour-blind people can tell apart.
func Palette() []string {
	return []string{
		"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
		"#7b5cd6", "#8c6d31", "#882255", "#44aa99", "#999933", "#5f6b7a",
	}
}

// The colours of the canvas's light theme.
var (
	paper = color.RGBA{0xfa, 0xfa, 0xf8, 0xff}
	white = color.RGBA{0xff, 0xff, 0xff, 0xff}
	ink   = color.RGBA{0x1b, 0x1f, 0x27, 0xff}
	muted = color.RGBA{0x5f, 0x67, 0x76, 0xff}
	faint = color.RGBA{0xcd, 0xd0, 0xd6, 0xff}
)

// A curve may have any colour, so its lightness is held within bounds that show on paper.
const (
	darkestStroke, lightestStroke = 0.35, 0.7
	darkestText, lightestText     = 0.25, 0.47
	textChroma                    = 0.85
	inkInMixedDots                = 0.35
)

// oklab is a colour in Ottosson's space, where lightness and mixtures look as their numbers say.
type oklab struct{ l, a, b float64 }

// tintOf returns the colour of the curve at the given index.
func tintOf(colour string, index int) oklab {
	digits, isHex := strings.CutPrefix(colour, "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	n, err := strconv.ParseUint(digits, 16, 24)
	if !isHex || len(digits) != 6 || err != nil {
		palette := Palette()
		return tintOf(palette[index%len(palette)], 0)
	}
	return toOklab(color.RGBA{uint8(n >> 16), uint8(n >> 8), uint8(n), 0xff})
}

func (c oklab) stroke() color.RGBA {
	return oklab{clamp(c.l, darkestStroke, lightestStroke), c.a, c.b}.rgb()
}

func (c oklab) text() color.RGBA {
	return oklab{clamp(c.l, darkestText, lightestText), c.a * textChroma, c.b * textChroma}.rgb()
}

func (c oklab) towards(other oklab, share float64) oklab {
	return oklab{c.l + share*(other.l-c.l), c.a + share*(other.a-c.a), c.b + share*(other.b-c.b)}
}

func toOklab(c color.RGBA) oklab {
	linear := func(channel uint8) float64 {
		v := float64(channel) / 255
		if v <= 0.04045 {
			return v / 12.92
		}
		return math.Pow((v+0.055)/1.055, 2.4)
	}
	r, g, b := linear(c.R), linear(c.G), linear(c.B)
	l := math.Cbrt(0.4122214708*r + 0.5363325363*g + 0.0514459929*b)
	m := math.Cbrt(0.2119034982*r + 0.6806995451*g + 0.1073969566*b)
	s := math.Cbrt(0.0883024619*r + 0.2817188376*g + 0.6299787005*b)
	return oklab{
		0.2104542553*l + 0.7936177850*m - 0.0040720468*s,
		1.9779984951*l - 2.4285922050*m + 0.4505937099*s,
		0.0259040371*l + 0.7827717662*m - 0.8086757660*s,
	}
}

func (c oklab) rgb() color.RGBA {
	channel := func(v float64) uint8 {
		if v = clamp(v, 0, 1); v <= 0.0031308 {
			return uint8(math.Round(255 * 12.92 * v))
		}
		return uint8(math.Round(255 * (1.055*math.Pow(v, 1/2.4) - 0.055)))
	}
	l := c.l + 0.3963377774*c.a + 0.2158037573*c.b
	m := c.l - 0.1055613458*c.a - 0.0638541728*c.b
	s := c.l - 0.0894841775*c.a - 1.2914855480*c.b
	l, m, s = l*l*l, m*m*m, s*s*s
	return color.RGBA{
		channel(4.0767416621*l - 3.3077115913*m + 0.2309699292*s),
		channel(-1.2684380046*l + 2.6097574011*m - 0.3413193965*s),
		channel(-0.0041960863*l - 0.7034186147*m + 1.7076147010*s),
		0xff,
	}
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func clamp(v, low, high float64) float64 { return max(low, min(v, high)) }

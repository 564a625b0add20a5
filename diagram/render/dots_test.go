package render

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"slices"
	"strings"
	"testing"
)

// linked is the sample with a title and a URL for each dot, and a caption for the crowded zone.
func linked(tb testing.TB) Picture {
	tb.Helper()
	p := sample(tb)
	for i := range p.Dots {
		p.Dots[i].Title, p.Dots[i].URL = fmt.Sprint("Link ", i), fmt.Sprintf("https://www.site%d.example/", i)
	}
	p.Zones[0].Caption = []string{"rye", "<b>", strings.Repeat("too long ", 9)}
	return p
}

func plainIcon(t *testing.T, side int, c color.RGBA) []byte {
	t.Helper()
	icon, file := image.NewRGBA(image.Rect(0, 0, side, side)), new(bytes.Buffer)
	draw.Draw(icon, icon.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	if err := png.Encode(file, icon); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestTitlesAndCaptionsAreSetWhereTheyFit(t *testing.T) {
	p := linked(t)
	_, texts := parseSVG(t, p)
	times := func(text string) int {
		return len(texts) - len(slices.DeleteFunc(slices.Clone(texts), func(s string) bool { return s == text }))
	}
	// Each dot has its title as a tooltip, and a roomy one has it in writing too.
	roomy, hemmedIn := p.Dots[len(p.Dots)-1], p.Dots[30]
	if times(roomy.Title) != 2 || times(hemmedIn.Title) != 1 || times("rye") != 1 || times("<b>") != 1 || strings.Contains(fmt.Sprint(texts), "too long") {
		t.Errorf("the texts are %q", texts)
	}
}

func TestIcons(t *testing.T) {
	lime := color.RGBA{0, 0xff, 0, 0xff}
	p := linked(t)
	p.Dots = p.Dots[len(p.Dots)-4:]
	p.Dots[0].Icon, p.Dots[1].Icon = plainIcon(t, 32, lime), plainIcon(t, 32, lime)
	p.Dots[2].Icon, p.Dots[3].Icon = []byte(`"><script>`), plainIcon(t, largestIconFile+1, lime)

	elements, _ := parseSVG(t, p)
	counts := map[string]int{}
	for _, element := range elements {
		counts[element.Name.Local]++
	}
	if counts["image"] != 1 || counts["use"] != 2 || counts["circle"] != 0 {
		t.Errorf("the SVG has %v", counts)
	}

	picture := decodePNG(t, p, 1200, 630)
	g, _ := newPage(p, new(typesetter).measure, 1200, 630)
	for i, dot := range p.Dots {
		want := lime
		if i >= 2 {
			_, want = monogram(dot.URL)
		}
		if at := g.at(dot.At); picture.At(int(at.X)-6, int(at.Y)) != want {
			t.Errorf("dot %d is not %v", i, want)
		}
	}
}

// The wanted values are those of letterOf and colourOf in static/js/ui/site-icon.js.
func TestMonogramsAreTheBrowsers(t *testing.T) {
	for url, want := range map[string]string{
		"https://www.Example.com/a":  "E #15803d",
		"https://en.wikipedia.org/":  "W #4d7c0f",
		"https://ada@m.go.dev:8080/": "M #c2410c",
		"http://пример.рф/":          "П #4f46e5",
		"mailto:ada@example.org":     "A #0e7490",
		"file:///":                   "? #4f46e5",
	} {
		if letter, ground := monogram(url); fmt.Sprintf("%c %s", letter, hex(ground)) != want {
			t.Errorf("%s has %c on %s, want %s", url, letter, hex(ground), want)
		}
	}
}

func TestAPNGLeavesOutTitlesThatItWouldMisprint(t *testing.T) {
	for text, want := range map[string]string{"Привет": "Привет", "مرحبا": "", "a שלום": ""} {
		if got := new(pngSurface).printable(text); got != want {
			t.Errorf("%q is printed as %q", text, got)
		}
	}
}

func BenchmarkPNGOfLinks(b *testing.B) {
	p := linked(b)
	for b.Loop() {
		if err := PNG(io.Discard, p, 1200, 630); err != nil {
			b.Fatal(err)
		}
	}
}

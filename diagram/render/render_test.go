package render

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/layout"
)

func circle(label string, x, radius float64) diagram.Curve {
	return diagram.Curve{Label: label, Ellipse: &diagram.Ellipse{CX: x, RX: radius, RY: radius}}
}

func count(n int, tags ...string) layout.Zone { return layout.Zone{Tags: tags, Count: n} }

// sample has a crowded zone a, an empty zone ab, and ac in the tray.
func sample(tb testing.TB) Picture {
	tb.Helper()
	curves := []diagram.Curve{circle("a", 0, 150), circle("b", 180, 150), circle("c", 450, 80)}
	p, err := Of(diagram.Drawing{Name: "Sample", Curves: curves},
		count(5000, "a"), count(2, "b"), count(1, "b", "undrawn"), count(1, "c"), count(7, "c", "a"))
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// parseSVG returns the elements and the texts of p's SVG, which must be well-formed XML.
func parseSVG(t *testing.T, p Picture) (elements []xml.StartElement, texts []string) {
	t.Helper()
	var out bytes.Buffer
	if err := SVG(&out, p); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(out.String(), "NaN") {
		t.Error("the SVG holds NaN")
	}
	for decoder := xml.NewDecoder(&out); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements, texts
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements = append(elements, token.Copy())
		case xml.CharData:
			texts = append(texts, string(token))
		}
	}
}

func decodePNG(t *testing.T, p Picture, width, height int) image.Image {
	t.Helper()
	var out bytes.Buffer
	if err := PNG(&out, p, width, height); err != nil {
		t.Fatal(err)
	}
	decoded, err := png.Decode(&out)
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func TestOfSharesOutTheCounts(t *testing.T) {
	p := sample(t)
	if want := []TrayEntry{{[]string{"a", "c"}, 7}}; !reflect.DeepEqual(p.Tray, want) {
		t.Errorf("the tray is %v", p.Tray)
	}
	a, ab, b := p.Zones[0], p.Zones[1], p.Zones[2]
	if a.Count != 5000 || a.Shown == 0 || ab.Count != 0 || b.Count != 3 || b.Shown != 3 || len(p.Dots) != a.Shown+4 {
		t.Errorf("a shows %d of %d, ab has %d, b shows %d of %d", a.Shown, a.Count, ab.Count, b.Shown, b.Count)
	}
	_, texts := parseSVG(t, p)
	for _, want := range []string{"Sample", "5007", "5000", "7 with no zone in this picture", "Hatched zones are empty"} {
		if !slices.Contains(texts, want) {
			t.Errorf("the SVG lacks %q", want)
		}
	}
}

func TestOfWithoutCounts(t *testing.T) {
	d := diagram.Drawing{Curves: []diagram.Curve{circle("a", 0, 100), circle("b", 120, 100)}}
	if p, err := Of(d); err != nil || p.Zones != nil || p.Dots != nil {
		t.Errorf("bare curves got %d zones and the error %v", len(p.Zones), err)
	}
	d.Items = []diagram.Item{{X: 60}}
	if p, err := Of(d); err != nil || p.Zones[0].Count != 0 || p.Zones[1].Count != 1 {
		t.Errorf("an item without tags is not counted where it lies (error %v)", err)
	}
	d.Curves[1] = circle("b", 0, 100)
	p, err := Of(d)
	if _, illFormed := errors.AsType[*diagram.FaultError](err); !illFormed || len(p.Curves) != 2 {
		t.Errorf("concurrent curves gave %d curves and the error %v", len(p.Curves), err)
	}
}

func TestHostileTextStaysText(t *testing.T) {
	const hostile = `</text><script>"'&]]>`
	p := sample(t)
	p.Title = hostile + "\x00\x1b\uffff"
	p.Curves[0].Label, p.Curves[0].Colour = hostile+"\xff", `#fff" onload="x`
	p.Curves[1].LabelAt.X = math.NaN()
	p.Tray[0].Tags = []string{hostile, strings.Repeat("long ", 1000)}
	links := []string{"https://example.org/?a=1&b=\"<", "MAILTO:a@example.org", "magnet:?xt=1"}
	p.Dots = []Dot{{At: diagram.Point{X: math.NaN()}}}
	for _, url := range append([]string{"javascript:x", " javascript:x", "data:text/html,x", "file:///a", "//example.org", "http://a/\x00", "http://\xff"}, links...) {
		p.Dots = append(p.Dots, Dot{Title: hostile, URL: url})
	}
	elements, texts := parseSVG(t, p)
	var linked []string
	for _, element := range elements {
		if !slices.Contains(strings.Fields("svg title defs pattern rect path circle a g text tspan"), element.Name.Local) {
			t.Errorf("the SVG has a %s", element.Name.Local)
		}
		for _, attribute := range element.Attr {
			switch name := attribute.Name.Local; {
			case name == "style" || strings.HasPrefix(name, "on"):
				t.Errorf("the SVG has the attribute %s", name)
			case name == "href":
				linked = append(linked, attribute.Value)
			}
		}
	}
	if !slices.Equal(linked, links) || !slices.Contains(texts, hostile) {
		t.Errorf("the links are %q and the texts %q", linked, texts)
	}
	decodePNG(t, p, 600, 315)
}

func TestPixels(t *testing.T) {
	p := sample(t)
	p.Curves[2].Colour = "#c00"
	picture := decodePNG(t, p, 1200, 630)
	g, _ := newPage(p, new(typesetter).measure, 1200, 630)
	around := func(at diagram.Point, reach int) map[color.Color]bool {
		found, centre := map[color.Color]bool{}, g.at(at)
		for y := -reach; y <= reach; y++ {
			for x := -reach; x <= reach; x++ {
				found[picture.At(int(centre.X)+x, int(centre.Y)+y)] = true
			}
		}
		return found
	}
	red := color.RGBA{0xcc, 0, 0, 0xff}
	for what, holds := range map[string]bool{
		"paper in the corner":   picture.At(0, 0) == paper,
		"a dot in its colour":   around(p.Dots[len(p.Dots)-1].At, 0)[red],
		"a firm outline":        around(diagram.Point{X: 530}, 2)[red],
		"an anti-aliased edge":  len(around(diagram.Point{X: 450 + 80/math.Sqrt2, Y: 80 / math.Sqrt2}, 3)) > 3,
		"a hatched empty zone":  len(around(p.Zones[1].Roomiest, 6)) > 1,
		"an even, tinted zone":  len(around(diagram.Point{X: 180, Y: 140}, 4)) == 1 && !around(diagram.Point{X: 180, Y: 140}, 0)[paper],
		"a count in a full one": around(p.Zones[0].Roomiest, 8)[white] && len(around(p.Zones[0].Roomiest, 4)) > 5,
	} {
		if !holds {
			t.Errorf("the PNG lacks %s", what)
		}
	}
}

func TestSizes(t *testing.T) {
	for _, p := range []Picture{{}, sample(t)} {
		for _, size := range []image.Point{{1200, 630}, {16, 900}, {900, 16}, {333, 777}} {
			if got := decodePNG(t, p, size.X, size.Y).Bounds().Size(); got != size {
				t.Errorf("asked for %v and got %v", size, got)
			}
		}
	}
	round := Picture{Curves: []Curve{{Curve: circle("a", 0, 1)}}}
	if wide, tall := decodePNG(t, sample(t), 300, 0).Bounds(), decodePNG(t, round, 300, 0).Bounds(); wide.Dy() >= tall.Dy() {
		t.Errorf("a wide diagram is %v and a round one %v", wide, tall)
	}
	for _, size := range []image.Point{{0, 0}, {100, -1}, {100, 1e6}} {
		if PNG(io.Discard, round, size.X, size.Y) == nil {
			t.Errorf("%v was accepted", size)
		}
	}
	if err := SVG(io.Discard, Picture{Curves: []Curve{{}}}); !errors.Is(err, diagram.ErrInvalidCurve) {
		t.Errorf("an invalid curve gave %v", err)
	}
}

func TestLabelsMakeWayForEachOther(t *testing.T) {
	p := Picture{Curves: []Curve{{Curve: circle("first", 0, 100)}, {Curve: circle("second", 1, 100)}}}
	g, _ := newPage(p, new(typesetter).estimate, pageWidth, 0)
	ring := g.ring(p.Curves[0].Flatten(flatness))
	if pills := g.pills(new(svgSurface), [][]diagram.Point{ring, ring}); overlap(pills[0].box, pills[1].box) > labelStep {
		t.Errorf("%v covers %v", pills[1].box, pills[0].box)
	}
}

func TestNarrowChipAccountsForEveryTag(t *testing.T) {
	g := page{ruler: new(typesetter).estimate}
	chip := g.chip(TrayEntry{[]string{strings.Repeat("long", 30), "go"}, 6}, columnWidth)
	if len(chip) != 4 || chip[2].text != "go" || g.chipWidth(chip) > columnWidth {
		t.Errorf("got %v", chip)
	}
	chip = g.chip(TrayEntry{slices.Repeat([]string{"tag"}, 20), 6}, columnWidth)
	if !strings.HasSuffix(chip[len(chip)-2].text, "more:") || g.chipWidth(chip) > columnWidth {
		t.Errorf("got %v", chip)
	}
}

func TestScripts(t *testing.T) {
	bad := []string{"العربية", "web עברית", "\U000e0fff\U0010fffd"}
	p := Picture{Title: "Ελληνικά, русский, e\u0301"}
	for _, label := range bad {
		p.Curves = append(p.Curves, Curve{Curve: circle(label, 0, 1)})
	}
	if got := Misprints(p); !slices.Equal(got, bad) {
		t.Errorf("got %q", got)
	}
	if got := string(leftToRight("אב ג")); got != "ג בא" {
		t.Errorf("got %q", got)
	}
}

func BenchmarkPNG(b *testing.B) {
	p := sample(b)
	for b.Loop() {
		if err := PNG(io.Discard, p, 1200, 630); err != nil {
			b.Fatal(err)
		}
	}
}

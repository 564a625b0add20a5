package render

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"fmt"
	"html"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/eulermark/eulermark/diagram"
)

// linkSchemes open something without running it in the page.
var linkSchemes = []string{"http", "https", "ftp", "mailto", "gemini", "gopher", "magnet"}

// SVG writes p as one svg element, which serves as a file and inside an HTML
// page: it has no style sheet or script and loads nothing. Dots with a web,
// mail or magnet address are links. An invalid curve is an error, and nothing
// is then written.
func SVG(w io.Writer, p Picture) error {
	pg, err := newPage(p, new(typesetter).estimate, pageWidth, 0)
	if err != nil {
		return err
	}
	s := svgSurface{iconIDs: map[string]string{}}
	s.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g"`, pg.width, pg.height)
	s.printf(` font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" stroke-linejoin="round">` + "\n")
	s.printf("<title>%s</title>\n", html.EscapeString(cmp.Or(legible(p.Title), "Euler diagram")))
	s.printf(`<defs><pattern id="eulermark-hatch" width="%[1]d" height="%[1]d" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">`, hatchPitch)
	s.printf(`<rect width="1" height="%d" fill="%s" fill-opacity="%g"/></pattern></defs>`+"\n", hatchPitch, hex(muted), hatchOpacity)
	s.printf(`<rect width="%g" height="%g" fill="%s"/>`+"\n", pg.width, pg.height, hex(paper))
	pg.draw(&s)
	s.printf("</svg>\n")
	_, err = s.out.WriteTo(w)
	return err
}

type svgSurface struct {
	out     bytes.Buffer
	iconIDs map[string]string // by file; empty for one that is no usable PNG
}

func (s *svgSurface) printf(format string, values ...any) { fmt.Fprintf(&s.out, format, values...) }

func (s *svgSurface) fill(ring []diagram.Point, c color.RGBA) {
	s.printf(`<path d="%s" fill="%s" fill-opacity="%g"/>`+"\n", pathData(ring), hex(c), fillOpacity)
}

func (s *svgSurface) outline(ring []diagram.Point, c color.RGBA) {
	s.printf(`<path d="%s" fill="none" stroke="%s" stroke-width="%d"/>`+"\n", pathData(ring), hex(c), outlineWidth)
}

func (s *svgSurface) hatch(rings [][]diagram.Point) {
	s.printf(`<path d="%s" fill="url(#eulermark-hatch)" fill-rule="evenodd"/>`+"\n", pathData(rings...))
}

func (s *svgSurface) dot(d Dot, radius float64, c color.RGBA) {
	circle := fmt.Sprintf(`<circle cx="%s" cy="%s" r="%s" fill="%s"`, number(d.At.X), number(d.At.Y), number(radius), hex(c))
	if isLink(d.URL) {
		// The unseen stroke makes a dot easier to hit.
		circle += fmt.Sprintf(` stroke="#fff" stroke-opacity="0" stroke-width="%s"`, number(2*radius))
	}
	s.mark(d, circle+"/>")
}

func (s *svgSurface) icon(d Dot, side float64) {
	left, top := number(d.At.X-side/2), number(d.At.Y-side/2)
	if id := s.iconID(d.Icon); id != "" {
		s.mark(d, fmt.Sprintf(`<use href="#%s" transform="translate(%s %s) scale(%s)"/>`, id, left, top, number(side)))
		return
	}
	letter, ground := monogram(d.URL)
	s.mark(d, fmt.Sprintf(`<rect x="%s" y="%s" width="%[3]s" height="%[3]s" rx="%s" fill="%s"/>`, left, top, number(side), number(side*iconCorner), hex(ground))+
		fmt.Sprintf(`<text x="%s" y="%s" text-anchor="middle" font-size="%s" font-weight="bold" fill="#fff">%c</text>`,
			number(d.At.X), number(d.At.Y+halfUpper*side*letterInIcon), number(side*letterInIcon), letter))
}

// iconID writes an icon when it is first used, so that a site's links share one copy.
func (s *svgSurface) iconID(file []byte) string {
	id, isKnown := s.iconIDs[string(file)]
	if !isKnown {
		if isIcon(file) {
			id = "eulermark-icon-" + strconv.Itoa(len(s.iconIDs))
			s.printf(`<defs><image id="%s" width="1" height="1" href="data:image/png;base64,%s"/></defs>`+"\n", id, base64.StdEncoding.EncodeToString(file))
		}
		s.iconIDs[string(file)] = id
	}
	return id
}

// mark writes the elements that show a dot, with its link and its title.
func (s *svgSurface) mark(d Dot, elements string) {
	title := html.EscapeString(cmp.Or(legible(d.Title), legible(d.URL)))
	switch {
	case isLink(d.URL):
		s.printf(`<a href="%s" rel="noreferrer noopener" target="_blank"><title>%s</title>%s</a>`+"\n", html.EscapeString(d.URL), title, elements)
	case title != "":
		s.printf("<g><title>%s</title>%s</g>\n", title, elements)
	default:
		s.printf("%s\n", elements)
	}
}

func (s *svgSurface) printable(text string) string { return text }

func isLink(url string) bool {
	scheme, _, found := strings.Cut(url, ":")
	return found && slices.Contains(linkSchemes, strings.ToLower(scheme)) && utf8.ValidString(url) &&
		!strings.ContainsFunc(url, func(letter rune) bool { return letter < ' ' || xmlLetter(letter) < 0 })
}

func (s *svgSurface) lozenge(box diagram.Rect, edge color.RGBA, edgeWidth float64) {
	s.printf(`<rect x="%s" y="%s" width="%s" height="%s" rx="%s" fill="%s" stroke="%s" stroke-width="%g"/>`+"\n",
		number(box.Min.X), number(box.Min.Y), number(box.Width()), number(box.Height()), number(box.Height()/2), hex(white), hex(edge), edgeWidth)
}

func (s *svgSurface) text(at diagram.Point, centred bool, line phrase) {
	s.printf(`<text x="%s" y="%s"`, number(at.X), number(at.Y+halfUpper*line[0].size))
	if centred {
		s.printf(` text-anchor="middle"`)
	}
	s.printf(">")
	for i, part := range line {
		if i > 0 {
			// The left-to-right mark keeps a count out of a name that is read from the right.
			s.printf(`<tspan font-size="%s">`+"\u200e </tspan>", number(part.size*spanGap/spaceWidth))
		}
		weight := "normal"
		if part.bold {
			weight = "bold"
		}
		s.printf(`<tspan font-size="%s" font-weight="%s" fill="%s">%s</tspan>`, number(part.size), weight, hex(part.colour), html.EscapeString(part.text))
	}
	s.printf("</text>\n")
}

// spaceWidth is that of Helvetica and Arial, as a share of the size.
const spaceWidth = 0.278

func pathData(rings ...[]diagram.Point) string {
	var data strings.Builder
	for _, ring := range rings {
		lead := "M"
		for _, p := range ring {
			data.WriteString(lead + number(p.X) + "," + number(p.Y))
			lead = " "
		}
		if len(ring) > 0 {
			data.WriteString("Z")
		}
	}
	return data.String()
}

// number keeps hundredths of a pixel, so that curves stay smooth when enlarged.
func number(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64) }

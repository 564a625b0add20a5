// Package render draws an Euler diagram as a picture, in SVG or PNG. [Of] makes
// the [Picture] of a drawing, and [SVG] or [PNG] writes it.
package render

import "github.com/eulermark/eulermark/diagram"

// Picture is a diagram with all that is to be shown on it.
type Picture struct {
	Title   string
	Curves  []Curve
	Zones   []Zone // those without members are hatched
	Dots    []Dot
	Tray    []TrayEntry // the fullest first
	Spacing float64     // between dots
}

// Curve is a curve with its colour and the place of its label.
type Curve struct {
	diagram.Curve
	Colour  string // #rrggbb or #rgb; anything else gets a colour of the palette
	Count   int    // left out if no curve has one
	LabelAt diagram.Point
}

// Zone is a region with the number of its members, and of those that have a dot.
type Zone struct {
	diagram.Region
	Count, Shown int
	Caption      []string // a few words that say what is in it
}

// Dot is a member in its zone.
type Dot struct {
	At         diagram.Point
	Tags       []string // the zone's
	Title, URL string
	Icon       []byte // its site's, as a PNG file; without one, a dot that has a URL gets a coloured letter
}

// TrayEntry is a combination of labels that has members but no zone.
type TrayEntry struct {
	Tags  []string
	Count int
}

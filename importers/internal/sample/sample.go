// Package sample is the small library that a new account can try things on.
package sample

import (
	"strings"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/store"
)

// Batch returns the links and a diagram that shows each feature once: a curve
// inside another, an empty zone, a combination in the tray, and links to drag in.
func Batch() store.Batch {
	batch := store.Batch{Diagrams: []store.SavedDiagram{{
		Name: "Sample",
		Curves: []diagram.Curve{
			{Label: "programming", Ellipse: &diagram.Ellipse{CX: 355, CY: 280, RX: 345, RY: 245, Angle: -14}},
			{Label: "design", Ellipse: &diagram.Ellipse{CX: 775, CY: 235, RX: 310, RY: 190, Angle: 8}},
			{Label: "learning", Ellipse: &diagram.Ellipse{CX: 555, CY: 465, RX: 335, RY: 215, Angle: 8}},
			{Label: "science", Ellipse: &diagram.Ellipse{CX: 880, CY: 580, RX: 215, RY: 108, Angle: -6}},
			{Label: "databases", Ellipse: &diagram.Ellipse{CX: 235, CY: 345, RX: 160, RY: 90, Angle: 32}},
		},
	}}}
	for _, l := range links {
		batch.Bookmarks = append(batch.Bookmarks, store.Bookmark{
			URL: l.url, Title: l.title, Description: l.description, Tags: strings.Fields(l.tags),
		})
	}
	return batch
}

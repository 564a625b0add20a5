package store_test

import (
	"testing"

	"github.com/eulermark/eulermark/store"
)

// An import gives a link the tag of every folder above it.
func TestNestedFoldersLayOutAsNestedCurves(t *testing.T) {
	f := newFixture(t)
	f.fill(map[string]int{"dev": 4, "dev go": 9, "dev go tools": 3, "dev web": 6, "home": 2, "home food": 5})
	view, _, err := f.CreateDiagram(t.Context(), store.NewDiagram{Name: "folders", Tags: []string{"dev, go, tools, web, home, food"}})
	f.ok(err)
	var zones [][]string
	for _, zone := range view.Zones {
		zones = append(zones, zone.Labels)
	}
	f.equal(zones, "[[dev] [dev go] [dev go tools] [dev web] [food home] [home]]")
}

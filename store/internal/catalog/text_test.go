package catalog_test

import (
	"testing"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

func TestTextsThatTheFirstReleaseFoldedAreBroughtUpToDate(t *testing.T) {
	for stored, want := range map[string]string{
		"it’s łeba\n\n\nhttps://a.example/":     "it's leba\n\n\nhttps://a.example/",
		"أَب\n\n\nhttps://a.example/":           "اب\n\n\nhttps://a.example/",
		"5%25\n\n\nhttps://a.example/%c5%81%0a": "5%25\n\n\nhttps://a.example/%c5%81%0a\thttps://a.example/l ",
	} {
		if got := catalog.TextOf(stored); got != want {
			t.Errorf("%q became %q, want %q", stored, got, want)
		}
	}
}

package store_test

import "testing"

func TestTagNamesByPrefix(t *testing.T) {
	f := newFixture(t)
	for _, name := range []string{"Straße b", "go", "strasse_a", "strasse😀", "strat"} {
		f.save("a", name)
	}
	for prefix, want := range map[string][]string{
		"":        {"Straße b", "go", "strasse_a", "strasse😀", "strat"},
		"STRASSE": {"Straße b", "strasse_a", "strasse😀"},
		"go":      {"go"},
	} {
		names, err := f.TagNames(t.Context(), prefix)
		f.ok(err)
		f.equal(names, want)
	}
}

package store_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eulermark/eulermark/store"
)

func forgivingFixture(t *testing.T) *fixture {
	t.Helper()
	f := newFixture(t)
	for _, link := range []struct {
		title, url string
		tags       []string
	}{
		{"It’s Wrocław", "https://www.go.example/blog/a", []string{"Old Maps"}},
		{"Who's Ærø", "https://pkg.go.example:8080/blogs", []string{"f(x)"}},
		{"Sleep is not all you want", "https://notgo.example/?u=https://go.example/", nil},
		{"Sleep is what you want", "https://xn--bcher-kva.example/", []string{"zzz"}},
		{"كَتَبَ שָׁלוֹם", "https://wiki.example/%D0%A1%D0%BB%D0%BE%D0%BD_c%2B%2B%", []string{"go"}},
		{"Calligraphy, not art :)", "https://wiki.example/дом", []string{"go", "go kart"}},
	} {
		f.edit(f.save("draft", link.tags...), store.BookmarkEdit{Title: &link.title, URL: &link.url})
	}
	return f
}

func TestSearchForgives(t *testing.T) {
	f := forgivingFixture(t)
	for search, want := range map[string][]int64{
		"it's wroclaw": {1}, "who’s aero": {2}, "“who's ærø”": {2}, "‘who’s ærø’": {2}, "« it's wroclaw »": {1},
		"كتب שלום": {5}, "слон_c++": {5}, "%D0%A1%D0%BB": {5}, "example/%D0%B4%D0%BE%D0%BC": {6}, "%20": {},

		"Sleep is not all you want": {3, 4}, "not all you": {4}, "calligraphy, not art": {6}, "not art :)": {6},
		"!untagged (is not all)": {3}, "sleep not all": {4}, "sleep not want": {},

		"#Old Maps": {1}, "#f(x)": {2}, "(#old maps) or #f(x)": {1, 2}, "example -#Old Maps -#go": {2, 3, 4},
		"#go kart": {6}, "#go слон": {5}, "#old": {},

		"sleep -all": {4}, `sleep -"not all"`: {4}, "-(sleep or #go)": {1, 2}, "--sleep": {}, "-!untagged sleep": {4},

		"site:go.example": {1, 2}, "SITE:https://www.go.example/blog/": {1}, "site:pkg.go.example:8080": {2},
		"site:bücher.example": {4}, "site:wiki.example/дом": {6}, "-site:example": {},
	} {
		got, err := f.BookmarkIDs(t.Context(), store.BookmarkFilter{Search: search})
		if slices.Sort(got); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s finds %v (%v), want %v", search, got, err, want)
		}
	}
}

func TestSearchByDate(t *testing.T) {
	f := forgivingFixture(t)
	added := f.get(1).Added.Local()
	day := func(days int) string { return added.AddDate(0, 0, days).Format(time.DateOnly) }
	for search, finds := range map[string]bool{
		"before:" + day(1): true, "before:" + day(0): false, "after:" + day(-1): true, "after:" + day(0): false,
		"after:2001 before:2999/1": true, "after:" + added.Format("2006"): false,
	} {
		if got := f.titles(store.BookmarkFilter{Search: "wroclaw " + search}); (len(got) == 1) != finds {
			t.Errorf("%s finds %v", search, got)
		}
	}
	_, err := f.BookmarkIDs(t.Context(), store.BookmarkFilter{Search: "before:2023-02-30"})
	f.refused(err, store.Invalid, "is not a date")
}

func TestAnUnknownFlagMatchesNothingAndSaysWhy(t *testing.T) {
	f := forgivingFixture(t)
	for _, search := range []string{"!unraed", "not !unraed", "sleep or !unraed"} {
		page, err := f.Bookmarks(t.Context(), store.BookmarkFilter{Search: search})
		f.ok(err)
		if page.Total != 0 || !strings.HasPrefix(page.Hint, "there is no flag !unraed") {
			t.Errorf("%s finds %d, with the hint %q", search, page.Total, page.Hint)
		}
		_, err = f.BookmarkIDs(t.Context(), store.BookmarkFilter{Search: search})
		f.refused(err, store.Invalid, "no flag !unraed")
	}
}

func TestRulesReadTheirSearchesStrictly(t *testing.T) {
	f := forgivingFixture(t)
	for search, want := range map[string]int{"calligraphy, not art": 0, "#Old Maps": 0, "слон site:wiki.example": 1} {
		preview, err := f.PreviewRule(t.Context(), search, []string{"new"}, 0, 0)
		if err != nil || preview.Matches != want {
			t.Errorf("%s matches %d (%v), want %d", search, preview.Matches, err, want)
		}
	}
}

func TestSpellingIsCorrectedFromTheLibrary(t *testing.T) {
	f := forgivingFixture(t)
	for search, want := range map[string]string{
		"calligrahpy": "calligraphy", "kaligraphy": "calligraphy", "Wnat  slep -whta": "want  sleep -whta", "слно": "слон",
		`"you wamt"`: `"you want"`, `#"old mpas"`: `#"Old Maps"`,
		"sleep": "", "slep wroclaw": "", "qqqqqqqq": "", "arx": "", "(slep": "",
	} {
		if got, err := f.CorrectSpelling(t.Context(), search); err != nil || got != want {
			t.Errorf("%s is corrected to %q (%v), want %q", search, got, err, want)
		}
	}
}

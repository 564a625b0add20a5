package durabilitytest

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/diagram"
)

// A library is what an account holds, as far as these tests change it.
type library struct {
	tags   map[string][]string // sorted, by URL
	curves map[string]diagram.Ellipse
}

func emptyLibrary() library { return library{map[string][]string{}, map[string]diagram.Ellipse{}} }

func (l library) clone() library { return library{maps.Clone(l.tags), maps.Clone(l.curves)} }

// retag adds the bookmark if it is new.
func (l library) retag(url string, remove []string, add ...string) {
	kept := slices.DeleteFunc(slices.Clone(l.tags[url]), func(tag string) bool { return slices.Contains(remove, tag) })
	l.tags[url] = slices.Compact(slices.Sorted(slices.Values(append(kept, add...))))
}

// difference describes one way in which l is not as wanted, or is empty.
func (l library) difference(want library) string {
	if len(l.tags) != len(want.tags) {
		return fmt.Sprintf("%d bookmarks, want %d", len(l.tags), len(want.tags))
	}
	for url, tags := range want.tags {
		if got, found := l.tags[url]; !found || !slices.Equal(got, tags) {
			return fmt.Sprintf("%s (found: %t) has the tags %v, want %v", url, found, got, tags)
		}
	}
	if !maps.Equal(l.curves, want.curves) {
		return fmt.Sprintf("curves %v, want %v", l.curves, want.curves)
	}
	return ""
}

type bookmark struct {
	URL   string   `json:"url"`
	Title string   `json:"title"`
	Notes string   `json:"notes"`
	Tags  []string `json:"tags"`
}

func address(group string, number int) string {
	return fmt.Sprintf("https://example.org/%s/%d", group, number)
}

func bookmarks(group string, count int, tags ...string) []bookmark {
	made := make([]bookmark, count)
	for i := range made {
		made[i] = bookmark{URL: address(group, i), Title: fmt.Sprint(group, " ", i), Tags: tags}
	}
	return made
}

// fileOf returns the text of a file to import.
func fileOf(entries []bookmark) string {
	list, _ := json.Marshal(entries) // strings cannot fail
	return fmt.Sprintf(`{"version":1,"bookmarks":%s,"tags":[],"diagrams":[]}`, list)
}

func writeFile(t *testing.T, entries []bookmark) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "bookmarks.json")
	must(t, os.WriteFile(path, []byte(fileOf(entries)), 0o600))
	return path
}

func (c *client) library() library {
	c.t.Helper()
	var export struct {
		Bookmarks []bookmark
		Diagrams  []diagram.Drawing
	}
	c.call("GET /api/export/", nil, &export)
	found := emptyLibrary()
	for _, b := range export.Bookmarks {
		found.retag(b.URL, nil, b.Tags...)
	}
	if len(found.tags) != len(export.Bookmarks) {
		c.t.Fatalf("%d bookmarks have only %d URLs", len(export.Bookmarks), len(found.tags))
	}
	for _, drawing := range export.Diagrams {
		for _, curve := range drawing.Curves {
			found.curves[curve.Label] = *curve.Ellipse
		}
	}
	return found
}

func (c *client) requireLibrary(when string, want library) {
	c.t.Helper()
	if difference := c.library().difference(want); difference != "" {
		c.t.Fatalf("%s: %s", when, difference)
	}
}

// version counts the account's steps and undos.
func (c *client) version() int {
	c.t.Helper()
	var history struct{ Version int }
	c.call("GET /api/history/", nil, &history)
	return history.Version
}

func (c *client) idsByURL() map[string]int64 {
	c.t.Helper()
	ids := map[string]int64{}
	for path := "/api/bookmarks/?limit=1000"; path != ""; {
		var page struct {
			Next    string
			Results []struct {
				ID  int64
				URL string
			}
		}
		c.call("GET "+path, nil, &page)
		for _, b := range page.Results {
			ids[b.URL] = b.ID
		}
		path = strings.TrimPrefix(page.Next, c.URL)
	}
	return ids
}

// requireSoundDiagram checks the first diagram: it is wellformed, and each dot lies in its bookmark's zone.
func (c *client) requireSoundDiagram(held library) {
	c.t.Helper()
	var shown struct {
		Curves []diagram.Curve
		Items  []struct {
			X, Y float64
			URL  string
		}
	}
	c.call("GET /api/diagrams/1/", nil, &shown)
	plane, err := diagram.New(shown.Curves...)
	must(c.t, err)
	if len(shown.Items) == 0 {
		c.t.Fatal("the diagram has no dots")
	}
	for _, dot := range shown.Items {
		want := slices.DeleteFunc(slices.Clone(held.tags[dot.URL]), func(tag string) bool { return !slices.Contains(drawnTags, tag) })
		if zone := plane.ZoneAt(diagram.Point{X: dot.X, Y: dot.Y}); !slices.Equal(zone, want) {
			c.t.Fatalf("the dot of %s lies in %v, want %v", dot.URL, zone, want)
		}
	}
}

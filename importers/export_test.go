package importers

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

const wholeLibrary = `{"version":1,"bookmarks":[
{"url":"https://a.test/?x=1&y=2","title":"<A>","description":"d","notes":"n","tags":["go","web"],"added":"2017-07-14T02:40:00Z","modified":"2018-01-01T00:00:00Z","private":true,"unread":true,"archived":false},
{"url":"https://b.test/","title":"","description":"","notes":"","tags":[],"added":"2017-07-14T02:40:00Z","modified":"2017-07-14T02:40:00Z","private":false,"unread":false,"archived":true},
{"url":"https://c.test/","title":"C","description":"","notes":"","tags":["web"],"added":"2017-07-14T02:40:00Z","modified":"2017-07-14T02:40:00Z","private":false,"unread":false,"archived":false}
],"tags":[
{"name":"go","colour":"#112233","added":"2016-01-01T00:00:00Z"},
{"name":"unused","colour":"#445566","added":"2016-01-02T00:00:00Z"},
{"name":"web","colour":"","added":"2016-01-03T00:00:00Z"}
],"diagrams":[
{"name":"Blank","scope":[],"curves":[],"pins":[]},
{"name":"Web","scope":["web"],"curves":[{"label":"go","ellipse":{"cx":0.1,"cy":0,"rx":90,"ry":60,"angle":30},"colour":"#009e73"},{"label":"unused","points":[[200,0],[290,0],[250,70]],"colour":"#e69f00"}],"pins":[{"url":"https://a.test/?x=1&y=2","x":1.5,"y":2,"parked":false},{"url":"https://c.test/","x":500,"y":500,"parked":true}]}
]}
`

func TestJSONHoldsAWholeLibrary(t *testing.T) {
	library := newLibrary(t)
	mustImport(t, library, wholeLibrary)
	if got := export(t, library, "json"); got != wholeLibrary {
		t.Errorf("exported %s", got)
	}
}

func TestImportingAnExportChangesNothing(t *testing.T) {
	library := newLibrary(t)
	mustImport(t, library, wholeLibrary)
	for _, format := range []string{"json", "netscape", "xbel", "csv"} {
		report := mustImport(t, library, export(t, library, format))
		requireNoChange(t, report)
		if report.Unchanged != 3 || len(report.Skipped) > 0 {
			t.Errorf("%s: %+v", format, report)
		}
	}
}

// zonedLibrary has the diagram 1, which draws "web dev" and go.
const zonedLibrary = `{"version":1,"bookmarks":[
{"url":"https://out.test/","tags":["Web_Dev"],"notes":"n\u0001"},
{"url":"https://both.test/","tags":["go","web dev"]},
{"url":"https://go.test/","tags":["go"],"private":true},
{"url":"https://web.test/","tags":["web dev"]},
{"url":"https://web2.test/","tags":["web dev"]},
{"url":"https://old.test/","tags":["go","old"],"archived":true}
],"diagrams":[
{"name":"First","curves":[{"label":"go","ellipse":{"cx":0,"cy":0,"rx":90,"ry":90}},{"label":"web dev","ellipse":{"cx":90,"cy":0,"rx":90,"ry":90}}],
 "pins":[{"url":"https://go.test/","x":-50,"y":0}]},
{"name":"Second"}
]}`

func exportZoned(t *testing.T, format string, options ExportOptions) (string, ExportReport, error) {
	t.Helper()
	library := newLibrary(t)
	mustImport(t, library, zonedLibrary)
	exporter, err := ExporterFor(format)
	must(t, err)
	var text strings.Builder
	report, err := exporter.Export(t.Context(), library, options, &text)
	return text.String(), report, err
}

func TestAPartHoldsNothingOfTheRest(t *testing.T) {
	for _, part := range []struct {
		filter     store.BookmarkFilter
		count      int
		has, lacks []string
	}{
		{store.BookmarkFilter{}, 6, []string{"old.test", "First", "Second"}, nil},
		{store.BookmarkFilter{Diagram: 1}, 5, []string{"First", "ellipse", `"x":-50`}, []string{"old.test", `"old"`, "Second"}},
		{store.BookmarkFilter{Diagram: 1, Private: new(false)}, 4, []string{"First"}, []string{"go.test"}},
		{store.BookmarkFilter{Diagram: 1, Search: "out.test"}, 1, []string{`"name":"go"`}, []string{"go.test"}},
		{store.BookmarkFilter{Diagram: 1, Zone: []string{"GO"}}, 1, []string{"go.test"}, []string{"web dev", "First"}},
		{store.BookmarkFilter{Search: "#go"}, 3, []string{"old.test"}, []string{"Web_Dev", "First"}},
	} {
		text, report, err := exportZoned(t, "json", ExportOptions{Filter: part.filter})
		must(t, err)
		holds := func(word string) bool { return strings.Contains(text, word) }
		if report.Count != part.count || len(report.Changes) > 0 || slices.ContainsFunc(part.lacks, holds) ||
			slices.ContainsFunc(part.has, func(word string) bool { return !holds(word) }) {
			t.Errorf("%+v gave %+v: %s", part.filter, report, text)
		}
	}
}

func TestBadExportOptionsWriteNothing(t *testing.T) {
	for cause, options := range map[string]ExportOptions{
		"malformed":       {Filter: store.BookmarkFilter{Search: "(go"}},
		"does not draw":   {Filter: store.BookmarkFilter{Diagram: 1, Zone: []string{"old"}}},
		"needs a diagram": {Filter: store.BookmarkFilter{Zone: []string{"go"}}},
		"no diagram 9":    {Filter: store.BookmarkFilter{Diagram: 9}},
		"name a diagram":  {Folders: "zones"},
		"zones or none":   {Folders: "tags"},
	} {
		text, _, err := exportZoned(t, "netscape", options)
		if refusal := new(store.Error); !errors.As(err, &refusal) || !strings.Contains(refusal.Message, cause) || text != "" {
			t.Errorf("%s: %v, and wrote %q", cause, err, text)
		}
	}
}

func TestZonesBecomeFoldersAndHeadings(t *testing.T) {
	landmarks := regexp.MustCompile(`<H3>[^<]*|</DL>|## .*|https://\w+`)
	for _, c := range []struct{ format, folders, want string }{
		{"netscape", "zones", "<H3>web dev|web|web2|<H3>go|both|</DL>|</DL>|<H3>go|go|</DL>|out|</DL>"},
		{"markdown", "", "## web dev|web|web2|## web dev + go|both|## go|go|## Outside the curves|out"},
	} {
		text, _, err := exportZoned(t, c.format, ExportOptions{Filter: store.BookmarkFilter{Diagram: 1}, Folders: c.folders})
		must(t, err)
		if got := strings.ReplaceAll(strings.Join(landmarks.FindAllString(text, -1), "|"), "https://", ""); got != c.want {
			t.Errorf("%s: %s", c.format, got)
		}
	}
}

func TestChangesAreReported(t *testing.T) {
	text, report, err := exportZoned(t, "pinboard-xml", ExportOptions{})
	must(t, err)
	want := []string{
		"Curves and the places of dots are left out; only Eulermark’s JSON holds diagrams.",
		"Notes are added to the description (1 of 6).",
		"Archived links are written as ordinary ones (1 of 6).",
		"Control characters, which XML forbids, become \uFFFD (1 of 6).",
		`The tag "web dev" is written as "web_dev_2".`,
	}
	if !slices.Equal(report.Changes, want) || !strings.Contains(text, `tag="go web_dev_2"`) {
		t.Errorf("%q in %s", report.Changes, text)
	}
}

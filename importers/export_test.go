package importers

import (
	"bytes"
	"flag"
	"reflect"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/eulermark/eulermark/store"
)

// listedBookmarks is a library that has not been through the store's checks.
type listedBookmarks []store.Bookmark

func (l listedBookmarks) Bookmarks(each func(store.Bookmark) error) error {
	for _, b := range l {
		if err := each(b); err != nil {
			return err
		}
	}
	return nil
}
func (listedBookmarks) Tags() ([]store.Tag, error)              { return nil, nil }
func (listedBookmarks) Diagrams() ([]store.SavedDiagram, error) { return nil, nil }

var hostileText = rapid.Custom(func(t *rapid.T) string {
	fragment := rapid.OneOf(rapid.StringN(1, 3, -1), rapid.SampledFrom([]string{
		" ", "\n", "\r", "\t", "\f", "\u0085", "\ufeff", `"`, "'", ",", "&", "&amp;", "&#10;", "&region=", "<script>", "<!--",
		"</A>", "\n<DT><A HREF=\"x\">", "<DD>", "\n</DL><p>", "[linkding-notes]", "[/linkding-notes]", "[", "linkding-notes]",
		"linkding:bookmarks.archived", "no_tag", "toread", `" PRIVATE="1`, `<meta charset="iso-2022-jp">`,
	}))
	return strings.Join(rapid.SliceOfN(fragment, 1, 4).Draw(t, "fragments"), "")
})

var hostileBookmark = rapid.Custom(func(t *rapid.T) store.Bookmark {
	optional := rapid.OneOf(rapid.Just(""), hostileText)
	seconds := rapid.Int64Range(time.Time{}.Unix(), time.Date(9999, 12, 31, 0, 0, 0, 0, time.UTC).Unix())
	return store.Bookmark{
		URL: hostileText.Draw(t, "url"), Title: optional.Draw(t, "title"),
		Description: optional.Draw(t, "description"), Notes: optional.Draw(t, "notes"),
		Tags:  rapid.SliceOfN(hostileText, 1, 3).Draw(t, "tags"),
		Added: time.Unix(seconds.Draw(t, "added"), 0).UTC(), Modified: time.Unix(seconds.Draw(t, "modified"), 0).UTC(),
		Private: rapid.Bool().Draw(t, "private"), Unread: rapid.Bool().Draw(t, "unread"), Archived: rapid.Bool().Draw(t, "archived"),
	}
})

func TestEveryFieldRoundTrips(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		must(t, flag.Set("rapid.seed", "1"))
	}
	for _, exporter := range exporters {
		t.Run(exporter.name, rapid.MakeCheck(func(t *rapid.T) {
			want := rapid.SliceOfN(hostileBookmark, 1, 10).Draw(t, "bookmarks")
			var text bytes.Buffer
			if err := exporter.write(&text, listedBookmarks(want)); err != nil {
				t.Fatal(err)
			}
			file, err := Read(bytes.NewReader(text.Bytes()), "")
			if err != nil {
				t.Fatal(err)
			}
			if got := file.content; !reflect.DeepEqual(got.Bookmarks, want) || len(got.Warnings) > 0 {
				t.Fatalf("%s\n got %#v %v\nwant %#v", &text, got.Bookmarks, got.Warnings, want)
			}
		}))
	}
}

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
	for _, exporter := range exporters {
		report := mustImport(t, library, export(t, library, exporter.name))
		requireNoChange(t, report)
		if report.Unchanged != 3 || len(report.Skipped) > 0 {
			t.Errorf("%s: %+v", exporter.name, report)
		}
	}
}

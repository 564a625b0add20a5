package importers

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	"pgregory.net/rapid"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/importers/internal/netscape"
	"github.com/eulermark/eulermark/importers/internal/writers"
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

func (l listedBookmarks) BookmarksByZone(each func([]string, store.Bookmark) error) error {
	return l.Bookmarks(func(b store.Bookmark) error { return each(b.Tags, b) })
}

func (l listedBookmarks) BookmarksByFolder(each func([]store.Folder, store.Bookmark) error) error {
	return l.Bookmarks(func(b store.Bookmark) error { return each(nil, b) })
}

func (listedBookmarks) Filings() ([]store.SavedFolder, []store.SavedFiling, error) {
	return nil, nil, nil
}

func (listedBookmarks) Tags() ([]store.Tag, error)              { return nil, nil }
func (listedBookmarks) Diagrams() ([]store.SavedDiagram, error) { return nil, nil }

func (listedBookmarks) Searches() ([]store.SavedSearch, error) { return nil, nil }

func (listedBookmarks) Removed() ([]store.RemovedTags, error) { return nil, nil }
func (listedBookmarks) Map() (store.SavedMap, error)          { return store.SavedMap{}, nil }

var hostileText = rapid.Custom(func(t *rapid.T) string {
	fragment := rapid.OneOf(rapid.StringN(1, 3, -1), rapid.SampledFrom([]string{
		" ", "\n", "\r", "\t", "\f", "\u0085", "\ufeff", `"`, "'", ",", "&", "&amp;", "&#10;", "&region=", "<script>", "<!--",
		"</A>", "\n<DT><A HREF=\"x\">", "<DD>", "\n</DL><p>", "[linkding-notes]", "[/linkding-notes]", "[", "linkding-notes]",
		"linkding:bookmarks.archived", "no_tag", "toread", `" PRIVATE="1`, `<meta charset="iso-2022-jp">`,
		"=", "+", "-", "@", ";", "|", "_", ".", "\\", "]]>", "<![CDATA[", "</metadata>", "\x01", "\uffff", "\r\n", "no tag",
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

func seedProperties(t *testing.T) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		must(t, flag.Set("rapid.seed", "1"))
	}
}

func readBack(t *rapid.T, text *bytes.Buffer, err error) store.Batch {
	if err != nil {
		t.Fatal(err)
	}
	file, err := Read(bytes.NewReader(text.Bytes()), "")
	if err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	if len(file.content.Warnings)+len(file.content.Skipped) > 0 {
		t.Fatalf("%v %v in %q", file.content.Warnings, file.content.Skipped, text)
	}
	return file.content.Batch
}

func TestNetscapeHoldsAnyText(t *testing.T) {
	seedProperties(t)
	for _, e := range []Exporter{{name: "flat", write: netscape.Write}, {name: "folders", write: netscape.WriteFolders}} {
		t.Run(e.name, rapid.MakeCheck(func(t *rapid.T) {
			want := rapid.SliceOfN(hostileBookmark, 1, 10).Draw(t, "bookmarks")
			var text bytes.Buffer
			err := e.write(&text, listedBookmarks(want))
			if got := readBack(t, &text, err).Bookmarks; !reflect.DeepEqual(got, want) {
				t.Fatalf("%s\n got %#v\nwant %#v", &text, got, want)
			}
		}))
	}
}

// drawnLibrary adds tags and diagrams to listed bookmarks.
type drawnLibrary struct {
	listedBookmarks
	tags     []store.Tag
	diagrams []store.SavedDiagram
}

func (l drawnLibrary) Tags() ([]store.Tag, error)              { return l.tags, nil }
func (l drawnLibrary) Diagrams() ([]store.SavedDiagram, error) { return l.diagrams, nil }

var hostileDiagram = rapid.Custom(func(t *rapid.T) store.SavedDiagram {
	number := func() float64 { return rapid.Float64Range(-1e5, 1e5).Draw(t, "number") }
	size := func() float64 { return rapid.Float64Range(1, 1e4).Draw(t, "size") }
	d := store.SavedDiagram{
		Name: hostileText.Draw(t, "name"), Scope: rapid.SliceOfN(hostileText, 1, 2).Draw(t, "scope"), Colours: map[string]string{},
		Pins: []store.SavedPin{{URL: hostileText.Draw(t, "url"), X: number(), Y: number(), Parked: rapid.Bool().Draw(t, "parked")}},
	}
	for i, label := range rapid.SliceOfNDistinct(hostileText, 1, 3, rapid.ID).Draw(t, "labels") {
		curve := diagram.Curve{Label: label}
		if rapid.Bool().Draw(t, "ellipse") {
			curve.Ellipse = &diagram.Ellipse{CX: number(), CY: number(), RX: size(), RY: size(), Angle: number()}
		} else {
			curve.Points = []diagram.Point{{X: number(), Y: number()}, {X: number(), Y: number()}, {X: number(), Y: number()}}
		}
		d.Curves, d.Colours[label] = append(d.Curves, curve), fmt.Sprintf("#%06x", i)
	}
	return d
})

func TestJSONHoldsEveryFieldAndDiagram(t *testing.T) {
	seedProperties(t)
	exporter, err := ExporterFor("json")
	must(t, err)
	rapid.Check(t, func(t *rapid.T) {
		want := store.Batch{
			Bookmarks: rapid.SliceOfN(hostileBookmark, 1, 10).Draw(t, "bookmarks"),
			Tags:      []store.Tag{{Name: hostileText.Draw(t, "tag"), Colour: "#123456", Added: time.Unix(1e9, 0).UTC()}},
			Diagrams:  rapid.SliceOfN(hostileDiagram, 1, 3).Draw(t, "diagrams"),
		}
		var text bytes.Buffer
		_, err := exporter.export(drawnLibrary{want.Bookmarks, want.Tags, want.Diagrams}, &text)
		if got := readBack(t, &text, err); !reflect.DeepEqual(got, want) {
			t.Fatalf("%s\n got %#v\nwant %#v", &text, got, want)
		}
	})
}

// storableLibrary keeps to the store's rules: a URL is one line, and so is a tag, which holds no comma.
var storableLibrary = rapid.Custom(func(t *rapid.T) (library drawnLibrary) {
	oneLine := func(text string) string {
		return strings.TrimSpace(strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsControl(r) }), " "))
	}
	known := map[string]bool{}
	for _, b := range rapid.SliceOfN(hostileBookmark, 1, 10).Draw(t, "bookmarks") {
		b.URL = "https://a.test/?" + oneLine(b.URL)
		var tags []string
		for _, tag := range b.Tags {
			if tag = oneLine(tag); tag != "" && !known[tag] {
				tags, known[tag] = append(tags, tag), true
				library.tags = append(library.tags, store.Tag{Name: tag})
			}
		}
		b.Tags = tags
		library.listedBookmarks = append(library.listedBookmarks, b)
	}
	return library
})

// heldBy is what a format keeps of a bookmark.
func heldBy(format string, b store.Bookmark, newNames map[string]string) store.Bookmark {
	if format == "xbel" || format == "pinboard-xml" {
		for _, text := range []*string{&b.URL, &b.Title, &b.Description, &b.Notes} {
			*text = writers.XMLSafe(*text)
		}
	}
	if strings.HasPrefix(format, "pinboard") {
		texts := slices.DeleteFunc([]string{b.Description, b.Notes}, func(text string) bool { return text == "" })
		b.Description, b.Notes, b.Archived, b.Modified = strings.Join(texts, "\n\n"), "", false, time.Time{}
	}
	b.Tags = slices.Clone(b.Tags)
	for i, tag := range b.Tags {
		b.Tags[i] = cmp.Or(newNames[tag], tag)
	}
	return b
}

func TestFormatsRoundTripWhatTheyHold(t *testing.T) {
	seedProperties(t)
	for _, exporter := range exporters {
		if exporter.name == "markdown" {
			continue
		}
		t.Run(exporter.name, rapid.MakeCheck(func(t *rapid.T) {
			library := storableLibrary.Draw(t, "library")
			var newNames map[string]string
			if exporter.spellTag != nil {
				newNames = writers.Respell(writers.Names(library.tags), exporter.spellTag)
			}
			var text bytes.Buffer
			_, err := exporter.export(library, &text)
			got := readBack(t, &text, err).Bookmarks
			if len(got) != len(library.listedBookmarks) {
				t.Fatalf("%d bookmarks came back from %q", len(got), &text)
			}
			for i, b := range library.listedBookmarks {
				if len(got[i].Tags) == 0 {
					got[i].Tags = nil
				}
				if want := heldBy(exporter.name, b, newNames); !reflect.DeepEqual(got[i], want) {
					t.Fatalf("\n got %#v\nwant %#v\nfrom %q", got[i], want, &text)
				}
			}
		}))
	}
}

func (listedBookmarks) Icons(func(store.SavedIcon) error) error { return nil }

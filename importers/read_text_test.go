package importers

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/store"
)

// outline has a line for the format, each link, each skipped entry and each warning.
func outline(t *testing.T, text string) string {
	t.Helper()
	file, err := Read(strings.NewReader(text), "")
	if err != nil {
		return "refused: " + err.Error()
	}
	file.TagByFolders()
	lines := []string{file.format}
	for _, b := range file.content.Bookmarks {
		line := b.URL
		for _, field := range [][2]string{{"title", b.Title}, {"desc", b.Description}, {"notes", b.Notes}, {"tags", strings.Join(b.Tags, "+")}} {
			if field[1] != "" {
				line += " " + field[0] + "=" + field[1]
			}
		}
		for _, date := range []time.Time{b.Added, b.Modified} {
			if !date.IsZero() {
				line += date.Format(" 2006-01-02T15:04")
			}
		}
		for i, set := range []bool{b.Private, b.Unread, b.Archived} {
			if set {
				line += []string{" private", " unread", " archived"}[i]
			}
		}
		lines = append(lines, line)
	}
	for _, skipped := range file.content.Skipped {
		lines = append(lines, "skipped "+skipped.What)
	}
	for _, warning := range file.content.Warnings {
		lines = append(lines, fmt.Sprintf("warning %.30s", warning))
	}
	return strings.Join(lines, "\n")
}

type textCase struct{ name, text, want string }

func textCases() []textCase { return slices.Concat(markupCases(), tableCases(), outlineCases()) }

func TestTextFormats(t *testing.T) {
	for _, c := range textCases() {
		if got := outline(t, c.text); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestTextFormatsAsPeopleSaveThem(t *testing.T) {
	for _, c := range textCases() {
		utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(c.text)
		must(t, err)
		for way, text := range map[string]string{
			"BOM": "\ufeff" + c.text, "UTF-16": utf16, "blank lines": "\n\n" + c.text + "\n\n",
			"CR LF": strings.ReplaceAll(c.text, "\n", "\r\n"), "CR": strings.ReplaceAll(c.text, "\n", "\r"),
		} {
			if way == "blank lines" && strings.HasPrefix(c.text, "sep=") {
				continue // the line counts only as the first
			}
			if got := outline(t, text); got != c.want {
				t.Errorf("%s, %s: got\n%s", c.name, way, got)
			}
		}
	}
}

func TestXMLInADeclaredCodePage(t *testing.T) {
	text, err := charmap.Windows1250.NewEncoder().String(
		`<?xml version="1.0" encoding="windows-1250"?><posts><post href="https://a.test/" description="Łódź"/></posts>`)
	must(t, err)
	if got := outline(t, text); got != "Pinboard XML\nhttps://a.test/ title=Łódź" {
		t.Error(got)
	}
}

func TestAGuessedCodePageLeavesNoByteUnread(t *testing.T) {
	text, err := charmap.Windows1251.NewEncoder().String("url,title\nhttps://a.test/,Тема Тени\n")
	must(t, err)
	if got := outline(t, text); strings.Contains(got, "\ufffd") || !strings.Contains(got, "warning") {
		t.Error(got)
	}
}

func TestASecondImportOfTextAddsNothing(t *testing.T) {
	library := newLibrary(t)
	for _, c := range textCases() {
		mustImport(t, library, c.text)
		if again := mustImport(t, library, c.text); again.Added != 0 {
			t.Errorf("%s: %d added again", c.name, again.Added)
		}
	}
}

func TestALongTagAndASecondFolderCostNoLink(t *testing.T) {
	text := "url,tags,folder\nhttps://a.test/,\"" + strings.Repeat("long", 5000) + ",fine\",one\nhttps://A.test,,two\njavascript:x,,\n"
	report := mustImport(t, newLibrary(t), text)
	if report.Added != 1 || report.Merged != 1 || len(report.Skipped) != 2 || fmt.Sprint(report.NewTags) != "[fine one two]" {
		t.Errorf("%.300v", report)
	}
}

func TestTextThatIsNoBookmarkFile(t *testing.T) {
	const unknown = "not in a known format"
	library := newLibrary(t)
	for text, cause := range map[string]string{
		"Dear Ann,\nsee this:\nhttps://a.test/\nYours, Bo":               unknown,
		"Visit https://a.test/, it is good":                              unknown,
		"name,age\nAnn,7\n":                                              unknown,
		"link\nis a word\n":                                              unknown,
		`<h1>Menu</h1><ul><li><a href="https://a.test/">A</a></li></ul>`: unknown,
		`<svg><a href="https://a.test/"/></svg>`:                         unknown,
		"\x7fELF\x02\x01\x00\x00\nhttps://a.test/\n":                     unknown,
		"bplist00\xd1\x01\x02\x00":                                       "File > Export",
		"title,url,time_added,tags,status\n":                             "holds no links",
		"<posts/>":                                                       "holds no links",
		"<plist><dict/></plist>":                                         "holds no links",
	} {
		if _, err := tryImport(t, library, text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %q", text, err, cause)
		}
	}
}

func TestTextNestingLimit(t *testing.T) {
	for name, nest := range map[string]func(int) string{
		"xbel": func(n int) string {
			return "<xbel>" + strings.Repeat("<folder><title>f</title>", n) + `<bookmark href="https://a.test/"/>`
		},
		"plist": func(n int) string {
			return "<plist><dict>" + strings.Repeat("<key>Children</key><array><dict>", n+1) + "<key>URLString</key><string>https://a.test/</string>"
		},
		"csv": func(n int) string { return "url,folder\nhttps://a.test/," + strings.Repeat("f/", n) },
	} {
		for depth, want := range map[int]error{bookfile.MaxDepth: nil, bookfile.MaxDepth + 1: bookfile.ErrTooDeep, 50_000: bookfile.ErrTooDeep} {
			if _, err := Read(strings.NewReader(nest(depth)), ""); !errors.Is(err, want) {
				t.Errorf("%s, %d deep: got %v", name, depth, err)
			}
		}
	}
}

// fuzzText gives one parser any text, whether or not it would be detected.
func fuzzText(f *testing.F, name string) {
	var read func(io.Reader) (*bookfile.File, error)
	for _, r := range textReaders(nil) {
		if r.name == name {
			read = r.read
			for _, c := range textCases() {
				if r.detect(c.text) {
					f.Add(c.text)
				}
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, r := range textReaders(nil) {
			r.detect(text)
		}
		file, err := read(strings.NewReader(text))
		if err != nil {
			if _, refused := errors.AsType[*store.Error](err); !refused {
				t.Fatalf("%v is not a refusal", err)
			}
			return
		}
		must(t, file.TagByFolders())
		for _, bookmark := range file.Bookmarks {
			if bookmark.URL == "" {
				t.Fatalf("a link has no address: %+v", bookmark)
			}
		}
	})
}

func FuzzPostsXML(f *testing.F)    { fuzzText(f, "Pinboard XML") }
func FuzzXBEL(f *testing.F)        { fuzzText(f, "XBEL") }
func FuzzSafariPlist(f *testing.F) { fuzzText(f, "Safari plist") }
func FuzzRSS(f *testing.F)         { fuzzText(f, "RSS") }
func FuzzAtom(f *testing.F)        { fuzzText(f, "Atom") }
func FuzzCSV(f *testing.F)         { fuzzText(f, "CSV") }
func FuzzPocketHTML(f *testing.F)  { fuzzText(f, "Pocket HTML") }
func FuzzURLList(f *testing.F)     { fuzzText(f, "URL list") }

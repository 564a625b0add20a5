package importers

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

const emptyExport = `{"version":1,"bookmarks":[],"tags":[],"diagrams":[]}` + "\n"

func TestUnusableFilesAreRefusedWithTheCause(t *testing.T) {
	library := newLibrary(t)
	for text, cause := range map[string]string{
		" \r\n":                               "empty",
		"\x89PNG\r\n\x1a\n\x00\x00":           "not in a known format",
		`<p><a href="https://a.test/">A</a>`:  "not in a known format",
		`{"note":"<DT><A HREF=https://a.b>"}`: "not in a known format",
		"<!doctype netscape-bookmark-file-1>": "holds no links",
		emptyExport:                           "holds no links",
		`<DT><A HREF="?x" TAGS="t">A</A>`:     `only entry, "?x"`,
		`<DT><A HREF="javascript:x">A</A><DT><A HREF="place:y">B</A><DT><A HREF="z">C</A>`: "none of the file's 3 entries",
		`{"version":1,"bookmarks":[{"url":"data:x"}],"tags":[{"name":"t"}]}`:               "only entry",
		`{"version":2,"bookmarks":[{"url":"https://a.test/"}]}`:                            "version is 2",
		`{"version":1,"bookmarks":[{"url":"https://a.test/"},{"url":"ht`:                   "cut off after 1",
		`{"version":1,"bookmarks":[{"url":"https://a.test/"},]}`:                           "not valid JSON",
		`{"version":1,"bookmarks":{}}`:                                                     "not a list",
		`{"bookmarks":[{"url":"https://a.test/"}],"diagrams":[]}`:                          "not Eulermark's",
		emptyExport + emptyExport:                                                          "one export at a time",
	} {
		_, err := tryImport(t, library, text)
		if refusal, ok := errors.AsType[*store.Error](err); !ok || refusal.Kind != store.Invalid || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want a refusal with %q", text, err, cause)
		}
	}
	if got := export(t, library, "json"); got != emptyExport {
		t.Errorf("the library holds %s", got)
	}
}

func TestBadEntriesAndDatesCostOnlyThemselves(t *testing.T) {
	library := newLibrary(t)
	text := `<DL><DT><A HREF="place:x">Query</A>
<DT><H3>one</H3><DL><DT><A HREF="https://a.test/" ADD_DATE="01/02/2024" TAGS="` + strings.Repeat("long", 5000) + `,fine">A</A></DL>
<DT><H3>two</H3><DL><DT><A HREF="https://A.test" ADD_DATE="never">A again</A></DL></DL>`
	report := mustImport(t, library, text)
	if report.Added != 1 || report.Merged != 1 || len(report.Skipped) != 2 || fmt.Sprint(report.NewTags) != "[fine one two]" {
		t.Errorf("%.300v", report)
	}
	if warnings := strings.Join(report.Warnings, " "); !strings.Contains(warnings, `"never"`) || !strings.Contains(warnings, "day and month") {
		t.Errorf("warnings: %s", warnings)
	}
	requireNoChange(t, mustImport(t, library, text))

	report = mustImport(t, library, `{"tags":null,"bookmarks":[{"added":1500000000,"url":"https://b.test/"},7,{"url":"https://c.test/","tags":"x"}],"version":1.0}`)
	if report.Added != 1 || len(report.Skipped) != 2 || report.Skipped[1].What != "https://c.test/" {
		t.Errorf("%+v", report)
	}
}

func TestReadingPastTheLimitFails(t *testing.T) {
	for size, want := range map[int]error{10: nil, 11: ErrTooLarge} {
		_, err := io.ReadAll(&limitedReader{source: strings.NewReader(strings.Repeat("x", size)), left: 10})
		if !errors.Is(err, want) {
			t.Errorf("%d bytes: got %v, want %v", size, err, want)
		}
	}
}

func BenchmarkRead100000(b *testing.B) {
	var text strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&text, "<DT><A HREF=\"https://example.com/%d\" ADD_DATE=\"%d\" TAGS=\"a%d,b%d,c\">Page %d</A>\n", i, 1600000000+i, i%7, i%99, i)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		_, err := Read(strings.NewReader(text.String()), "")
		must(b, err)
	}
}

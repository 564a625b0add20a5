package importers

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// corpus holds real exports, which are not ours to distribute.
const corpus = "../../shared/data/bookmarks"

func TestRealFiles(t *testing.T) {
	manifest, err := os.ReadFile(filepath.Join(corpus, "MANIFEST.tsv"))
	if err != nil {
		t.Skipf("no corpus of real exports: %v", err)
	}
	checked := 0
	for row := range strings.Lines(string(manifest)) {
		cells := strings.Split(row, "\t") // file, format, entries, distinct web links, origin
		if len(cells) < 4 || cells[0] == "file" {
			continue
		}
		checked++
		t.Run(cells[0], func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(filepath.Join(corpus, "files", cells[0]))
			must(t, err)
			checkRealFile(t, string(text), cells[2], cells[3])
		})
	}
	if checked == 0 {
		t.Error("the manifest lists no file")
	}
}

func checkRealFile(t *testing.T, text, entries, links string) {
	t.Helper()
	library := newLibrary(t)
	report, err := tryImport(t, library, text)
	if links == "0" {
		if err == nil || !strings.Contains(err.Error(), "be used") {
			t.Fatalf("got %v, want the reason why no link came in", err)
		}
		return
	}
	must(t, err)
	seen := report.Added + report.Merged + report.Unchanged + len(report.Skipped)
	for _, skipped := range report.Skipped {
		if strings.Contains(skipped.Reason, "text note") { // the manifest counts only entries that could be links
			seen--
		}
	}
	if strconv.Itoa(report.Added) != links || strconv.Itoa(seen) != entries {
		t.Errorf("%d links from %d entries, want %s from %s; skipped %v", report.Added, seen, links, entries, report.Skipped)
	}
	for _, warning := range report.Warnings {
		if !strings.Contains(warning, `"invaliddate"`) { // one file's date is bad on purpose
			t.Errorf("warning: %s", warning)
		}
	}
	requireNoChange(t, mustImport(t, library, text))
	requireNoChange(t, mustImport(t, library, export(t, library, "netscape")))
}

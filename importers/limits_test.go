package importers

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/headroom"
	"github.com/eulermark/eulermark/store"
)

func allocatedDuring(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestAnOversizedFileIsRefusedBeforeItIsHeld(t *testing.T) {
	const limit = 24 << 20
	text := "https://a.test/\n" + strings.Repeat("\n", limit)
	for name, file := range map[string]string{"plain": text, "gzip": gzipped(t, text), "zip": zipped(t, "a.txt", text)} {
		folder := t.TempDir()
		var err error
		allocated := allocatedDuring(func() {
			_, err = ReadWith(strings.NewReader(file), ReadOptions{MaxBytes: limit, TempDir: folder})
		})
		requireRefusal(t, err, "24 MB, which is the limit")
		if errors.Is(err, ErrTooLarge) != (name == "plain") {
			t.Errorf("%s: %v", name, err)
		}
		if allocated > limit {
			t.Errorf("%s: refusing it took %d MB", name, allocated>>20)
		}
		if left, _ := os.ReadDir(folder); len(left) > 0 {
			t.Errorf("%s: %v is left behind", name, left)
		}
	}
}

func TestALargeFileIsReadWholeWithOrWithoutAFolderToWaitIn(t *testing.T) {
	text := "https://a.test/\n#" + strings.Repeat("x", spoolAbove) + "\nhttps://b.test/"
	for _, folder := range []string{t.TempDir(), filepath.Join(t.TempDir(), "missing")} {
		file, err := ReadWith(strings.NewReader(text), ReadOptions{MaxBytes: int64(len(text)), TempDir: folder})
		must(t, err)
		if links := file.content.Bookmarks; len(links) != 2 || links[1].URL != "https://b.test/" {
			t.Errorf("in %s: got %+v", folder, links)
		}
	}
}

// withMemory runs work while the process may hold about so many more bytes.
func withMemory(more int64, work func()) {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(2 * (int64(stats.HeapAlloc) + more)))
	work()
}

func TestAFileThatWouldExhaustTheMemoryIsRefused(t *testing.T) {
	const entries = 400_000
	for name, text := range map[string]string{
		"a list":        strings.Repeat("ftp://a\n", entries),
		"HTML":          strings.Repeat("<DT><A HREF=ftp://a>\n", entries),
		"a tree":        `{"roots":{"other":{"children":[` + strings.Repeat(`{"url":"ftp://a"},`, entries) + `]}}}`,
		"a zip's parts": zipped(t, "a", "ftp://a", "b", strings.Repeat("ftp://a\n", entries)),
	} {
		withMemory(12<<20, func() {
			if _, err := Read(strings.NewReader(text), ""); !errors.Is(err, headroom.ErrFull) {
				t.Errorf("%s: got %v", name, err)
			}
			_, err := Read(strings.NewReader(onePost), "")
			must(t, err)
		})
	}
}

func TestAnImportStopsWhenTheMemoryRunsOut(t *testing.T) {
	library := newLibrary(t)
	file := readWithFolders(t, onePost)
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1))
	if _, err := file.Import(t.Context(), library, store.ImportOptions{}); !errors.Is(err, headroom.ErrFull) {
		t.Errorf("got %v", err)
	}
	if got := export(t, library, "json"); got != emptyExport {
		t.Errorf("the library holds %s", got)
	}
}

func TestDeepFoldersCannotEscapeTheLimitOnTags(t *testing.T) {
	const depth = 200
	var text strings.Builder
	for level := range depth {
		fmt.Fprintf(&text, "<DT><H3>level %d</H3><DL>\n", level)
	}
	text.WriteString(strings.Repeat("<DT><A HREF=https://a.test/>A</A>\n", store.MaxTaggings/depth+1))
	library := newLibrary(t)
	_, err := tryImport(t, library, text.String())
	requireRefusal(t, err, "more than 5000000 tags in all, which is the limit; ignore its folders")

	file, err := Read(strings.NewReader(text.String()), "")
	must(t, err)
	report, err := file.Import(t.Context(), library, store.ImportOptions{})
	if err != nil || report.Added != 1 {
		t.Errorf("without folders: %d added, %v", report.Added, err)
	}
}

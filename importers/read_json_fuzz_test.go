package importers

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/bookfile"
	"github.com/eulermark/eulermark/importers/internal/chrome"
	"github.com/eulermark/eulermark/importers/internal/firefox"
	"github.com/eulermark/eulermark/importers/internal/jsonlinks"
	"github.com/eulermark/eulermark/importers/internal/karakeep"
	"github.com/eulermark/eulermark/importers/internal/linkwarden"
	"github.com/eulermark/eulermark/importers/internal/lossless"
	"github.com/eulermark/eulermark/store"
)

// fuzzReader requires that any text gives a file or a refusal, never another error.
func fuzzReader(f *testing.F, read func(io.Reader) (*bookfile.File, error), pack func(testing.TB, string) string) {
	f.Helper()
	for _, sample := range jsonSamples {
		f.Add(pack(f, sample.text))
	}
	for _, sample := range jsonShapes {
		f.Add(pack(f, sample.text))
	}
	for _, huge := range []string{`[-1e9999]`, `{"bookmarks":1e9999}`} {
		f.Add(pack(f, huge))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := read(strings.NewReader(text))
		if err == nil {
			must(t, file.TagByFolders())
		} else if _, refused := errors.AsType[*store.Error](err); !refused {
			t.Fatalf("not a refusal: %v", err)
		}
	})
}

func plainly(read func(io.Reader, jsonlinks.Options) (*bookfile.File, error)) func(io.Reader) (*bookfile.File, error) {
	return func(text io.Reader) (*bookfile.File, error) { return read(text, jsonlinks.Options{}) }
}

func notPacked(_ testing.TB, text string) string { return text }

func zippedInParts(t testing.TB, text string) string { return zipped(t, "a", text, "b/c", text) }

func unpackAny(source io.Reader) (*bookfile.File, error) { return unpack(source, ReadOptions{}) }

func FuzzJSON(f *testing.F)           { fuzzReader(f, jsonReaders(nil)[0].read, notPacked) }
func FuzzChromeJSON(f *testing.F)     { fuzzReader(f, plainly(chrome.Read), notPacked) }
func FuzzFirefoxJSON(f *testing.F)    { fuzzReader(f, plainly(firefox.Read), notPacked) }
func FuzzKarakeepJSON(f *testing.F)   { fuzzReader(f, plainly(karakeep.Read), notPacked) }
func FuzzLinkwardenJSON(f *testing.F) { fuzzReader(f, plainly(linkwarden.Read), notPacked) }
func FuzzEulermarkJSON(f *testing.F)  { fuzzReader(f, lossless.Read, notPacked) }
func FuzzGzip(f *testing.F)           { fuzzReader(f, unpackAny, gzipped) }
func FuzzMozLZ4(f *testing.F)         { fuzzReader(f, unpackAny, mozLZ4) }
func FuzzZip(f *testing.F)            { fuzzReader(f, unpackAny, zippedInParts) }

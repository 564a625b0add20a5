package syncer

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestSyncKeepsNoTextOfWhatWasDeletedForGood(t *testing.T) {
	for name, c := range map[string]struct {
		deletions, editedThere bool
		here, there            string
	}{
		"deletions off":         {false, false, "-", "a"},
		"deletions on":          {true, false, "-", "-"},
		"on, and edited there":  {true, true, "a", "a"},
		"off, and edited there": {false, true, "-", "a"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			st := must(store.Open(t.Context(), dir, nil))
			t.Cleanup(func() { must(0, st.Close()) })
			isStored := func() (found bool) {
				for _, path := range must(filepath.Glob(filepath.Join(dir, "*"))) {
					found = found || bytes.Contains(must(os.ReadFile(path)), []byte("confidential"))
				}
				return found
			}
			w := newWorld(t, st, store.Connection{Deletions: c.deletions})
			w.tag(two, "a")
			w.save(one, store.BookmarkEdit{Tags: &[]string{"a"}, Title: new("confidential"), Notes: new("confidential notes")})
			w.sync()
			w.remote.find(one).Title = "confidential there"
			w.save(one, store.BookmarkEdit{Title: new("confidential here")})
			w.require(len(w.sync().Conflicts) == 1, "the report has the titles")
			w.delete(one)
			w.require(isStored(), "the text is stored at first")
			must(0, w.EmptyTrash(t.Context(), nil))
			w.require(!isStored(), "the text is erased")

			if c.editedThere {
				w.remote.find(one).Notes = "new"
			}
			w.sync()
			w.has(one, c.here, c.there)
			w.require(isStored() == (c.here != "-"), "the text returns only with the bookmark")
		})
	}
}

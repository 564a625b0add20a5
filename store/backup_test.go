package store_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestRestoreRefusesABackupThatLacksItsLastBytes(t *testing.T) {
	f := newFixture(t)
	// The file then ends in a row's text, where SQLite's own check cannot miss anything.
	f.exec("CREATE TABLE last (text); INSERT INTO last VALUES (printf('%.100c', 'x'))")
	file := filepath.Join(t.TempDir(), "backup.db")
	f.ok(store.Backup(t.Context(), f.dir, file))
	_, err := store.Restore(t.Context(), t.TempDir(), file)
	f.ok(err)

	whole, err := os.Stat(file)
	f.ok(err)
	for _, missing := range []int64{1, 50} {
		f.ok(os.Truncate(file, whole.Size()-missing))
		if _, err := store.Restore(t.Context(), t.TempDir(), file); err == nil || !strings.Contains(err.Error(), "its end is missing") {
			t.Errorf("without its last %d bytes: got %v", missing, err)
		}
	}
}

package datafolder

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/database"
)

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestRestoreRefusesABackupThatLacksItsLastBytes(t *testing.T) {
	dir := t.TempDir()
	path, err := Prepare(t.Context(), dir, nil)
	ok(t, err)
	// The file then ends in a row's text, where SQLite's own check cannot miss anything.
	ok(t, database.Writer.Use(path, func(db *gorm.DB) error {
		return db.Exec("CREATE TABLE last (text); INSERT INTO last VALUES (printf('%.100c', 'x'))").Error
	}))
	file := filepath.Join(t.TempDir(), "backup.db")
	ok(t, Backup(t.Context(), dir, file, func() {}))
	_, err = Restore(t.Context(), t.TempDir(), file)
	ok(t, err)

	whole, err := os.Stat(file)
	ok(t, err)
	for _, missing := range []int64{1, 50} {
		ok(t, os.Truncate(file, whole.Size()-missing))
		if _, err := Restore(t.Context(), t.TempDir(), file); err == nil || !strings.Contains(err.Error(), "its end is missing") {
			t.Errorf("without its last %d bytes: got %v", missing, err)
		}
	}
}

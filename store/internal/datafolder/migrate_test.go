package datafolder

import (
	"path/filepath"
	"testing"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/database"
)

func TestADatabaseIsCopiedBeforeItIsMigrated(t *testing.T) {
	dir := t.TempDir()
	err := database.Writer.Use(filepath.Join(dir, FileName), func(db *gorm.DB) error {
		provider, err := migrationProvider(db)
		if err == nil {
			_, err = provider.UpTo(t.Context(), 2)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range []string{dir, dir, t.TempDir()} {
		if _, err := Prepare(t.Context(), folder, nil); err != nil {
			t.Fatal(err)
		}
		copies, _ := filepath.Glob(filepath.Join(folder, "*.before-upgrade-*"))
		if want := map[bool]int{true: 1}[folder == dir]; len(copies) != want {
			t.Errorf("got the copies %v, want %d", copies, want)
		}
	}
}

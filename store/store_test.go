package store

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/database"
	"github.com/eulermark/eulermark/store/internal/datafolder"
)

func TestRivalsOpenAFreshFolder(t *testing.T) {
	for range 5 {
		dir := filepath.Join(t.TempDir(), "new folder?#")
		var rivals sync.WaitGroup
		for range 6 {
			rivals.Go(func() {
				st, err := Open(t.Context(), dir, nil)
				if err != nil {
					t.Error(err)
					return
				}
				if accounts, err := st.Accounts(t.Context()); err != nil || len(accounts) != 1 {
					t.Errorf("accounts %v, error %v", accounts, err)
				}
				if err := st.Close(); err != nil {
					t.Error(err)
				}
			})
		}
		rivals.Wait()
	}
}

func TestOpenDoesNotWaitForAWriter(t *testing.T) {
	f := newAccountFixture(t)
	writing := f.writer.Begin()
	f.ok(writing.Error)
	defer writing.Rollback()
	second, err := Open(t.Context(), f.dir, nil)
	f.ok(err)
	f.ok(second.Close())
}

func TestUnusableDatabaseIsRefusedUntouched(t *testing.T) {
	f := newAccountFixture(t)
	f.ok(f.writer.Exec("INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, 1)").Error)
	f.ok(f.Close())
	path := filepath.Join(f.dir, datafolder.FileName)
	newer, err := os.ReadFile(path)
	f.ok(err)

	foreignPath := filepath.Join(t.TempDir(), "other.db")
	f.ok(database.WithOptions("").Use(foreignPath, func(db *gorm.DB) error { return db.Exec("CREATE TABLE accounts (balance)").Error }))
	foreign, err := os.ReadFile(foreignPath)
	f.ok(err)

	for cause, content := range map[string][]byte{
		"of Eulermark's":  foreign,
		"newer Eulermark": newer,
		"not a database":  bytes.Repeat([]byte("plain text\n"), 100),
	} {
		f.ok(os.WriteFile(path, content, 0o600))
		if _, err := Open(t.Context(), f.dir, nil); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got the error %v, want %q", err, cause)
		}
		after, err := os.ReadFile(path)
		f.ok(err)
		if !bytes.Equal(content, after) {
			t.Errorf("%s: the file was changed", cause)
		}
	}
}

package durabilitytest

import (
	"database/sql"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	_ "github.com/mattn/go-sqlite3"
)

func (c *client) databaseFile() string { return filepath.Join(c.Data, "eulermark.db") }

func withDatabase(t *testing.T, path string, work func(*sql.DB)) {
	t.Helper()
	db, err := sql.Open("sqlite3", path)
	must(t, err)
	defer db.Close()
	work(db)
}

func requireIntact(t *testing.T, path string) {
	t.Helper()
	withDatabase(t, path, func(db *sql.DB) {
		var verdict string
		var orphans int
		must(t, db.QueryRow("PRAGMA integrity_check").Scan(&verdict))
		must(t, db.QueryRow("SELECT count(*) FROM pragma_foreign_key_check").Scan(&orphans))
		if verdict != "ok" || orphans > 0 {
			t.Fatalf("the integrity check says %q, and %d rows break a foreign key", verdict, orphans)
		}
	})
}

// isWriting reports whether another process is inside a write transaction, without touching the database.
func (c *client) isWriting() bool {
	c.t.Helper()
	const writeLockOffset = 120 // see sqlite.org/walformat.html
	index, err := os.Open(c.databaseFile() + "-shm")
	must(c.t, err)
	defer index.Close()
	lock := syscall.Flock_t{Type: syscall.F_WRLCK, Start: writeLockOffset, Len: 1}
	must(c.t, syscall.FcntlFlock(index.Fd(), syscall.F_GETLK, &lock))
	return lock.Type != syscall.F_UNLCK
}

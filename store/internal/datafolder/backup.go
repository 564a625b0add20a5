package datafolder

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/database"
)

// Backup writes a consistent copy of the database in dir to a new file. A server may be running meanwhile.
// It calls beforeCopy first if the schema is current, so that beforeCopy can open the database without upgrading it.
func Backup(ctx context.Context, dir, file string, beforeCopy func()) error {
	path, err := existingFile(filepath.Join(dir, FileName))
	if err != nil {
		return err
	}
	return database.Waiting.Use(path, func(db *gorm.DB) error {
		if isCurrent, _ := schemaIsCurrent(db.WithContext(ctx)); isCurrent {
			beforeCopy()
		}
		return copyDatabase(db.WithContext(ctx), file)
	})
}

// Restore checks a backup and makes it the database in dir. It refuses while
// another process has that open, and returns where it put the database that was there, if any.
func Restore(ctx context.Context, dir, file string) (setAside string, err error) {
	source, err := existingFile(file)
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	path, err := filepath.Abs(filepath.Join(dir, FileName))
	if err != nil {
		return "", err
	}
	staged := stamped(path, "restoring")
	defer func() { _ = os.Remove(staged) }() // it is only still there after a failure
	err = database.WithOptions("mode=ro").Use(source, func(db *gorm.DB) error {
		if err := checkBackup(db.WithContext(ctx), source); err != nil {
			return err
		}
		return copyDatabase(db.WithContext(ctx), staged)
	})
	if err != nil {
		return "", fmt.Errorf("%s cannot be restored: %w", file, err)
	}
	if _, err := os.Stat(path); err == nil {
		setAside = stamped(path, "before-restore")
		if err := moveAside(path, setAside); err != nil {
			return "", err
		}
	}
	return setAside, renameDurably(staged, path)
}

func checkBackup(db *gorm.DB, path string) error {
	if err := checkLength(db, path); err != nil {
		return err
	}
	var verdict string
	if err := db.Raw("PRAGMA integrity_check(1)").Scan(&verdict).Error; err != nil {
		return err
	}
	if verdict != "ok" {
		return fmt.Errorf("it is damaged: %s", verdict)
	}
	if !db.Migrator().HasTable("accounts") {
		return errForeignDatabase
	}
	_, err := schemaIsCurrent(db)
	return err
}

// checkLength notices a file that ends inside a page. SQLite fills the rest with
// zeros, and its integrity check passes if those land in a row's text.
func checkLength(db *gorm.DB, path string) error {
	var pageSize int64
	if err := db.Raw("PRAGMA page_size").Row().Scan(&pageSize); err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err == nil && info.Size()%pageSize != 0 {
		return errors.New("it is damaged: its end is missing")
	}
	return err
}

// moveAside renames a database that nobody has open. A damaged one may still have a write-ahead log, which is renamed with it.
func moveAside(path, to string) error {
	// Leaving WAL mode fails as busy if anyone else has the database open. Any other failure means damage, which must not stop a restore.
	err := database.WithOptions("_busy_timeout=0").Use(path, func(db *gorm.DB) error { return db.Exec("PRAGMA journal_mode = DELETE").Error })
	if database.IsBusy(err) {
		return errors.New("the database is in use: stop the server first")
	}
	for _, suffix := range []string{"", "-wal", "-shm"} {
		if err := os.Rename(path+suffix, to+suffix); err != nil && !errors.Is(err, os.ErrNotExist) {
			return err
		}
	}
	return nil
}

// copyDatabase overwrites nothing, and gives the copy its name only once it is whole.
func copyDatabase(db *gorm.DB, file string) error {
	// An absolute path cannot be taken for one of SQLite's special names.
	file, err := filepath.Abs(file)
	if err != nil {
		return err
	}
	if err := requireAbsent(file); err != nil {
		return err
	}
	// Made before SQLite would make it, so that only its owner can read it.
	partial, err := os.CreateTemp(filepath.Dir(file), filepath.Base(file)+".partial-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(partial.Name()) }() // it is only still there after a failure
	err = errors.Join(db.Exec("VACUUM INTO ?", partial.Name()).Error, partial.Sync(), partial.Close(), requireAbsent(file))
	if err != nil {
		_ = os.Remove(partial.Name() + "-journal") // SQLite may have had no room to roll back
		return err
	}
	return renameDurably(partial.Name(), file)
}

func requireAbsent(file string) error {
	if _, err := os.Lstat(file); err == nil {
		return fmt.Errorf("%s exists already", file)
	}
	return nil
}

func renameDurably(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		defer folder.Close()
		_ = folder.Sync() // not every system can sync a folder
	}
	return nil
}

// existingFile keeps SQLite from making an empty database of a mistyped name.
func existingFile(name string) (string, error) {
	if _, err := os.Stat(name); err != nil {
		return "", err
	}
	return filepath.Abs(name)
}

func stamped(path, reason string) string {
	return path + "." + reason + "-" + time.Now().UTC().Format("20060102T150405.000")
}

package datafolder

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"

	"github.com/pressly/goose/v3"
	"gorm.io/gorm"

	"github.com/eulermark/eulermark/migrations"
	"github.com/eulermark/eulermark/store/internal/database"
)

// An empty SQLite file whose write lock serves as a portable lock between processes.
const migrationLockName = "migration.lock"

var errForeignDatabase = errors.New("it is not a database of Eulermark's")

// migrate brings the database at path up to date. An ordinary start only reads.
func migrate(ctx context.Context, path string, log *slog.Logger) error {
	var current bool
	err := database.Reader.Use(path, func(db *gorm.DB) (err error) {
		current, err = schemaIsCurrent(db.WithContext(ctx))
		return err
	})
	if err != nil || current {
		return err
	}
	// Two processes may start at once, and neither the switch to WAL nor goose would wait for the other.
	lockPath := filepath.Join(filepath.Dir(path), migrationLockName)
	return database.Locking.Use(lockPath, func(lock *gorm.DB) error {
		held := lock.WithContext(ctx).Begin()
		if held.Error != nil {
			return fmt.Errorf("wait for another process to update the schema: %w", held.Error)
		}
		defer held.Rollback()
		return database.Writer.Use(path, func(db *gorm.DB) error { return applyMigrations(ctx, db, path, log) })
	})
}

// schemaIsCurrent fails for a schema that is newer than this program, or another program's.
func schemaIsCurrent(db *gorm.DB) (bool, error) {
	provider, err := migrationProvider(db)
	if err != nil {
		return false, err
	}
	sources := provider.ListSources()
	latest := sources[len(sources)-1].Version

	// Goose's own way to ask would create its table.
	var tables, version int64
	err = db.Raw("SELECT count(*) FROM sqlite_schema WHERE name = ?", goose.DefaultTablename).Scan(&tables).Error
	if err == nil && tables > 0 {
		err = db.Table(goose.DefaultTablename).Select("coalesce(max(version_id), 0)").Scan(&version).Error
	}
	if err != nil {
		return false, err
	}
	if version > latest {
		return false, fmt.Errorf(
			"the database was written by a newer Eulermark (schema %d; this one knows %d), so upgrade the program", version, latest)
	}
	return version == latest, refuseForeign(db)
}

// refuseForeign fails if there are tables, but not the one that the first migration makes.
func refuseForeign(db *gorm.DB) error {
	var isForeign bool
	err := db.Raw(`SELECT EXISTS (SELECT 1 FROM sqlite_schema WHERE tbl_name NOT IN (?, 'sqlite_sequence'))
		AND NOT EXISTS (SELECT 1 FROM pragma_table_info('accounts') WHERE name = 'is_owner')`, goose.DefaultTablename).Row().Scan(&isForeign)
	if err == nil && isForeign {
		return errForeignDatabase
	}
	return err
}

func applyMigrations(ctx context.Context, db *gorm.DB, path string, log *slog.Logger) error {
	if current, err := schemaIsCurrent(db.WithContext(ctx)); err != nil || current {
		return err
	}
	level := slog.LevelDebug // filling a new file is no news
	if db.Migrator().HasTable("accounts") {
		level = slog.LevelInfo
		copyPath := stamped(path, "before-upgrade")
		log.Info("upgrading the database", "copy", copyPath)
		if err := copyDatabase(db.WithContext(ctx), copyPath); err != nil {
			return fmt.Errorf("copy the database before upgrading it: %w", err)
		}
		if err := database.MarkUnswept(db.WithContext(ctx)); err != nil { // an older release left deleted text in free pages
			return err
		}
	}
	provider, err := migrationProvider(db)
	if err != nil {
		return err
	}
	applied, err := provider.Up(ctx)
	for _, migration := range applied {
		log.Log(ctx, level, "migrated", "migration", migration.Source.Path, "ms", migration.Duration.Milliseconds())
	}
	return err
}

func migrationProvider(db *gorm.DB) (*goose.Provider, error) {
	pool, err := db.DB()
	if err != nil {
		return nil, err
	}
	return goose.NewProvider(goose.DialectSQLite3, pool, migrations.Files)
}

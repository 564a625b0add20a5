// Package datafolder looks after the database file in a data folder: it creates, migrates, backs up and restores it.
package datafolder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
)

// FileName is the name of the database in a data folder.
const FileName = "eulermark.db"

// Prepare creates the folder and the database if need be, brings the schema up to date, and returns
// the database's path. It tells log, which may be nil, of an upgrade.
func Prepare(ctx context.Context, dir string, log *slog.Logger) (path string, err error) {
	if path, err = createFile(dir); err != nil {
		return "", fmt.Errorf("cannot use %s as the data folder: %w", dir, err)
	}
	if err := migrate(ctx, path, cmp.Or(log, slog.New(slog.DiscardHandler))); err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return path, nil
}

// createFile makes the file before SQLite does, so that only its owner can read it.
func createFile(dir string) (string, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	path, err := filepath.Abs(filepath.Join(dir, FileName))
	if err != nil {
		return "", err
	}
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if errors.Is(err, os.ErrExist) {
		return path, nil
	}
	if err != nil {
		return "", err
	}
	return path, file.Close()
}

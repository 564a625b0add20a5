// Package migrations holds the numbered SQL files that are the only source of
// the database schema. A released file is never edited; a change is a new file.
package migrations

import "embed"

// Files are the migrations, in goose's format.
//
//go:embed *.sql
var Files embed.FS

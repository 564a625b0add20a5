// Package service is what the sync engine asks of a bookmarking service. Each
// service has a package that implements it.
package service

import (
	"context"
	"errors"
	"time"
)

// Record is a bookmark as a service holds it, with its tags in the service's spelling.
type Record struct {
	ID          string // whatever the service's calls name it by
	URL         string
	Title       string
	Description string
	Notes       string
	Tags        []string
	Added       time.Time
	Private     bool
	Unread      bool
	Archived    bool
}

// Fields is a set of a record's fields.
type Fields uint8

// The fields that are merged one by one. Tags are merged as a set.
const (
	Title Fields = 1 << iota
	Description
	Notes
	Private
	Unread
	Archived
)

// Change is an edit of one record. Whatever it does not name stays as the service has it at that moment.
type Change struct {
	Fields     Fields // those to take from Values
	Values     Record
	AddTags    []string
	RemoveTags []string
}

// Traits says what a service can hold.
type Traits struct {
	Fields Fields
	// SpellTag returns the nearest name that the service stores unchanged, or "" if there is none.
	SpellTag func(name string) string
	// FoldsTags is true if the service takes names that differ only in case for one tag.
	FoldsTags bool
	MaxTags   int // on one record; 0 for no limit
	// CheckURL says why the service cannot hold a URL, or returns nil.
	CheckURL func(url string) error
}

// Service is an account at a service. It keeps the service's rate limits, and no error holds its token.
// A record that a write returns is as the service then holds it: shortened, perhaps, or with tags of its own.
type Service interface {
	Traits() Traits
	// Check tries the address and the token, and writes nothing.
	Check(ctx context.Context) error
	// List returns all records, archived ones too. It may still miss some, so it never proves a deletion.
	List(ctx context.Context, progress func(listed int)) ([]Record, error)
	// Get returns nil only if the service says that the record does not exist.
	Get(ctx context.Context, id string) (*Record, error)
	// Create never overwrites: if the service has the URL, it returns that record untouched, and false.
	Create(ctx context.Context, record Record) (stored Record, created bool, err error)
	Update(ctx context.Context, id string, change Change) (Record, error)
	// Delete succeeds for a record that is already gone.
	Delete(ctx context.Context, id string) error
}

// Errors that concern one record, after which a run goes on. Any other error ends it.
var (
	ErrRejected = errors.New("the service refused this bookmark")
	ErrGone     = errors.New("the service no longer has this bookmark")
)

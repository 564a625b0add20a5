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
	// Scraped names the texts that the service may have taken from the page, rather than from its user.
	Scraped Fields
	// Uncrawled is true while the service has yet to fetch the page and overwrite those texts.
	Uncrawled bool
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
	URL        string // the new one, if it changes; only for a service that EditsURLs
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
	// DoubtURL, unless nil, says why the service will probably refuse a URL that is still worth sending.
	DoubtURL func(url string) error
	// URLKey, unless nil, is equal for URLs that the service takes for one.
	URLKey func(url string) string
	// EditsURLs is true if a record can take a new URL and keep all else.
	EditsURLs bool
	// Note is for the report of every run, and CreationNote for one that creates a record. Either may be empty.
	Note, CreationNote string
}

// Service is an account at a service. It keeps the service's rate limits, and no error holds its token.
// A record that a write returns is as the service then holds it: shortened, perhaps, or with tags of its own.
type Service interface {
	// Traits can depend on the account's settings, and so are final only after List.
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

// Rationed is a service that allows a listing only now and then, whichever process asks.
type Rationed interface {
	// NextListing returns when the service may be listed again, or zero if there is no limit.
	NextListing() time.Time
	// DeferListing keeps a limit that an earlier run reported.
	DeferListing(ctx context.Context, next time.Time)
}

// ErrFull means that the account takes no new records. Those that it has can still be changed.
var ErrFull = errors.New("the account at the service is full")

// Errors that concern one record, after which a run goes on. Any other error ends it.
var (
	ErrRejected = errors.New("the service refused this bookmark")
	ErrGone     = errors.New("the service no longer has this bookmark")
)

package store

import (
	"errors"
	"strings"
	"testing"
	"time"
)

func connected(t *testing.T) (*Store, *Library, Connection) {
	t.Helper()
	st, err := Open(t.Context(), t.TempDir(), nil)
	syncOK(t, err)
	t.Cleanup(func() { syncOK(t, st.Close()) })
	account, err := st.AddAccount(t.Context(), "ann")
	syncOK(t, err)
	library := st.Library(account.ID)
	c, err := library.AddConnection(t.Context(), Connection{Kind: KindPinboard, PushApproved: true}, "ann:secret")
	syncOK(t, err)
	return st, library, c
}

func syncOK(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func syncRefused(t *testing.T, err error, kind ErrorKind, field string) {
	t.Helper()
	if refusal, ok := errors.AsType[*Error](err); !ok || refusal.Kind != kind || refusal.Field != field || strings.Contains(refusal.Message, "secret") {
		t.Errorf("got %v, want a refusal of kind %d for %q", err, kind, field)
	}
}

func TestConnectionsAreChecked(t *testing.T) {
	_, library, c := connected(t)
	if c.PushApproved || c.Mode != ModeBoth || c.BaseURL != pinboardURL {
		t.Errorf("stored as %+v", c)
	}
	for _, bad := range []struct {
		field string
		Connection
	}{
		{"kind", Connection{Kind: "raindrop"}},
		{"name", Connection{Kind: KindPinboard, Name: "PINBOARD"}},
		{"mode", Connection{Kind: KindPinboard, Mode: "mirror"}},
		{"every", Connection{Kind: KindPinboard, Every: time.Minute}},
		{"base_url", Connection{Kind: KindLinkding}},
		{"base_url", Connection{Kind: KindLinkding, BaseURL: "https://me:secret@example.org"}},
		{"base_url", Connection{Kind: KindLinkding, BaseURL: "https://example.org/?auth_token=secret"}},
	} {
		_, err := library.AddConnection(t.Context(), bad.Connection, "secret")
		syncRefused(t, err, Invalid, bad.field)
	}
	c.BaseURL = "https://example.org"
	_, err := library.EditConnection(t.Context(), c, "")
	syncRefused(t, err, Invalid, "token")
}

func TestConnectionsBelongToTheirAccount(t *testing.T) {
	st, library, c := connected(t)
	ctx := t.Context()
	owner, err := st.Owner(ctx)
	syncOK(t, err)
	other := st.Library(owner.ID)
	_, readErr := other.Connection(ctx, c.ID)
	_, tokenErr := other.ConnectionToken(ctx, c.ID)
	_, editErr := other.EditConnection(ctx, c, "")
	_, runsErr := other.SyncRuns(ctx, c.ID)
	_, beginErr := other.BeginSync(ctx, c.ID, false)
	for _, err := range []error{readErr, tokenErr, editErr, runsErr, beginErr, other.RemoveConnection(ctx, c.ID)} {
		syncRefused(t, err, NotFound, "")
	}

	session, err := library.BeginSync(ctx, c.ID, false)
	syncOK(t, err)
	link := &SyncWrite{Key: "key", Link: func() ([]byte, error) { return []byte("{}"), nil }}
	_, err = session.Commit(ctx, SyncCommit{Writes: []*SyncWrite{link}, Spellings: map[string]string{"a-b": "a b"}})
	syncOK(t, err)
	for _, want := range []int64{1, 0} {
		for _, table := range []string{"connections", "sync_links", "sync_spellings", "sync_runs"} {
			var rows int64
			if syncOK(t, st.readers.Table(table).Count(&rows).Error); rows != want {
				t.Errorf("%s has %d rows, want %d", table, rows, want)
			}
		}
		if want == 1 {
			syncOK(t, st.RemoveAccount(ctx, "ann"))
		}
	}
}

func TestALeaseExpires(t *testing.T) {
	st, library, c := connected(t)
	ctx := t.Context()
	crashed, err := library.BeginSync(ctx, c.ID, false)
	syncOK(t, err)
	_, err = library.BeginSync(ctx, c.ID, false)
	syncRefused(t, err, Conflict, "")

	syncOK(t, st.writer.Exec("UPDATE connections SET lease_expires = lease_expires - ?", syncLease.Seconds()).Error)
	next, err := library.BeginSync(ctx, c.ID, false)
	syncOK(t, err)
	runs, err := library.SyncRuns(ctx, c.ID)
	if err != nil || len(runs) != 2 || runs[0].Error != "" || !strings.Contains(runs[1].Error, "cut off") {
		t.Errorf("reports %+v, error %v", runs, err)
	}
	_, err = crashed.Commit(ctx, SyncCommit{})
	syncRefused(t, err, Conflict, "")
	syncOK(t, crashed.Finish(ctx, SyncRun{}))
	_, err = library.BeginSync(ctx, c.ID, false)
	syncRefused(t, err, Conflict, "")

	_, err = library.EditConnection(ctx, c, "")
	syncOK(t, err)
	syncRefused(t, next.renewEvery(ctx, time.Millisecond), Conflict, "")
	for range keptSyncRuns {
		syncOK(t, next.Finish(ctx, SyncRun{}))
		next, err = library.BeginSync(ctx, c.ID, false)
		syncOK(t, err)
	}
	if runs, err := library.SyncRuns(ctx, c.ID); err != nil || len(runs) != keptSyncRuns {
		t.Errorf("%d reports, error %v", len(runs), err)
	}
}

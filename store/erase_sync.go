package store

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/internal/erased"
)

func (l *Library) isSyncing(ctx context.Context) (bool, error) {
	return query(ctx, l, func(t *txn) (bool, error) {
		return exists(t.ownRows(&connectionRow{}).Where("lease_expires > ?", t.now))
	})
}

// ofOwnConnections starts a query on a table that has a connection_id, for all of the account's connections.
func (t *txn) ofOwnConnections(table model) *gorm.DB {
	return t.db.Model(table).Scopes(ofConnections(t.ownRows(&connectionRow{})))
}

func (l *Library) eraseFromSync(ctx context.Context, e *erasure) error {
	if err := l.eraseFromSyncLinks(ctx, e); err != nil {
		return err
	}
	return l.eraseFromSyncReports(ctx, e)
}

// eraseFromSyncLinks replaces the texts in the bookmarks' links by digests. The links
// stay, with their URLs: without them the next run would bring the service's copies back.
func (l *Library) eraseFromSyncLinks(ctx context.Context, e *erasure) error {
	type link struct {
		ConnectionID int64
		URLKey       string
		State        []byte
		Erased       []byte `gorm:"-"`
	}
	links, err := query(ctx, l, func(t *txn) (links []link, err error) {
		err = t.ofOwnConnections(&syncLinkRow{}).Where("CAST(state AS TEXT) ->> 'LocalID'"+inIDs, idList(e.sortedIDs())).Find(&links).Error
		return links, err
	})
	if err != nil {
		return err
	}
	for i := range links {
		e.learn(bookmarkRow{URL: links[i].URLKey}, 0)
		if links[i].Erased, err = withDigests(links[i].State); err != nil {
			return err
		}
	}
	links = slices.DeleteFunc(links, func(l link) bool { return bytes.Equal(l.State, l.Erased) })
	for batch := range slices.Chunk(links, erasureBatch) {
		err := l.erasing(ctx, func(t *txn) error {
			// GORM cannot update many rows at once, each with values of its own.
			return execEach(t, "UPDATE sync_links SET state = ? WHERE connection_id = ? AND url_key = ? AND state = ?", batch,
				func(l link) []any { return []any{l.Erased, l.ConnectionID, l.URLKey, l.State} })
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// withDigests replaces every title, description and note in a JSON object, however deep.
func withDigests(encoded []byte) ([]byte, error) {
	var fields map[string]json.RawMessage
	err := json.Unmarshal(encoded, &fields)
	for name, value := range fields {
		var text string
		switch {
		case err != nil:
		case value[0] == '{':
			fields[name], err = withDigests(value)
		case (name == "Title" || name == "Description" || name == "Notes") && json.Unmarshal(value, &text) == nil:
			fields[name], err = json.Marshal(erased.Digest(text))
		}
	}
	if err != nil {
		return nil, err
	}
	return json.Marshal(fields)
}

// eraseFromSyncReports drops the lines about the bookmarks. The counts stay.
func (l *Library) eraseFromSyncReports(ctx context.Context, e *erasure) error {
	reports := func(t *txn) *gorm.DB { return t.ofOwnConnections(&syncRunRow{}) }
	return rewriteEach(ctx, l, reports, func(row syncRunRow) (func(*txn) *gorm.DB, error) {
		var run SyncRun
		if err := json.Unmarshal(row.Report, &run); err != nil {
			return nil, err
		}
		urls := slices.Concat(
			mapped(run.Changes, func(c SyncChange) string { return c.URL }),
			mapped(run.Conflicts, func(c SyncConflict) string { return c.URL }),
			mapped(run.Skipped, func(s Skipped) string { return s.What }),
		)
		urls = slices.DeleteFunc(urls, func(url string) bool { return !e.hadURL(url) })
		if len(urls) == 0 {
			return nil, nil
		}
		savedAgain, err := query(ctx, l, func(t *txn) (map[string]bookmarkRow, error) { return t.bookmarksByKey(mapped(urls, URLKey)) })
		if err != nil {
			return nil, err
		}
		// What a later run says of a URL that has been saved again is about the new bookmark.
		isErased := func(url string) bool {
			deleted, had := e.urls[URLKey(url)]
			_, isSaved := savedAgain[URLKey(url)]
			return had && (!isSaved || run.Started.Unix() <= deleted)
		}
		if !slices.ContainsFunc(urls, isErased) {
			return nil, nil
		}
		run.MoreChanges += len(run.Changes)
		run.Changes = slices.DeleteFunc(run.Changes, func(c SyncChange) bool { return isErased(c.URL) })
		run.MoreChanges -= len(run.Changes)
		run.Conflicts = slices.DeleteFunc(run.Conflicts, func(c SyncConflict) bool { return isErased(c.URL) })
		run.Skipped = slices.DeleteFunc(run.Skipped, func(s Skipped) bool { return isErased(s.What) })
		encoded, err := json.Marshal(run)
		return func(t *txn) *gorm.DB {
			return reports(t).Where("id = ? AND report = ?", row.ID, row.Report).Update("report", encoded)
		}, err
	})
}

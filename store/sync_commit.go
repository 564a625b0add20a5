package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// SyncWrite changes one bookmark and its link together, or only the link if Before and After are nil.
type SyncWrite struct {
	Before *Bookmark // as the run read it; nil to add one
	After  *Bookmark // nil to delete it. Commit sets the ID of a new one.
	OldKey string    // of a link to delete, if any
	Key    string    // of a link to store, if any
	// Link gives the link's state, once After has its ID.
	Link func() ([]byte, error)
	// Stale is set by Commit if it left this write out, because the bookmark has changed since it was read.
	Stale bool
}

// SyncCommit is what a run stores at once.
type SyncCommit struct {
	Writes    []*SyncWrite // at most one for each bookmark
	Spellings map[string]string
	Report    *SyncRun // the report so far, if it should be stored
}

// Commit stores a part of a run as one transaction, and one step if bookmarks change. Tags are taken as in an import.
func (s *SyncSession) Commit(ctx context.Context, commit SyncCommit) (Step, error) {
	return s.library.change(ctx, func(t *txn) error {
		if err := s.hold(t); err != nil {
			return err
		}
		t.summary = "Sync with " + quoted(s.Connection.Name)
		edits := slices.DeleteFunc(slices.Clone(commit.Writes), func(w *SyncWrite) bool { return w.Before == nil && w.After == nil })
		if err := t.syncBookmarks(edits); err != nil {
			return err
		}
		if commit.Report != nil {
			if err := s.saveReport(t, *commit.Report); err != nil {
				return err
			}
		}
		if err := s.saveLinks(t, commit.Writes); err != nil {
			return err
		}
		spellings := make([]syncSpellingRow, 0, len(commit.Spellings))
		for spelling, name := range commit.Spellings {
			spellings = append(spellings, syncSpellingRow{ConnectionID: s.Connection.ID, Spelling: spelling, Name: name})
		}
		return t.db.Clauses(orReplace).CreateInBatches(spellings, createBatch).Error
	})
}

func (s *SyncSession) saveLinks(t *txn, writes []*SyncWrite) error {
	var dropped []string
	var saved []syncLinkRow
	for _, w := range writes {
		if w.OldKey != "" && w.OldKey != w.Key && !w.Stale {
			dropped = append(dropped, w.OldKey)
		}
		if w.Key != "" && !w.Stale {
			state, err := w.Link()
			if err != nil {
				return err
			}
			saved = append(saved, syncLinkRow{ConnectionID: s.Connection.ID, URLKey: w.Key, State: state})
		}
	}
	for keys := range slices.Chunk(dropped, createBatch) {
		if err := s.rows(t, &syncLinkRow{}).Where("url_key IN ?", keys).Delete(nil).Error; err != nil {
			return err
		}
	}
	return t.db.Clauses(orReplace).CreateInBatches(saved, createBatch).Error
}

func (t *txn) syncBookmarks(writes []*SyncWrite) error {
	if len(writes) == 0 {
		return nil
	}
	var incoming []Bookmark
	for _, w := range writes {
		if w.After != nil {
			incoming = append(incoming, Bookmark{Tags: w.After.Tags})
		}
	}
	if err := checkSpelledTaggings(incoming); err != nil {
		return err
	}
	stored, err := t.markStale(writes)
	if err != nil {
		return err
	}
	run := importRun{txn: t}
	if err := run.importTags(nil); err != nil {
		return err
	}
	nextID, err := t.nextID(&bookmarkRow{})
	if err != nil {
		return err
	}
	var added, deleted []bookmarkRow
	var updates []bookmarkUpdate
	for _, w := range writes {
		if w.Stale {
			continue
		}
		if w.After == nil {
			deleted = append(deleted, stored[w.Before.ID])
			continue
		}
		row := fieldsRow(*w.After)
		if err := cmp.Or(row.validate(), checkSpelledTags(w.After.Tags)); err != nil {
			return err
		}
		row.Tags, row.Modified = run.tagIDs(w.After.Tags), t.now
		if w.Before != nil {
			row.ID, row.Added = w.Before.ID, stored[w.Before.ID].Added
			updates = append(updates, bookmarkUpdate{stored[row.ID], row})
			continue
		}
		row.ID, row.Added, w.After.ID = nextID, secondsOr(w.After.Added, t.now), nextID
		added, nextID = append(added, row), nextID+1
	}
	return untilFailure(
		run.storeNewTags,
		func() error { return t.deleteBookmarks(deleted) },
		func() error { return t.updateBookmarks(updates) },
		func() error { return t.addBookmarks(added) },
	)
}

// markStale finds the writes that would overwrite someone's edit, and returns the stored bookmarks by id.
func (t *txn) markStale(writes []*SyncWrite) (map[int64]bookmarkRow, error) {
	var ids []int64
	var keys []string
	for _, w := range writes {
		if w.Before != nil {
			ids = append(ids, w.Before.ID)
		}
		if w.After != nil {
			keys = append(keys, URLKey(w.After.URL))
		}
	}
	stored, err := t.bookmarkRows(ids)
	if err != nil {
		return nil, err
	}
	holders, err := t.bookmarksByKey(keys)
	if err != nil {
		return nil, err
	}
	tags, err := t.allTags()
	if err != nil {
		return nil, err
	}
	names := namesOf(tags)
	for _, w := range writes {
		if w.Before != nil {
			row, exists := stored[w.Before.ID]
			now := row.public(names)
			w.Stale = !exists || !fieldsRow(now).sameFields(fieldsRow(*w.Before)) || !slices.Equal(tagKeys(now), tagKeys(*w.Before))
		}
		if w.After != nil && !w.Stale {
			key := URLKey(w.After.URL)
			holder, taken := holders[key]
			if w.Stale = taken && (w.Before == nil || holder.ID != w.Before.ID); !taken {
				holders[key] = bookmarkRow{}
			}
		}
	}
	return stored, nil
}

func tagKeys(b Bookmark) []string {
	return slices.Compact(slices.Sorted(slices.Values(mapped(b.Tags, identity.TagKey))))
}

package store

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// Batch is what a file holds. The ids and counts in it are ignored, and a zero time means unknown.
type Batch struct {
	Bookmarks []Bookmark
	Tags      []Tag
	Diagrams  []SavedDiagram
	Searches  []SavedSearch
	Removed   []RemovedTags
	Icons     []SavedIcon
	Folders   []SavedFolder
	Filings   []SavedFiling
	Map       SavedMap
}

// ImportOptions steers an import.
type ImportOptions struct {
	Source   string                // what the history calls the batch
	DryRun   bool                  // report, but store nothing
	Preview  int                   // how many of the first bookmarks the report shows
	Progress func(done, total int) // called as bookmarks are stored; may be nil
}

// ImportReport says what became of a batch. Each of its bookmarks is added,
// merged, unchanged or skipped.
type ImportReport struct {
	Added     int
	Merged    int // into a known bookmark, or an earlier entry of the batch
	Unchanged int
	Skipped   []Skipped // bookmarks, tags, diagrams and saved searches
	NewTags   []string
	Diagrams  []int64 // the batch's diagrams, new or known
	Step      int64   // 0 if nothing was stored

	Icons        int      // the sites that gained one
	IconWarnings []string // a sentence for each reason why icons were left out

	Preview []PreviewedBookmark // as many as the options ask for

	Filed int // the known bookmarks that gained a folder to go back to
}

// Skipped is something that an import left out.
type Skipped struct {
	What   string
	Reason string
}

// importChunk is how many bookmarks are looked up and stored at a time.
const importChunk = 1000

var errDryRun = errors.New("dry run")

// Import adds a batch to the library as one transaction and one step. It
// overwrites nothing, so importing the same batch again changes nothing.
// Icons are no part of the step, and follow in a transaction of their own.
func (l *Library) Import(ctx context.Context, batch Batch, options ImportOptions) (ImportReport, error) {
	summary := strings.TrimSpace("Import " + options.Source)
	return l.importAs(ctx, summary, batch, options)
}

// importAs is an import that the history calls by the summary.
func (l *Library) importAs(ctx context.Context, summary string, batch Batch, options ImportOptions) (ImportReport, error) {
	if err := cmp.Or(checkSpelledTaggings(batch.Bookmarks), checkFolders(batch)); err != nil { // without waiting for the lock
		return ImportReport{}, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel() // ends the reading of icons if the import fails
	convertedIcons, err := l.convertIcons(ctx, batch.Icons)
	if err != nil {
		return ImportReport{}, err
	}
	drawingFaults := mapped(batch.Diagrams, func(saved SavedDiagram) error { // before the lock is taken
		if err := ctx.Err(); err != nil {
			return err
		}
		_, err := judgeDrawing(saved.Curves)
		return err
	})
	report, step, err := perform(ctx, l, func(t *txn) (ImportReport, error) {
		t.summary = summary
		run := importRun{txn: t, drawingFaults: drawingFaults}
		err := run.importBatch(batch, options.Progress)
		if err == nil {
			run.report.Preview, err = run.preview(batch.Bookmarks, options.Preview)
		}
		if err == nil && options.DryRun {
			run.report.Diagrams, err = nil, errDryRun
		}
		return run.report, err
	})
	if err != nil && !errors.Is(err, errDryRun) {
		return ImportReport{}, err
	}
	report.Step = step.ID
	l.importIcons(ctx, convertedIcons(), batch.Bookmarks, &report, options.DryRun)
	return report, nil
}

type importRun struct {
	*txn
	report   ImportReport
	tags     importedTags
	keepsIDs bool  // the bookmarks were this library's own
	firstID  int64 // bookmarks from this id on were added by this run

	entries []storedEntry         // for each of the batch's bookmarks, if it has filings
	heirs   map[int64]bookmarkRow // with keepsIDs: what a bookmark was merged into, by its id

	drawingFaults []error // for each of the batch's diagrams
}

func (r *importRun) skip(what string, reason error) {
	r.report.Skipped = append(r.report.Skipped, Skipped{What: what, Reason: reason.Error()})
}

func (r *importRun) importBatch(batch Batch, progress func(done, total int)) error {
	if err := checkSpelledTaggings(batch.Bookmarks); err != nil {
		return err
	}
	if err := r.importTags(batch.Tags); err != nil {
		return err
	}
	if len(batch.Filings) > 0 {
		r.entries = make([]storedEntry, len(batch.Bookmarks))
	}
	done := 0
	for chunk := range slices.Chunk(batch.Bookmarks, importChunk) {
		if err := r.importBookmarks(chunk, done); err != nil {
			return err
		}
		if done += len(chunk); progress != nil {
			progress(done, len(batch.Bookmarks))
		}
	}
	if err := r.importFilings(batch); err != nil {
		return err
	}
	if !r.keepsIDs { // rules do not tag what is restored
		if err := r.importRules(batch); err != nil {
			return err
		}
	}
	if err := r.importMap(batch.Map); err != nil {
		return err
	}
	for i, saved := range batch.Diagrams {
		if fault := r.drawingFaults[i]; fault != nil {
			r.skip(saved.Name, fault)
		} else if err := r.importDiagram(saved); err != nil {
			return err
		}
	}
	return nil
}

// usableRows turns entries into rows, and skips those that cannot be stored. It also returns the index of each row's entry.
func (r *importRun) usableRows(entries []Bookmark) (rows []bookmarkRow, indexes []int) {
	rows, indexes = make([]bookmarkRow, 0, len(entries)), make([]int, 0, len(entries))
	for i, b := range entries {
		row := fieldsRow(b)
		row.Added = secondsOr(b.Added, secondsOr(b.Modified, r.now))
		row.Modified = secondsOr(b.Modified, row.Added)
		if err := cmp.Or(row.validate(), checkSpelledTags(b.Tags)); err != nil {
			r.skip(b.URL, err)
			continue
		}
		row.Tags = r.tagIDs(b.Tags)
		rows, indexes = append(rows, row), append(indexes, i)
	}
	return rows, indexes
}

// checkSpelledTags counts tags as a file spells them, before any is made.
func checkSpelledTags(spellings []string) error {
	if mostTagsIn(spellings) <= maxTags {
		return nil
	}
	keys := mapped(identity.SplitTags(spellings), identity.TagKey)
	slices.Sort(keys)
	return checkTagCount("tags", len(slices.Compact(keys)))
}

// hasAdded reports whether a bookmark comes from an earlier entry of the batch, in any chunk.
func (r *importRun) hasAdded(b bookmarkRow) bool {
	return !r.keepsIDs && r.firstID != 0 && b.ID >= r.firstID
}

// mergeInto skips an entry with which the bookmark would outgrow a limit, and so could never be edited again.
func (r *importRun) mergeInto(known *bookmarkRow, entry bookmarkRow) {
	merged := *known
	if r.hasAdded(merged) {
		merged = merged.withDatesOf(entry, r.now)
	}
	if merged.merge(entry); !(bookmarkUpdate{*known, merged}).changesAnything() {
		r.report.Unchanged++
	} else if err := cmp.Or(checkTextSize("notes", merged.Notes), checkTagCount("tags", len(merged.Tags))); err != nil {
		r.skip(entry.URL, err)
	} else {
		*known = merged
		r.report.Merged++
	}
}

// importBookmarks stores the entries that follow the batch's first few.
func (r *importRun) importBookmarks(entries []Bookmark, offset int) error {
	rows, indexes := r.usableRows(entries)
	keys := mapped(rows, bookmarkRow.urlKey)
	stored, err := r.bookmarksByKey(keys)
	if err != nil {
		return err
	}
	nextID, err := r.nextID(&bookmarkRow{})
	if err != nil {
		return err
	}

	r.firstID = cmp.Or(r.firstID, nextID)

	latest := make(map[string]*bookmarkRow, len(rows))
	var order []string
	for i, key := range keys {
		if latest[key] == nil {
			order = append(order, key)
			known, isKnown := stored[key]
			if !isKnown {
				if latest[key] = &rows[i]; !r.keepsIDs {
					rows[i].ID = nextID
					nextID++
				}
				r.report.Added++
				continue
			}
			latest[key] = &known
		}
		if r.keepsIDs {
			r.heirs[rows[i].ID] = *latest[key]
		}
		r.mergeInto(latest[key], rows[i])
	}
	for i := 0; r.entries != nil && i < len(keys); i++ {
		r.entries[offset+indexes[i]] = storedEntry{latest[keys[i]].ID, latest[keys[i]].Tags}
	}

	var added []bookmarkRow
	var updates []bookmarkUpdate
	for _, key := range order {
		if before, isKnown := stored[key]; isKnown {
			if !r.hasAdded(before) {
				latest[key].Modified = r.now
			}
			updates = append(updates, bookmarkUpdate{before, *latest[key]})
		} else {
			added = append(added, *latest[key])
		}
	}
	if err := r.storeNewTags(); err != nil {
		return err
	}
	if err := r.addBookmarks(added); err != nil {
		return err
	}
	return r.updateBookmarks(updates)
}

// bookmarksByKey returns the stored bookmarks that have any of the URL keys.
func (t *txn) bookmarksByKey(keys []string) (map[string]bookmarkRow, error) {
	found := map[string]bookmarkRow{}
	list, err := json.Marshal(keys)
	if err != nil || len(keys) == 0 {
		return found, err
	}
	return found, eachBookmark(t.ownRows(&bookmarkRow{}).Where("url_key"+inIDs, string(list)), func(row bookmarkRow) error {
		found[row.urlKey()] = row
		return nil
	})
}

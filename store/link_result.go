package store

import (
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/catalog"
)

// LinkVerdict is what a check makes of a link.
type LinkVerdict string

// The verdicts.
const (
	LinkWorking LinkVerdict = "working"
	LinkGone    LinkVerdict = "gone"
	LinkMoved   LinkVerdict = "moved"
	LinkUnsure  LinkVerdict = "unsure"
)

// LinkResult is what a check found at a bookmark's URL.
type LinkResult struct {
	BookmarkID int64
	URL        string
	Verdict    LinkVerdict
	Reason     string
	MovedTo    string
}

// CheckedLink is a result as it is listed.
type CheckedLink struct {
	LinkResult
	Title   string
	Added   time.Time
	Checked time.Time
	Merges  bool // another bookmark has the address that it moved to
}

type linkResultRow struct {
	LinkResult `gorm:"embedded"`
	AccountID  int64
	Checked    int64
}

// currentResults starts a query on the results whose bookmark still has the URL that was tried.
func (t *txn) currentResults() *gorm.DB {
	return t.ownRows(&linkResultRow{}).Where("EXISTS (SELECT 1 FROM bookmarks WHERE id = bookmark_id AND bookmarks.url = link_results.url)")
}

func (t *txn) goneLinks() *gorm.DB { return t.currentResults().Where("verdict = ?", LinkGone) }

// brokenTest matches the gone links, for the search flag "!broken".
func (t *txn) brokenTest(*libraryCatalog) (catalog.Test, error) {
	ids, err := sortedIDs(t.goneLinks(), "bookmark_id")
	return func(e *catalog.Entry) bool { return hasSorted(ids, e.ID) }, err
}

// eraseLinkResults deletes the results of all bookmarks that are neither in the library nor restorable from the trash.
func (t *txn) eraseLinkResults() error {
	restorable := t.ownRows(&trashRow{}).Where("bookmark_id NOT IN (?)", t.goneForGood()).Select("bookmark_id")
	return t.ownRows(&linkResultRow{}).
		Where("NOT EXISTS (SELECT 1 FROM bookmarks WHERE id = link_results.bookmark_id) AND bookmark_id NOT IN (?)", restorable).Delete(nil).Error
}

// RecordLinkResults takes links off the queue and stores their results, except where
// the bookmark has been deleted or given another URL meanwhile. It makes no step.
func (l *Library) RecordLinkResults(ctx context.Context, results []LinkResult) error {
	if len(results) == 0 {
		return nil
	}
	ids := mapped(results, func(r LinkResult) int64 { return r.BookmarkID })
	return l.write(ctx, func(t *txn) error {
		bookmarks, err := t.bookmarkRows(ids)
		if err != nil {
			return err
		}
		broken, err := sortedIDs(t.goneLinks().Where("bookmark_id"+inIDs, idList(ids)), "bookmark_id")
		if err != nil {
			return err
		}
		changesBroken := false
		for _, result := range results {
			if bookmark, exists := bookmarks[result.BookmarkID]; !exists || bookmark.URL != result.URL {
				continue
			}
			if err := t.db.Clauses(orReplace).Create(&linkResultRow{result.usable(), t.account, t.now}).Error; err != nil {
				return err
			}
			changesBroken = changesBroken || hasSorted(broken, result.BookmarkID) != (result.Verdict == LinkGone)
		}
		if err := t.linkQueueAmong(ids).Delete(nil).Error; err != nil || !changesBroken {
			return err
		}
		return t.raiseVersion() // open pages may show a search for !broken
	})
}

// usable drops a move that could not be applied, or that would change nothing.
func (r LinkResult) usable() LinkResult {
	if r.Verdict != LinkMoved {
		return r
	}
	switch URLKey(r.MovedTo) {
	case "":
		r.Verdict, r.Reason, r.MovedTo = LinkUnsure, "It redirects to an address that cannot be saved", ""
	case URLKey(r.URL):
		r.Verdict, r.Reason, r.MovedTo = LinkWorking, "", ""
	}
	return r
}

// CheckedLinks returns a page of the links that have a verdict, newest bookmark first, and how many there are.
func (l *Library) CheckedLinks(ctx context.Context, verdict LinkVerdict, limit, offset int) ([]CheckedLink, int, error) {
	var total int64
	links, err := query(ctx, l, func(t *txn) ([]CheckedLink, error) {
		var rows []linkResultRow
		judged := func() *gorm.DB { return t.currentResults().Where("verdict = ?", verdict) }
		err := untilFailure(
			func() error { return judged().Count(&total).Error },
			func() error { return judged().Order("bookmark_id DESC").Limit(limit).Offset(offset).Find(&rows).Error },
		)
		if err != nil {
			return nil, err
		}
		return t.checkedLinks(rows)
	})
	return links, int(total), err
}

func (t *txn) checkedLinks(rows []linkResultRow) ([]CheckedLink, error) {
	bookmarks, err := t.bookmarkRows(mapped(rows, func(r linkResultRow) int64 { return r.BookmarkID }))
	if err != nil {
		return nil, err
	}
	links := make([]CheckedLink, len(rows))
	for i, row := range rows {
		saved, err := t.bookmarkRowByURL(row.MovedTo)
		if err != nil {
			return nil, err
		}
		bookmark := bookmarks[row.BookmarkID]
		links[i] = CheckedLink{row.LinkResult, bookmark.Title, fromSeconds(bookmark.Added), fromSeconds(row.Checked), saved != nil}
	}
	return links, nil
}

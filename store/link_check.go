package store

import (
	"context"

	"gorm.io/gorm"
)

// LinkCheck is how far an account's latest check of links has come, and what all its checks have found.
type LinkCheck struct {
	Running bool
	Total   int
	Left    int
	Found   map[LinkVerdict]int
}

// QueuedLink is a bookmark that a check has yet to try.
type QueuedLink struct {
	ID  int64
	URL string
}

type linkCheckRow struct {
	AccountID int64
	Total     int64
	Running   bool
}

type linkQueueRow struct{ BookmarkID, AccountID int64 }

const isWebLink = "(url_key LIKE 'http://%' OR url_key LIKE 'https://%')"

// StartLinkCheck queues the web links that pass a filter, archived or not, in place of what a stopped check has left.
// It contacts nobody: the caller works through the queue.
func (l *Library) StartLinkCheck(ctx context.Context, filter BookmarkFilter) error {
	ids, err := query(ctx, l, func(t *txn) ([]int64, error) {
		parsed, err := t.readWhole(filter)
		if err != nil {
			return nil, err
		}
		found, _, err := t.matching(filter, parsed)
		return entryIDs(found), err
	})
	if err != nil {
		return err
	}
	return l.write(ctx, func(t *txn) error {
		isRunning, err := exists(t.ownRows(&linkCheckRow{}).Where("running"))
		if err != nil {
			return err
		}
		if isRunning {
			return refuse(Conflict, "Links are being checked already. Stop that check first.")
		}
		if err := t.ownRows(&linkQueueRow{}).Delete(nil).Error; err != nil {
			return err
		}
		// GORM has no INSERT from a SELECT.
		queued := t.db.Exec("INSERT INTO link_queue SELECT id, account_id FROM (?)", t.bookmarksAmong(ids).Where(isWebLink).Select("id, account_id"))
		if queued.Error != nil {
			return queued.Error
		}
		return t.db.Clauses(orReplace).Create(&linkCheckRow{t.account, queued.RowsAffected, queued.RowsAffected > 0}).Error
	})
}

// SetLinkCheckRunning notes that the check is stopped, or resumed if it has links left.
func (l *Library) SetLinkCheckRunning(ctx context.Context, running bool) error {
	return l.write(ctx, func(t *txn) error {
		hasLeft, err := exists(t.ownRows(&linkQueueRow{}))
		if err != nil {
			return err
		}
		return t.ownRows(&linkCheckRow{}).Update("running", running && hasLeft).Error
	})
}

// LinkCheck returns the state of the latest check.
func (l *Library) LinkCheck(ctx context.Context) (LinkCheck, error) {
	return query(ctx, l, func(t *txn) (check LinkCheck, err error) {
		var row linkCheckRow
		var left int64
		var counts []struct {
			Verdict LinkVerdict
			Links   int
		}
		err = untilFailure(
			func() error { return t.ownRows(&linkCheckRow{}).Limit(1).Find(&row).Error },
			func() error { return t.ownRows(&linkQueueRow{}).Count(&left).Error },
			func() error {
				return t.currentResults().Select("verdict, count(*) AS links").Group("verdict").Find(&counts).Error
			},
		)
		check = LinkCheck{Running: row.Running, Total: int(row.Total), Left: int(left), Found: map[LinkVerdict]int{}}
		for _, count := range counts {
			check.Found[count.Verdict] = count.Links
		}
		return check, err
	})
}

// QueuedLinks returns what the check has left, newest first. Given ids, it returns only those.
func (l *Library) QueuedLinks(ctx context.Context, ids ...int64) ([]QueuedLink, error) {
	return query(ctx, l, func(t *txn) (links []QueuedLink, err error) {
		queued := t.ownRows(&linkQueueRow{})
		if len(ids) > 0 {
			queued = t.linkQueueAmong(ids)
		}
		err = t.db.Model(&bookmarkRow{}).Where("id IN (?)", queued.Select("bookmark_id")).Order("id DESC").Find(&links).Error
		return links, err
	})
}

func (t *txn) linkQueueAmong(ids []int64) *gorm.DB {
	return t.ownRowsAmong(&linkQueueRow{}, "bookmark_id", ids)
}

// LikelyWorkingLinks returns the URLs of the newest web links that are not known to be gone.
func (l *Library) LikelyWorkingLinks(ctx context.Context, limit int) ([]string, error) {
	return query(ctx, l, func(t *txn) (urls []string, err error) {
		err = t.ownRows(&bookmarkRow{}).Where(isWebLink+" AND id NOT IN (?)", t.goneLinks().Select("bookmark_id")).
			Order("added DESC, id DESC").Limit(limit).Pluck("url", &urls).Error
		return urls, err
	})
}

// AccountsCheckingLinks returns the accounts whose check is noted as running.
func (s *Store) AccountsCheckingLinks(ctx context.Context) ([]int64, error) {
	db := s.readers.WithContext(ctx)
	present := db.Model(&accountRow{}).Where("NOT removed").Select("id")
	return sortedIDs(db.Model(&linkCheckRow{}).Where("running AND account_id IN (?)", present), "account_id")
}

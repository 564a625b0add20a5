package store

import (
	"context"
	"time"

	"gorm.io/gorm"
)

// maxSpanTags is as many as Pinboard allows on a bookmark, and keeps the SQL well inside what SQLite will parse.
const maxSpanTags = 100

// Span chooses bookmarks by their tags and age, archived or not. Its zero value takes all.
type Span struct {
	Tags     []string  // only those that have every one
	From, To time.Time // when they were added, both ends included; zero for an open end
	Limit    int       // 0 for no limit
	Offset   int
}

// EachBookmark streams a span from one consistent state of the library, newest first.
func (l *Library) EachBookmark(ctx context.Context, span Span, visit func(Bookmark) error) error {
	_, err := query(ctx, l, func(t *txn) (none struct{}, err error) {
		chosen, err := t.spanned(span)
		if err != nil {
			return none, err
		}
		tags, err := t.allTags()
		if err != nil {
			return none, err
		}
		names, order := namesOf(tags), "added DESC, id DESC"
		// The ids come from the index, so that a late page does not read the rows before it.
		chosen = chosen.Select("id").Order(order).Offset(span.Offset)
		if span.Limit > 0 {
			chosen = chosen.Limit(span.Limit)
		}
		rows := t.db.Model(&bookmarkRow{}).Where("id IN (?)", chosen).Order(order)
		return none, eachBookmark(rows, func(row bookmarkRow) error { return visit(row.public(names)) })
	})
	return err
}

// Day is a date in UTC, such as 2017-07-14, and how many bookmarks were added on it.
type Day struct {
	Date  string
	Count int
}

// Days returns the days on which bookmarks that have all of the tags were added, latest first.
func (l *Library) Days(ctx context.Context, tags []string) ([]Day, error) {
	return query(ctx, l, func(t *txn) (days []Day, err error) {
		chosen, err := t.spanned(Span{Tags: tags})
		if err != nil {
			return nil, err
		}
		err = chosen.Select("date(added, 'unixepoch') AS date, count(*) AS count").Group("date").Order("date DESC").Find(&days).Error
		return days, err
	})
}

func (t *txn) spanned(span Span) (*gorm.DB, error) {
	if len(span.Tags) > maxSpanTags {
		return nil, invalid("tag", "a filter can have at most %d tags", maxSpanTags)
	}
	tagged := allOf(mapped(span.Tags, t.hasTagNamed)...)
	rows := t.ownRows(&bookmarkRow{}).Where(tagged.sql, tagged.args...)
	if !span.From.IsZero() {
		rows = rows.Where("added >= ?", span.From.Unix())
	}
	if !span.To.IsZero() {
		rows = rows.Where("added <= ?", span.To.Unix())
	}
	return rows, nil
}

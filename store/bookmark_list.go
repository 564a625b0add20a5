package store

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/search"
)

// BookmarkFilter chooses and orders bookmarks. Its zero value takes all that are not archived, newest first.
type BookmarkFilter struct {
	Search        string
	Archived      bool // the archived ones instead of the others
	Unread        *bool
	Private       *bool
	AddedSince    time.Time
	ModifiedSince time.Time

	Diagram int64    // only those in this diagram's scope
	Zone    []string // with Diagram: only those whose drawn tags are exactly these
	Undrawn bool     // with Diagram: only those that have none of its drawn tags

	Sort   string // added, modified or title, then _asc or _desc
	Limit  int    // 0 for no limit
	Offset int
}

// BookmarkPage is part of a list of bookmarks.
type BookmarkPage struct {
	Total     int
	Bookmarks []Bookmark
	Zones     map[int64][]string // each bookmark's zone, if the filter names a diagram
	Hint      string             // why a malformed search found nothing
}

var bookmarkOrders = map[string]string{
	"added_desc":    "added DESC, id DESC",
	"added_asc":     "added, id",
	"modified_desc": "modified DESC, id DESC",
	"modified_asc":  "modified, id",
	"title_desc":    "ltrim(search_text, char(10)) DESC, id DESC", // the folded text starts with the title
	"title_asc":     "ltrim(search_text, char(10)), id",
}

// Bookmarks lists the bookmarks that pass a filter.
func (l *Library) Bookmarks(ctx context.Context, filter BookmarkFilter) (BookmarkPage, error) {
	parsed, err := search.Parse(filter.Search)
	if err != nil {
		return BookmarkPage{Hint: err.Error()}, nil //nolint:nilerr // a half-typed search is no failure
	}
	return query(ctx, l, func(t *txn) (BookmarkPage, error) { return t.listBookmarks(filter, parsed) })
}

func (t *txn) listBookmarks(filter BookmarkFilter, parsed search.Query) (page BookmarkPage, err error) {
	matches, sheet, err := t.matching(filter, parsed)
	if err != nil {
		return page, err
	}
	matches = matches.Where("archived = ?", filter.Archived).Session(&gorm.Session{})

	var total int64
	if err := matches.Count(&total).Error; err != nil {
		return page, err
	}
	order := cmp.Or(bookmarkOrders[filter.Sort], bookmarkOrders["added_desc"])
	rows, err := scanBookmarks(matches.Order(order).Limit(cmp.Or(filter.Limit, -1)).Offset(filter.Offset))
	if err != nil {
		return page, err
	}
	names, err := t.tagNames(slices.Concat(mapped(rows, func(b bookmarkRow) []int64 { return b.Tags })...))
	page.Total = int(total)
	page.Bookmarks = mapped(rows, func(b bookmarkRow) Bookmark { return b.public(names) })
	if sheet != nil {
		page.Zones = make(map[int64][]string, len(rows))
		for _, row := range rows {
			page.Zones[row.ID] = sheet.labels(sheet.zoneOf(row))
		}
	}
	return page, err
}

// matching selects what passes a filter, archived or not, and returns the filter's diagram if it names one.
func (t *txn) matching(filter BookmarkFilter, parsed search.Query) (rows *gorm.DB, s *sheet, err error) {
	wanted := t.searchCondition(parsed)
	if filter.Diagram != 0 {
		if s, err = t.requireSheet(DiagramRef{ID: filter.Diagram}); err != nil {
			return nil, nil, err
		}
		wanted = joined("AND", wanted, s.condition(filter))
	}
	return t.filtered(filter).Where(wanted.sql, wanted.args...), s, nil
}

func (t *txn) filtered(filter BookmarkFilter) *gorm.DB {
	rows := t.own("bookmarks")
	if filter.Unread != nil {
		rows = rows.Where("unread = ?", *filter.Unread)
	}
	if filter.Private != nil {
		rows = rows.Where("private = ?", *filter.Private)
	}
	if !filter.AddedSince.IsZero() {
		rows = rows.Where("added > ?", lastSecondBefore(filter.AddedSince))
	}
	if !filter.ModifiedSince.IsZero() {
		rows = rows.Where("max(modified, reverted) > ?", lastSecondBefore(filter.ModifiedSince))
	}
	return rows
}

// lastSecondBefore errs towards listing: what is stored as 10:00:00 may have happened after 10:00:00.5.
func lastSecondBefore(since time.Time) int64 {
	if since.Nanosecond() > 0 {
		return since.Unix() - 1
	}
	return since.Unix()
}

// condition is SQL that is true of some bookmarks. Users' text is only ever in args.
type condition struct {
	sql  string
	args []any
}

func joined(operator string, parts ...condition) condition {
	if len(parts) == 0 {
		return condition{sql: "TRUE"}
	}
	return condition{
		sql:  "(" + strings.Join(mapped(parts, func(c condition) string { return c.sql }), " "+operator+" ") + ")",
		args: slices.Concat(mapped(parts, func(c condition) []any { return c.args })...),
	}
}

func (c condition) negated() condition { return condition{"NOT (" + c.sql + ")", c.args} }

func hasAnyTag(tags ...int64) condition {
	return condition{"id IN (SELECT bookmark_id FROM taggings WHERE tag_id" + inIDs + ")", []any{idList(tags)}}
}

func hasEveryTag(tags []int64) condition {
	return joined("AND", mapped(tags, func(tag int64) condition { return hasAnyTag(tag) })...)
}

func (t *txn) searchCondition(q search.Query) condition {
	parts := mapped(q.Parts, t.searchCondition)
	switch {
	case q.Kind == search.Any:
		return joined("OR", parts...)
	case q.Kind == search.Not:
		return parts[0].negated()
	case q.Kind == search.Words:
		return condition{"instr(search_text, ?) > 0", []any{search.Fold(q.Text)}}
	case q.Kind == search.Tag:
		return condition{
			"id IN (SELECT bookmark_id FROM taggings WHERE tag_id = (SELECT id FROM tags WHERE account_id = ? AND name_key = ?))",
			[]any{t.account, identity.TagKey(q.Text)},
		}
	case q.Kind == search.Flag && q.Text == "unread":
		return condition{sql: "unread"}
	case q.Kind == search.Flag && q.Text == "untagged":
		return condition{sql: "NOT EXISTS (SELECT 1 FROM taggings WHERE bookmark_id = bookmarks.id)"}
	}
	return joined("AND", parts...) // as in linkding, an unknown flag filters nothing
}

// condition is the part of a filter that concerns this diagram.
func (s *sheet) condition(filter BookmarkFilter) condition {
	inScope, drawn := hasEveryTag(s.Scope), s.drawnTags()
	if filter.Undrawn {
		return joined("AND", inScope, hasAnyTag(drawn...).negated())
	}
	if len(filter.Zone) == 0 {
		return inScope
	}
	zone, err := s.zoneNamed(filter.Zone)
	if err != nil {
		return condition{sql: "FALSE"} // the list of a zone that has just gone is empty
	}
	return joined("AND", inScope, hasEveryTag(zone), hasAnyTag(without(drawn, zone)...).negated())
}

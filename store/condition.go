package store

import (
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// condition is SQL that is true of some bookmarks. Users' text is only ever in args.
type condition struct {
	sql  string
	args []any
}

func allOf(parts ...condition) condition {
	if len(parts) == 0 {
		return condition{sql: "TRUE"}
	}
	return condition{
		sql:  "(" + strings.Join(mapped(parts, func(c condition) string { return c.sql }), " AND ") + ")",
		args: slices.Concat(mapped(parts, func(c condition) []any { return c.args })...),
	}
}

func hasAnyTag(tags ...int64) condition {
	return condition{"id IN (SELECT bookmark_id FROM taggings WHERE tag_id" + inIDs + ")", []any{idList(tags)}}
}

func hasEveryTag(tags []int64) condition {
	return allOf(mapped(tags, func(tag int64) condition { return hasAnyTag(tag) })...)
}

func (t *txn) hasTagNamed(name string) condition {
	return condition{
		"id IN (SELECT bookmark_id FROM taggings WHERE tag_id = (SELECT id FROM tags WHERE account_id = ? AND name_key = ?))",
		[]any{t.account, identity.TagKey(name)},
	}
}

// shownBookmarks starts a query on the bookmarks that a diagram with this scope can show.
func (t *txn) shownBookmarks(scope []int64) *gorm.DB {
	inScope := hasEveryTag(scope)
	return t.ownRows(&bookmarkRow{}).Where("archived = 0").Where(inScope.sql, inScope.args...)
}

package store

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// Tag is a category. It can exist without bookmarks and without being drawn.
type Tag struct {
	ID     int64
	Name   string
	Colour string // #rrggbb, or empty to let each diagram pick one
	Added  time.Time
	Count  int // of bookmarks, archived ones included
}

// tagRow is a tag as stored. Steps hold it as JSON.
type tagRow struct {
	ID     int64 `gorm:"autoIncrement:false"` // from nextID
	Name   string
	Colour string `json:",omitempty"`
	Added  int64
}

// storedTag is a tagRow with the columns that steps leave out.
type storedTag struct {
	Row       tagRow `gorm:"embedded"`
	AccountID int64
	NameKey   string
}

func (s storedTag) TableName() string { return s.Row.TableName() }

// Tags returns all tags, by name.
func (l *Library) Tags(ctx context.Context) ([]Tag, error) {
	return query(ctx, l, func(t *txn) ([]Tag, error) { return countedTags(t.ownRows(&tagRow{})) })
}

// TagNames returns the names of the tags that begin with prefix, whatever its case, oldest first.
// It is quicker than Tags, which counts.
func (l *Library) TagNames(ctx context.Context, prefix string) ([]string, error) {
	first := identity.TagKey(prefix)
	beyond := first + "\xff" // UTF-8 has no such byte
	return query(ctx, l, func(t *txn) (names []string, err error) {
		err = t.ownRows(&tagRow{}).Where("name_key >= ? AND name_key < ?", first, beyond).Order("id").Pluck("name", &names).Error
		return names, err
	})
}

// TagNamed returns the tag of a name, whatever its case.
func (l *Library) TagNamed(ctx context.Context, name string) (Tag, error) {
	return query(ctx, l, func(t *txn) (Tag, error) {
		row, err := t.tagRowByName(name)
		if row == nil {
			return Tag{}, cmp.Or(err, refuse(NotFound, "there is no tag %s", quoted(name)))
		}
		return t.tag(row.ID)
	})
}

// Tag returns one tag.
func (l *Library) Tag(ctx context.Context, id int64) (Tag, error) {
	return query(ctx, l, func(t *txn) (Tag, error) { return t.tag(id) })
}

func (t *txn) tag(id int64) (Tag, error) {
	tags, err := countedTags(t.ownRows(&tagRow{}).Where("id = ?", id))
	if err != nil || len(tags) == 0 {
		return Tag{}, cmp.Or(err, noSuchTag(id))
	}
	return tags[0], nil
}

func noSuchTag(id int64) error { return refuse(NotFound, "there is no tag %d", id) }

func countedTags(query *gorm.DB) ([]Tag, error) {
	type counted struct {
		Row   tagRow `gorm:"embedded"`
		Count int
	}
	var rows []counted
	err := query.Select("id, name, colour, added, (SELECT count(*) FROM taggings WHERE tag_id = tags.id) AS count").
		Order("name_key").Find(&rows).Error
	return mapped(rows, func(c counted) Tag {
		return Tag{ID: c.Row.ID, Name: c.Row.Name, Colour: c.Row.Colour, Added: fromSeconds(c.Row.Added), Count: c.Count}
	}), err
}

func (t *txn) tagRow(id int64) (*tagRow, error) {
	return findOne[tagRow](t.ownRows(&tagRow{}).Where("id = ?", id))
}

func (t *txn) requireTag(id int64) (tagRow, error) {
	row, err := t.tagRow(id)
	if row == nil {
		return tagRow{}, cmp.Or(err, noSuchTag(id))
	}
	return *row, nil
}

func (t *txn) tagRowByName(name string) (*tagRow, error) {
	return findOne[tagRow](t.ownRows(&tagRow{}).Where("name_key = ?", identity.TagKey(name)))
}

// allTags returns the account's tags, oldest first.
func (t *txn) allTags() (rows []tagRow, err error) {
	err = t.ownRows(&tagRow{}).Order("id").Find(&rows).Error
	return rows, err
}

// tagRows returns those of the tags that exist.
func (t *txn) tagRows(ids []int64) (rows []tagRow, err error) {
	if len(ids) > 0 {
		err = t.ownRowsAmong(&tagRow{}, "id", distinct(ids)).Find(&rows).Error
	}
	return rows, err
}

// tagNames maps tag ids to names.
type tagNames map[int64]string

func namesOf(rows []tagRow) tagNames {
	names := make(tagNames, len(rows))
	for _, row := range rows {
		names[row.ID] = row.Name
	}
	return names
}

func (t *txn) tagNames(ids []int64) (tagNames, error) {
	rows, err := t.tagRows(ids)
	return namesOf(rows), err
}

func (names tagNames) has(id int64) bool { return names[id] != "" }

// sorted returns the tags' names in the order in which people look for them.
func (names tagNames) sorted(ids []int64) []string {
	list := mapped(ids, func(id int64) string { return names[id] })
	slices.SortFunc(list, compareTagNames)
	return list
}

func compareTagNames(a, b string) int {
	return cmp.Or(strings.Compare(strings.ToLower(a), strings.ToLower(b)), strings.Compare(a, b))
}

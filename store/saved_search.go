package store

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/eulermark/eulermark/store/internal/identity"
	"github.com/eulermark/eulermark/store/internal/search"
)

// SavedSearch is a search with a name. One that has tags is a rule: it adds them to the new bookmarks that it finds.
type SavedSearch struct {
	ID    int64
	Name  string
	Query string
	Tags  []string
	Parts SearchParts // what Query was made from; zero if it was given whole

	Position int64 // among the saved searches; an import puts each after the last
	Added    time.Time
	Modified time.Time
}

// SearchEdit holds the fields to set on a saved search. A nil field stays as it is.
type SearchEdit struct {
	Name  *string // a blank one is replaced by the query
	Query *string
	Tags  *[]string // replaces all tags; a comma in a name separates two
	Apply bool      // also tag the bookmarks that it finds now, in the same step

	Parts    func(*SearchParts) // changes the query by its parts. It may be called twice
	Position *int64             // a new search otherwise comes last
}

// searchRow is a saved search as stored. Steps hold it as JSON.
type searchRow struct {
	ID    int64 `gorm:"autoIncrement:false"` // from nextID
	Name  string
	Query string
	Tags  []int64     `json:",omitempty" gorm:"-"` // sorted
	Parts SearchParts `json:",omitzero" gorm:"serializer:json"`

	Position int64 `json:",omitempty"`
	Added    int64 `json:",omitempty"`
	Modified int64 `json:",omitempty"`
}

// searchTagRow says that a saved search adds a tag.
type searchTagRow struct{ SearchID, TagID int64 }

// SavedSearches returns the saved searches by position, and then oldest first.
func (l *Library) SavedSearches(ctx context.Context) ([]SavedSearch, error) {
	return query(ctx, l, (*txn).savedSearches)
}

// SavedSearch returns one saved search.
func (l *Library) SavedSearch(ctx context.Context, id int64) (SavedSearch, error) {
	return query(ctx, l, func(t *txn) (SavedSearch, error) {
		row, err := t.requireSearch(id)
		if err != nil {
			return SavedSearch{}, err
		}
		return t.savedSearch(row)
	})
}

// AddSearch saves a search, and makes the tags that it needs.
func (l *Library) AddSearch(ctx context.Context, fields SearchEdit) (SavedSearch, Step, error) {
	return l.saveSearch(ctx, fields, func(t *txn) (*searchRow, error) { return nil, t.checkRoomForSearch() })
}

// EditSearch changes a saved search, applies it, or both. The tags that it has added stay.
func (l *Library) EditSearch(ctx context.Context, id int64, fields SearchEdit) (SavedSearch, Step, error) {
	return l.saveSearch(ctx, fields, func(t *txn) (*searchRow, error) {
		row, err := t.requireSearch(id)
		return &row, err
	})
}

// DeleteSearch deletes a saved search. The tags that it has added stay.
func (l *Library) DeleteSearch(ctx context.Context, id int64) (Step, error) {
	return l.change(ctx, func(t *txn) error {
		row, err := t.requireSearch(id)
		if err != nil {
			return err
		}
		t.summary = "Delete " + row.described()
		return t.writeSearch(edit[searchRow]{Before: &row})
	})
}

// saveSearch edits the search that find returns, or a new one for nil.
func (l *Library) saveSearch(ctx context.Context, fields SearchEdit, find func(*txn) (*searchRow, error)) (SavedSearch, Step, error) {
	if fields.Apply {
		if _, err := query(ctx, l, (*txn).catalog); err != nil { // builds it outside the write lock
			return SavedSearch{}, Step{}, err
		}
	}
	return perform(ctx, l, func(t *txn) (saved SavedSearch, err error) {
		before, err := find(t)
		if err != nil {
			return saved, err
		}
		var library *libraryCatalog
		if fields.Apply {
			if library, err = t.catalog(); err != nil { // before any write, so it holds nothing that may be rolled back
				return saved, err
			}
		}
		row, err := t.editSearch(before, fields)
		if err == nil && fields.Apply {
			err = t.applyRule(row, library)
		}
		if err != nil {
			return saved, err
		}
		return t.savedSearch(row)
	})
}

func (t *txn) editSearch(before *searchRow, fields SearchEdit) (after searchRow, err error) {
	verb := "Add "
	if before != nil {
		verb, after = "Edit ", *before
	} else if err := t.placeLast(&after); err != nil {
		return after, err
	}
	if after, err = after.withQueryOf(fields, before == nil); err != nil {
		return after, err
	}
	setIfGiven(&after.Name, fields.Name)
	setIfGiven(&after.Position, fields.Position)
	if fields.Tags != nil {
		if err := checkRuleTags(*fields.Tags); err != nil {
			return after, err
		}
		if after.Tags, err = t.typedTags("tags", *fields.Tags); err != nil {
			return after, err
		}
	}
	if err := after.validate(); err != nil {
		return after, err
	}
	if before != nil && !before.equals(after) {
		after.Modified = t.now
	}
	t.summary = verb + after.described()
	return after, t.writeSearch(edit[searchRow]{Before: before, After: &after})
}

// placeLast gives a new search its id, its position and its dates.
func (t *txn) placeLast(row *searchRow) (err error) {
	if row.ID, err = t.nextID(&searchRow{}); err != nil {
		return err
	}
	row.Added, row.Modified = t.now, t.now
	return t.ownRows(&searchRow{}).Select("coalesce(max(position) + 1, 0)").Scan(&row.Position).Error
}

// withQueryOf takes an edit's query or parts. Only parts can leave the query empty, as those of a bundle may.
func (s searchRow) withQueryOf(fields SearchEdit, isNew bool) (_ searchRow, err error) {
	if fields.Parts != nil {
		parts := s.parts()
		fields.Parts(&parts)
		if parts == s.parts() {
			return s, nil
		}
		s.Query = parts.query()
		return s.keeping(parts), parts.validate()
	}
	query := s.Query
	setIfGiven(&query, fields.Query)
	if query = strings.TrimSpace(query); isNew || query != s.Query {
		s = s.withQuery(query).keeping(SearchParts{})
		_, err = parseSaved(query, false)
	}
	return s, err
}

// withQuery changes the query, and with it a name that only repeated the old one.
func (s searchRow) withQuery(query string) searchRow {
	if s.Name == defaultSearchName(s.Query) {
		s.Name = defaultSearchName(query)
	}
	s.Query = query
	return s
}

func defaultSearchName(query string) string {
	return shortened(strings.Join(strings.Fields(query), " "), maxSearchName)
}

// validate tidies a search's texts, or says why it cannot be stored.
func (s *searchRow) validate() error {
	s.Query = strings.TrimSpace(s.Query)
	findsAll := s.Query == "" && len(s.Tags) == 0 && strings.TrimSpace(s.Name) != ""
	if _, err := parseSaved(s.Query, len(s.Tags) > 0); err != nil && !findsAll {
		return err
	}
	if s.Name = cmp.Or(strings.TrimSpace(s.Name), defaultSearchName(s.Query)); !isOneLine(s.Name, maxSearchName) {
		return invalid("name", "the name must be one line of at most %d characters", maxSearchName)
	}
	return nil
}

func parseSaved(text string, isRule bool) (search.Query, error) {
	parsed, err := search.ParseStrictly(text)
	if err == nil {
		err = checkFlags(parsed, isRule)
	}
	if err != nil {
		return parsed, invalid("query", "the search is malformed: %v", err)
	}
	if !isOneLine(text, len(text)) {
		return parsed, invalid("query", "the search must be one line of text")
	}
	return parsed, nil
}

func checkRuleTags(typed []string) error {
	if len(identity.SplitTags(typed)) > maxRuleTags {
		return invalid("tags", "a rule can add at most %d tags", maxRuleTags)
	}
	return nil
}

func (t *txn) checkRoomForSearch() error {
	return checkRoom(t.ownRows(&searchRow{}), maxSearches, "an account can have at most %d rules and saved searches")
}

func (s searchRow) described() string {
	if len(s.Tags) == 0 {
		return "the search " + quoted(s.Name)
	}
	return "the rule " + quoted(s.Name)
}

// saysTheSame disregards the dates and the position.
func (s searchRow) saysTheSame(other searchRow) bool {
	return s.Name == other.Name && s.Query == other.Query && s.Parts == other.Parts && slices.Equal(s.Tags, other.Tags)
}

func (s searchRow) equals(other searchRow) bool {
	return s.saysTheSame(other) && s.Position == other.Position
}

func (s searchRow) public(names tagNames) SavedSearch {
	return SavedSearch{
		ID: s.ID, Name: s.Name, Query: s.Query, Tags: names.sorted(s.Tags), Parts: s.Parts,
		Position: s.Position, Added: fromSeconds(s.Added), Modified: fromSeconds(s.Modified),
	}
}

func (t *txn) savedSearch(row searchRow) (SavedSearch, error) {
	names, err := t.tagNames(row.Tags)
	return row.public(names), err
}

func (t *txn) savedSearches() ([]SavedSearch, error) {
	rows, err := t.searchRows()
	if err != nil {
		return nil, err
	}
	names, err := t.tagNames(tagsAddedBy(rows))
	return mapped(rows, func(row searchRow) SavedSearch { return row.public(names) }), err
}

func tagsAddedBy(rows []searchRow) []int64 {
	return distinct(slices.Concat(mapped(rows, func(row searchRow) []int64 { return row.Tags })...))
}

// searchRows returns the account's saved searches by position, and then oldest first.
func (t *txn) searchRows() (rows []searchRow, err error) {
	if err := t.ownRows(&searchRow{}).Order("position, id").Find(&rows).Error; err != nil || len(rows) == 0 {
		return nil, err
	}
	var added []searchTagRow
	err = t.db.Where("search_id IN (?)", t.ownRows(&searchRow{}).Select("id")).Order("tag_id").Find(&added).Error
	tags := map[int64][]int64{}
	for _, row := range added {
		tags[row.SearchID] = append(tags[row.SearchID], row.TagID)
	}
	for i := range rows {
		rows[i].Tags = tags[rows[i].ID]
	}
	return rows, err
}

func searchWithID(rows []searchRow, id int64) *searchRow {
	if i := slices.IndexFunc(rows, func(row searchRow) bool { return row.ID == id }); i >= 0 {
		return &rows[i]
	}
	return nil
}

func (t *txn) requireSearch(id int64) (searchRow, error) {
	rows, err := t.searchRows()
	row := searchWithID(rows, id)
	if err != nil || row == nil {
		return searchRow{}, cmp.Or(err, refuse(NotFound, "there is no saved search %d", id))
	}
	return *row, nil
}

// writeSearch makes, changes or deletes a saved search, unless the edit changes nothing.
func (t *txn) writeSearch(e edit[searchRow]) error {
	if e.Before != nil && e.After != nil && e.Before.equals(*e.After) {
		return nil
	}
	t.done.Searches = append(t.done.Searches, e)
	row := e.row()
	if err := t.ownRows(&searchRow{}).Where("id = ?", row.ID).Delete(nil).Error; err != nil || e.After == nil {
		return err
	}
	if err := t.db.Create(&withAccount[searchRow]{row, t.account}).Error; err != nil {
		return err
	}
	return t.db.CreateInBatches(mapped(row.Tags, func(tag int64) searchTagRow { return searchTagRow{row.ID, tag} }), createBatch).Error
}

// followTags makes saved searches follow tags that are renamed, merged or deleted.
// newNames has the names to put in queries, by the key of the old name.
func (t *txn) followTags(rows []searchRow, newNames map[string]string, heirs tagHeirs) error {
	newName := func(name string) string { return newNames[identity.TagKey(name)] }
	for _, before := range rows {
		after := before.withQuery(search.RenameTags(before.Query, newName)).keeping(before.Parts.renamed(newName))
		after.Tags, after.Modified = heirs.replace(before.Tags), t.now
		if err := after.validate(); err != nil {
			return refuse(Conflict, "%s cannot follow this change: %v", before.described(), err)
		}
		if err := t.writeSearch(edit[searchRow]{Before: &before, After: &after}); err != nil {
			return err
		}
	}
	return nil
}

// followRename makes the saved searches follow a tag's new name, except those with the given ids.
func (t *txn) followRename(before, after tagRow, except ...int64) error {
	if before.Name == after.Name {
		return nil
	}
	rows, err := t.searchRows()
	if err != nil {
		return err
	}
	rows = slices.DeleteFunc(rows, func(row searchRow) bool { return slices.Contains(except, row.ID) })
	return t.followTags(rows, map[string]string{identity.TagKey(before.Name): after.Name}, nil)
}

package store

import (
	"slices"

	"github.com/eulermark/eulermark/store/internal/identity"
)

// lookUpTag returns the tag that someone typed, or, with the id 0, the tag that it would make.
func (t *txn) lookUpTag(field, typed string) (row tagRow, err error) {
	known, err := t.tagRowByName(typed)
	if err != nil {
		return row, err
	}
	if known != nil {
		return *known, nil
	}
	row.Name, err = typedTagName(field, typed)
	return row, err
}

// lookUpTags is lookUpTag for tags to draw: each once, in the order given, and a
// new one under a negative id of its own, which no bookmark has.
func (t *txn) lookUpTags(field string, typed []string) (rows []tagRow, err error) {
	names := identity.SplitTags(typed)
	if len(names) > maxCurves {
		return nil, invalid(field, "the list in %s can have at most %d tags", field, maxCurves)
	}
	var keys []string
	for _, name := range names {
		row, err := t.lookUpTag(field, name)
		if err != nil {
			return nil, err
		}
		if row.ID == 0 {
			row.ID = -1 - int64(len(rows))
		}
		if key := identity.TagKey(name); !slices.Contains(keys, key) {
			rows, keys = append(rows, row), append(keys, key)
		}
	}
	return rows, nil
}

func (t *txn) lookUpScope(typed []string) ([]int64, error) {
	rows, err := t.lookUpTags("scope", typed)
	if len(rows) > maxScope {
		return nil, errScopeTooLong
	}
	return distinct(tagIDs(rows)), err
}

func tagIDs(rows []tagRow) []int64 {
	return mapped(rows, func(row tagRow) int64 { return row.ID })
}

package store

import (
	"context"

	"gorm.io/gorm"
)

func (t *txn) activityNaming(e *erasure) *gorm.DB {
	return t.ownRows(&activityRow{}).Where("bookmark_id"+inIDs, idList(e.sortedIDs()))
}

// learnFromActivity finds the earlier names of the bookmarks. The steps do not know them all,
// because one member's renaming may leave the history before another's step that has the old name.
func (l *Library) learnFromActivity(ctx context.Context, e *erasure) error {
	var names []string
	err := l.begin(l.store.readers.WithContext(ctx)).activityNaming(e).Distinct().Pluck("bookmark_name", &names).Error
	for _, name := range names {
		e.names[name] = true
	}
	return err
}

// eraseFromActivity takes the bookmarks' names out of the activity. Its entries stay.
func (l *Library) eraseFromActivity(ctx context.Context, e *erasure) error {
	if isNamed, err := exists(l.begin(l.store.readers.WithContext(ctx)).activityNaming(e)); !isNamed {
		return err
	}
	return l.erasing(ctx, func(t *txn) error {
		unnamed := map[string]any{"summary": gorm.Expr("replace(summary, bookmark_name, ?)", erasedName), "bookmark_id": 0, "bookmark_name": ""}
		if err := t.activityNaming(e).Updates(unnamed).Error; err != nil {
			return err
		}
		return t.raiseVersion() // open pages list the entries
	})
}

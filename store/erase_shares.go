package store

import (
	"context"
	"encoding/json"
	"slices"

	"gorm.io/gorm"
)

// eraseFromShares takes the bookmarks out of frozen shares, which have not shown them since they were deleted.
func (l *Library) eraseFromShares(ctx context.Context, e *erasure) error {
	frozen := func(t *txn) *gorm.DB { return t.ownRows(&shareRow{}).Where("frozen IS NOT NULL") }
	return rewriteEach(ctx, l, frozen, func(row shareRow) (func(*txn) *gorm.DB, error) {
		var content shareContent
		if err := json.Unmarshal(row.Frozen, &content); err != nil {
			return nil, err
		}
		had := len(content.Entries)
		content.Entries = slices.DeleteFunc(content.Entries, func(entry shareEntry) bool { return e.ids[entry.Bookmark] })
		if len(content.Entries) == had {
			return nil, nil
		}
		encoded, err := json.Marshal(content)
		return func(t *txn) *gorm.DB {
			return t.ownRows(&shareRow{}).Where("id = ? AND frozen = ?", row.ID, row.Frozen).Update("frozen", encoded)
		}, err
	})
}

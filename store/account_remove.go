package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"
)

// removalTurn is about how long the removal of an account holds the write lock at a time.
const removalTurn = 50 * time.Millisecond

// RemoveAccount deletes an account with its whole library, for good. The account is locked out and its name
// is free at once. Its rows then go in batches, and FinishErasures takes over if that is interrupted.
func (s *Store) RemoveAccount(ctx context.Context, name string) error {
	var row accountRow
	var shares []string
	err := s.write(ctx, func(tx *gorm.DB) (err error) {
		if row, err = accountNamed(tx, name); err != nil {
			return err
		}
		if row.IsOwner {
			return refuse(Conflict, "The owner cannot be removed.")
		}
		if err := tx.Table("shares").Where("account_id = ?", row.ID).Pluck("link_key", &shares).Error; err != nil {
			return err
		}
		return lockOut(tx, row.ID)
	})
	if err != nil {
		return err
	}
	s.catalogs.forget(row.ID)
	s.visits.forget(func(v *visit) bool { return slices.Contains(shares, v.key) })
	return s.finishErasure(ctx, s.deleteAccountRows(ctx, row.ID))
}

// lockOut ends every way to an account, and its syncs. Nobody can choose a name with a space.
func lockOut(tx *gorm.DB, id int64) error {
	for _, statement := range []string{
		"UPDATE accounts SET removed = true, name = 'removed ' || id, password_hash = '' WHERE id = ?",
		"UPDATE connections SET every = 0, token = '', lease_key = '' WHERE account_id = ?",
		"DELETE FROM passes WHERE account_id = ?",
		"DELETE FROM tokens WHERE account_id = ?",
		"DELETE FROM shares WHERE account_id = ?",
	} {
		if err := tx.Exec(statement, id).Error; err != nil {
			return err
		}
	}
	return nil
}

// requireAccount stops the writes that were waiting when their account was removed.
func (t *txn) requireAccount() error {
	var isRemoved bool
	err := t.db.Raw("SELECT NOT EXISTS (SELECT 1 FROM accounts WHERE id = ? AND NOT removed)", t.account).Row().Scan(&isRemoved)
	if err == nil && isRemoved {
		return refuse(Denied, "This account has been removed.")
	}
	return err
}

// removalStatements each delete a few of an account's rows, with what refers to them. The tables that can
// be large come before their parents. What is not listed goes with the account itself.
var removalStatements = func() []string {
	const (
		own           = "account_id = @id"
		ofConnections = "connection_id IN (SELECT id FROM connections WHERE account_id = @id)"
	)
	some := func(table, condition string, rows int) string {
		return fmt.Sprintf("DELETE FROM %s WHERE rowid IN (SELECT rowid FROM %[1]s WHERE %s LIMIT %d)", table, condition, rows)
	}
	return []string{
		some("steps", own, 1),
		some("versions", own, 10),
		some("trash", own, 200),
		some("erasures", own, 2000),
		some("former_tags", own, 2000),
		some("sync_runs", ofConnections, 1),
		some("sync_links", ofConnections, 200),
		some("connections", own, 1),
		some("bookmarks", own, 20),
		some("diagrams", own, 1),
		some("tags", own, 200),
		"DELETE FROM accounts WHERE id = @id",
	}
}()

func (s *Store) deleteAccountRows(ctx context.Context, id int64) error {
	for left := removalStatements; len(left) > 0; {
		err := s.erasing(ctx, func(tx *gorm.DB) error {
			for began := time.Now(); len(left) > 0 && time.Since(began) < removalTurn; {
				result := tx.Exec(left[0], sql.Named("id", id))
				if result.Error != nil {
					return result.Error
				}
				if result.RowsAffected == 0 {
					left = left[1:]
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

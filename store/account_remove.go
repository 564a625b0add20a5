package store

import (
	"context"
	"fmt"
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
		if err := tx.Model(&shareRow{}).Scopes(ofAccount(row.ID)).Pluck("link_key", &shares).Error; err != nil {
			return err
		}
		return lockOut(tx, row.ID)
	})
	if err != nil {
		return err
	}
	s.caches.forgetDeleted(row.ID, shares, func(*Shared) bool { return true })
	return s.finishErasure(ctx, s.deleteAccountRows(ctx, row.ID))
}

// lockOut marks an account as removed, deletes its logins, tokens, identities and shares, and stops its syncs.
func lockOut(tx *gorm.DB, id int64) error {
	// No user can choose a name with a space, so this one is always free.
	removed := map[string]any{"removed": true, "name": fmt.Sprint("removed ", id), "password_hash": ""}
	if err := tx.Model(&accountRow{}).Where("id = ?", id).Updates(removed).Error; err != nil {
		return err
	}
	stopped := map[string]any{"every": 0, "token": "", "lease_key": ""}
	if err := tx.Model(&connectionRow{}).Scopes(ofAccount(id)).Updates(stopped).Error; err != nil {
		return err
	}
	for _, table := range []model{&passRow{}, &tokenRow{}, &externalIdentityRow{}, &shareRow{}} {
		if err := tx.Scopes(ofAccount(id)).Delete(table).Error; err != nil {
			return err
		}
	}
	return nil
}

// requireAccount refuses a write whose account was removed while it waited for the lock.
func (t *txn) requireAccount() error {
	isPresent, err := exists(t.ownAccount().Where("NOT removed"))
	if err == nil && !isPresent {
		return refuse(Denied, "This account has been removed.")
	}
	return err
}

// removalStage is a table to clear of an account's rows, and how many of them one statement deletes.
type removalStage struct {
	table model
	scope queryScope
	rows  int
}

// removalStages lists the tables that can be large, each before the table that it refers to.
// The rows of other tables are deleted by cascade.
func removalStages(id int64) []removalStage {
	own := ofAccount(id)
	ofOwnConnections := func(db *gorm.DB) *gorm.DB {
		return ofConnections(db.Session(&gorm.Session{NewDB: true}).Model(&connectionRow{}).Scopes(own))(db)
	}
	return []removalStage{
		{&stepRow{}, own, 1},
		{&versionRow{}, own, 10},
		{&trashRow{}, own, 200},
		{&erasureRow{}, own, 2000},
		{&formerTagRow{}, own, 2000},
		{&rejectionRow{}, own, 2000},
		{&filingRow{}, own, 2000},
		{&folderRow{}, own, 2000},
		{&linkQueueRow{}, own, 2000},
		{&linkResultRow{}, own, 500},
		{&iconRow{}, own, 200},
		{&mapChoiceRow{}, own, 2000},
		{&mapHeirRow{}, own, 2000},
		{&mapDrawingRow{}, own, 100},
		{&syncRunRow{}, ofOwnConnections, 1},
		{&syncLinkRow{}, ofOwnConnections, 200},
		{&connectionRow{}, own, 1},
		{&bookmarkRow{}, own, 20},
		{&diagramRow{}, own, 1},
		{&tagRow{}, own, 200},
		{&accountRow{}, func(db *gorm.DB) *gorm.DB { return db.Where("id = ?", id) }, 1},
	}
}

func (r removalStage) deleteSome(tx *gorm.DB) *gorm.DB {
	return tx.Where("rowid IN (?)", tx.Model(r.table).Scopes(r.scope).Select("rowid").Limit(r.rows)).Delete(r.table)
}

func (s *Store) deleteAccountRows(ctx context.Context, id int64) error {
	for left := removalStages(id); len(left) > 0; {
		err := s.erasing(ctx, func(tx *gorm.DB) error {
			for began := time.Now(); len(left) > 0 && time.Since(began) < removalTurn; {
				result := left[0].deleteSome(tx)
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

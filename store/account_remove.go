package store

import (
	"context"
	"fmt"
	"time"

	"gorm.io/gorm"
)

// removalTurn is about how long the removal of an account holds the write lock at a time.
const removalTurn = 50 * time.Millisecond

// RemoveAccount deletes an account with its own library, for good. The account is locked out and its name
// is free at once. Its rows then go in batches, and FinishErasures takes over if that is interrupted.
// Team libraries lose nothing: each that it manages passes to another member, or to the server's owner.
func (s *Store) RemoveAccount(ctx context.Context, name string) error {
	return s.removeLibrary(ctx, func(tx *gorm.DB) (int64, error) {
		row, err := accountNamed(tx, name)
		if err != nil {
			return 0, err
		}
		if row.IsOwner {
			return 0, refuse(Conflict, "The owner cannot be removed.")
		}
		return row.ID, leaveLibraries(tx, row.ID)
	})
}

// removeLibrary deletes the row of accounts that choose names, a person's or a team's, with all that hangs on it.
func (s *Store) removeLibrary(ctx context.Context, choose func(*gorm.DB) (int64, error)) error {
	var id int64
	var shares []string
	err := s.writeMembers(ctx, func(tx *gorm.DB) (err error) {
		if id, err = choose(tx); err != nil {
			return err
		}
		if err := tx.Model(&shareRow{}).Scopes(ofAccount(id)).Pluck("link_key", &shares).Error; err != nil {
			return err
		}
		return lockOut(tx, id)
	})
	if err != nil {
		return err
	}
	s.caches.forgetDeleted(id, shares, func(*Shared) bool { return true })
	return s.finishErasure(ctx, s.deleteAccountRows(ctx, id))
}

// lockOut marks an account or a team library as removed, deletes every way into it, and stops its syncs.
func lockOut(tx *gorm.DB, id int64) error {
	// No user can choose a name with a space, so this one is always free.
	removed := map[string]any{"removed": true, "name": fmt.Sprint("removed ", id), "password_hash": "", "title": ""}
	if err := tx.Model(&accountRow{}).Where("id = ?", id).Updates(removed).Error; err != nil {
		return err
	}
	if err := stopSyncs(tx.Model(&connectionRow{}).Scopes(ofAccount(id))); err != nil {
		return err
	}
	for _, table := range []model{&passRow{}, &tokenRow{}, &externalIdentityRow{}, &shareRow{}} {
		if err := tx.Scopes(ofAccount(id)).Delete(table).Error; err != nil {
			return err
		}
	}
	for _, table := range []model{&memberRow{}, &invitationRow{}, &tokenRow{}} {
		if err := tx.Where("library_id = ?", id).Delete(table).Error; err != nil {
			return err
		}
	}
	return nil
}

// stopSyncs ends the runs and the schedules of the connections that a query finds, and forgets their tokens.
func stopSyncs(connections *gorm.DB) error {
	return connections.Updates(map[string]any{"every": 0, "token": "", "lease_key": ""}).Error
}

// requireAccount refuses a write whose account was removed while it waited for the lock.
func (t *txn) requireAccount() error {
	isPresent, err := exists(t.ownAccount().Where("NOT removed"))
	if err == nil && !isPresent {
		return errAccountRemoved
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
		{&activityRow{}, own, 2000},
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

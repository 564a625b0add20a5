package store

import (
	"slices"
	"testing"

	"gorm.io/gorm"
)

// A field without a column would fail only in the query that happens to name it.
func TestEveryTableHasAModelWhoseFieldsAreItsColumns(t *testing.T) {
	f := newAccountFixture(t)
	tables, err := f.readers.Migrator().GetTables()
	f.ok(err)
	tables = slices.DeleteFunc(tables, func(name string) bool { return name == "sqlite_sequence" || name == "goose_db_version" })
	for _, row := range []model{
		&accountRow{}, &passRow{}, &tokenRow{}, &externalIdentityRow{}, &memberRow{}, &invitationRow{}, &invitationBarRow{},
		&bookmarkRow{}, &tagRow{}, &storedTag{}, &taggingRow{}, &formerTagRow{}, &rejectionRow{}, &folderRow{}, &filingRow{},
		&searchRow{}, &withAccount[searchRow]{}, &searchTagRow{}, &untaggingRow{}, &linkCheckRow{}, &linkQueueRow{}, &linkResultRow{},
		&diagramRow{}, &withAccount[diagramRow]{}, &scopeRow{}, &curveRow{}, &pinRow{},
		&mapPlanRow{}, &mapChoiceRow{}, &withAccount[mapChoiceRow]{}, &mapHeirRow{}, &mapDrawingRow{},
		&stepRow{}, &activityRow{}, &versionRow{}, &trashRow{}, &withAccount[trashRow]{}, &erasureRow{}, &shareRow{}, &iconRow{},
		&connectionRow{}, &syncLinkRow{}, &syncSpellingRow{}, &syncRunRow{},
	} {
		if err := f.readers.Session(&gorm.Session{QueryFields: true}).Find(row).Error; err != nil {
			t.Errorf("%T: %v", row, err)
		}
		tables = slices.DeleteFunc(tables, func(name string) bool { return name == row.TableName() })
	}
	if len(tables) > 0 {
		t.Errorf("these tables have no model: %v", tables)
	}
}

// GORM adds a scope after the other conditions, so an OR among those must not escape it.
func TestOwnRowsLeavesOtherAccountsAlone(t *testing.T) {
	f := newAccountFixture(t)
	ada := f.add("ada")
	f.ok(f.writer.Create([]stepRow{{AccountID: f.owner.ID, Changes: []byte("{}")}, {AccountID: ada.ID, Changes: []byte("{}")}}).Error)
	f.ok(f.Library(ada.ID).write(t.Context(), func(t *txn) error {
		return t.ownRows(&stepRow{}).Where("id > 0 OR summary = ''").Delete(nil).Error
	}))
	var left []int64
	f.ok(f.readers.Model(&stepRow{}).Pluck("account_id", &left).Error)
	if !slices.Equal(left, []int64{f.owner.ID}) {
		t.Errorf("the steps of the accounts %v are left, want only the owner's", left)
	}
}
